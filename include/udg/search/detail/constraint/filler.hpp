#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <utility>

#include "udg/search/any_constraint.hpp"
#include "udg/search/detail/constraint/starts.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

/// A gap_filler under a constraint. A graph grows from the record before it, or else from a shape.
class guarded_filler {
 public:
  explicit guarded_filler(std::function<host_test(const any_lattice&)> test_on)
      : test_on_(std::move(test_on)) {}

  unfinished_record make(std::size_t n, const any_lattice& likeliest, const record* before) {
    if (!growth_ || growth_->size() + 1 != n) {
      const any_lattice& lattice = before != nullptr ? before->lattice() : likeliest;
      // What could not reach a smaller size on this lattice will not reach this one.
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
      constexpr std::size_t largest_plain = 256;
      graph made = lattice.unpack(points);
      return made.size() > largest_plain ? record(compact_graph(made)) : record(std::move(made));
    };
  }

 private:
  std::function<host_test(const any_lattice&)> test_on_;
  std::optional<guarded_starts> starts_;
  std::optional<guarded_growth> growth_;
  bool is_stuck_ = false;
};

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
