#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "udg/proof/detail/space.hpp"

namespace udg::detail::proving {

/// Cuts the tree of an enumeration into numbered parts. Part 0 is the trunk, which has the graphs
/// with fewer than branch_size() points. Each graph with exactly that many points gets a number
/// from its coordinates, and its descendants have the same number. So every graph lies in exactly
/// one part, whatever the threads, the ranks and the interruptions.
class partition {
 public:
  static constexpr std::size_t trunk = 0;

  /// For the enumeration of graphs with `vertices` points.
  explicit partition(std::size_t vertices)
      : branch_size_(vertices / 4 + 2),
        // Two more points make the tree about six times as large, and double the parts.
        is_chosen_(1 + (std::size_t{1} << (std::clamp<std::size_t>(vertices / 2, 6, 18) - 6)),
                   true) {}

  /// The number of parts, including the trunk.
  std::size_t size() const { return is_chosen_.size(); }
  std::size_t branch_size() const { return branch_size_; }

  /// The part of the graph that has these points, in the order in which they joined.
  std::size_t number_of(std::span<const point> points) const {
    if (points.size() < branch_size_) return trunk;
    return number_with(remainder_of(points.first(branch_size_ - 1)), points[branch_size_ - 1]);
  }

  /// These two are number_of() in two steps, for all the children of a graph that has one point
  /// fewer than branch_size().
  static std::uint64_t remainder_of(std::span<const point> parent) {
    std::uint64_t remainder = 0;
    for (const point p : parent) remainder = remainder_with(remainder, p);
    return remainder;
  }
  std::size_t number_with(std::uint64_t remainder, point last) const {
    return 1 + remainder_with(remainder, last) % (size() - 1);
  }

  /// A replay walks only the chosen parts. The way to them leads through the trunk, so that is
  /// always chosen.
  void choose_only(std::span<const std::size_t> numbers) {
    is_chosen_.assign(size(), false);
    is_chosen_[trunk] = true;
    for (const std::size_t number : numbers) is_chosen_.at(number) = true;
    is_sample_ = numbers.size() < size() / 8;
  }
  bool is_chosen(std::size_t number) const { return is_chosen_[number]; }

  /// Whether so few parts are chosen that most graphs of the trunk have no child in them.
  bool is_sample() const { return is_sample_; }

 private:
  static std::uint64_t remainder_with(std::uint64_t remainder, point p) {
    constexpr std::uint64_t base = 1'000'003;
    constexpr std::uint64_t prime = 2'147'483'647;
    return (remainder * base + static_cast<std::uint64_t>(p) % prime) % prime;
  }

  std::size_t branch_size_;
  std::vector<bool> is_chosen_;
  bool is_sample_ = false;
};

}  // namespace udg::detail::proving
