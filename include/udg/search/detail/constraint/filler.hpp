#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <utility>

#include "udg/records/record.hpp"
#include "udg/search/detail/constraint/starts.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

/// A gap_filler under a constraint. A graph grows from the record before it, or else from a shape.
class guarded_filler {
 public:
  explicit guarded_filler(std::function<host_test(const any_lattice&)> test_on)
      : test_on_(std::move(test_on)) {}

  std::optional<record> make(std::size_t n, const any_lattice& likeliest, const record* before) {
    if (!growth_ || growth_->size() + 1 != n) {
      const any_lattice& lattice = before != nullptr ? before->lattice() : likeliest;
      // What could not reach a smaller size on this lattice will not reach this one.
      if (growth_ && is_stuck_ && starts_->lattice().lattice() == lattice) return std::nullopt;
      growth_.reset();
      starts_.emplace(lattice, test_on_(lattice));
      random_stream random(n);
      growth_.emplace(before != nullptr ? starts_->empty() : starts_->random_shape(n, random));
      if (before != nullptr) {
        for (const packed_point p : starts_->lattice().pack_centred(before->expanded()))
          growth_->offer(p);
      }
    }
    is_stuck_ = !growth_->grow_to(n);
    if (is_stuck_) return std::nullopt;
    return record(starts_->lattice().unpack(growth_->points()));
  }

 private:
  std::function<host_test(const any_lattice&)> test_on_;
  std::optional<guarded_starts> starts_;
  std::optional<guarded_growth> growth_;
  bool is_stuck_ = false;
};

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
