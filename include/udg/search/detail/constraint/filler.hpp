#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <utility>

#include "udg/search/any_constraint.hpp"
#include "udg/search/detail/constraint/starts.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

/// The gap_filler of a search under a constraint. A graph grows from the record before it, or else
/// from a random shape.
class constrained_filler {
 public:
  explicit constrained_filler(std::function<host_test(const any_lattice&)> test_on)
      : test_on_(std::move(test_on)) {}

  unfinished_record make(std::size_t n, const any_lattice& likeliest, const record* before) {
    if (!growth_ || growth_->size() + 1 != n) {
      const any_lattice& lattice = before != nullptr ? before->lattice() : likeliest;
      // If growth on this lattice could not reach a smaller size, it will not reach n.
      if (growth_ && is_stuck_ && starts_->lattice().lattice() == lattice) return {};
      growth_.reset();
      starts_.emplace(lattice, test_on_(lattice));
      random_stream random(n);
      growth_.emplace(before != nullptr ? starts_->holding(before->expanded())
                                        : starts_->random_shape(n, random));
    }
    is_stuck_ = !growth_->grow_to(n);
    if (is_stuck_) return {};
    return [lattice = starts_->lattice(), points = growth_->points()] {
      constexpr std::size_t largest_expanded = 256;
      graph made = lattice.unpack(points);
      return made.size() > largest_expanded ? record(compact_graph(made)) : record(std::move(made));
    };
  }

 private:
  std::function<host_test(const any_lattice&)> test_on_;
  std::optional<constrained_starts> starts_;
  std::optional<constrained_growth> growth_;
  bool is_stuck_ = false;
};

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
