#pragma once

#include <algorithm>

namespace udg::detail::proving {

/// For each level t from 2 to 9, the sum of what the degrees of a graph exceed t by. Each has 16
/// bits of one word, so that all are added or compared at once.
class excess {
 public:
  static constexpr int lowest = 2;
  static constexpr int highest = 9;

  excess() = default;

  /// Of one vertex.
  static excess of_degree(int degree) {
    excess own;
    for (int t = lowest; t <= highest; ++t) own.lanes_ |= word(std::max(degree - t, 0)) << shift(t);
    return own;
  }

  static excess without_limit() { return excess(~tops); }

  friend excess operator+(excess a, excess b) { return excess(a.lanes_ + b.lanes_); }
  friend excess operator-(excess a, excess b) { return excess(a.lanes_ - b.lanes_); }
  friend bool operator==(excess, excess) = default;

  /// At every level.
  bool is_within(excess limit) const { return (((limit.lanes_ | tops) - lanes_) & tops) == tops; }

  int at(int t) const { return static_cast<int>(lanes_ >> shift(t)) & 0x7fff; }

  /// Returns whether a graph can keep to that. A level that is not tracked stays without a limit.
  bool limit_to(int t, int most) {
    if (most >= 0 && t >= lowest && t <= highest)
      lanes_ -= word(at(t) - std::min(at(t), most)) << shift(t);
    return most >= 0;
  }

  /// Whether the mean degree of such a graph alone breaks none of these limits.
  bool admits(int vertices, int edges) const {
    for (int t = lowest; t <= highest; ++t) {
      if (2 * edges - t * vertices > at(t)) return false;
    }
    return true;
  }

 private:
  using word = __uint128_t;
  static constexpr word tops = ~word{0} / 0xffff * 0x8000;

  explicit excess(word lanes) : lanes_(lanes) {}
  static int shift(int t) { return 16 * (t - lowest); }

  word lanes_ = 0;
};

}  // namespace udg::detail::proving
