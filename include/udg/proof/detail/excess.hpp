#pragma once

#include <algorithm>

namespace udg::detail::proving {

/// The numbers x(2) to x(9) of docs/proof-argument.md, or upper limits on them. x(t) is the sum of
/// max(degree − t, 0) over the vertices of a graph. Each level t has 16 bits of one word, so that
/// all levels are added or compared at once.
class excess {
 public:
  static constexpr int lowest = 2;
  static constexpr int highest = 9;

  excess() = default;

  /// The excess of a single vertex of this degree.
  static excess of_degree(int degree) {
    excess own;
    for (int t = lowest; t <= highest; ++t) own.lanes_ |= word(std::max(degree - t, 0)) << shift(t);
    return own;
  }

  static excess without_limit() { return excess(~tops); }

  friend excess operator+(excess a, excess b) { return excess(a.lanes_ + b.lanes_); }
  friend excess operator-(excess a, excess b) { return excess(a.lanes_ - b.lanes_); }
  friend bool operator==(excess, excess) = default;

  /// Whether no level is above its limit.
  bool is_within(excess limit) const { return (((limit.lanes_ | tops) - lanes_) & tops) == tops; }

  int at(int t) const { return static_cast<int>(lanes_ >> shift(t)) & 0x7fff; }

  /// Lowers the limit on x(t) to `most`, if t is one of the levels. Returns false if `most` is
  /// negative, as no graph can then keep to it.
  bool limit_to(int t, int most) {
    if (most >= 0 && t >= lowest && t <= highest)
      lanes_ -= word(at(t) - std::min(at(t), most)) << shift(t);
    return most >= 0;
  }

  /// Whether a graph of this size could be within these limits. It has x(t) ≥ 2·edges − t·vertices.
  bool admits(int vertices, int edges) const {
    for (int t = lowest; t <= highest; ++t) {
      if (2 * edges - t * vertices > at(t)) return false;
    }
    return true;
  }

 private:
  using word = __uint128_t;
  /// The top bit of each level. It is clear in every value, so a subtraction can borrow from it.
  static constexpr word tops = ~word{0} / 0xffff * 0x8000;

  explicit excess(word lanes) : lanes_(lanes) {}
  static int shift(int t) { return 16 * (t - lowest); }

  word lanes_ = 0;
};

}  // namespace udg::detail::proving
