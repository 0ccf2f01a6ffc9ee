#pragma once

// Simple graphs for the sizes that a search has not reached when its budget ends.

#include <cstddef>
#include <optional>
#include <utility>

#include "udg/graph/detail/ellipsoid.hpp"
#include "udg/graph/detail/greedy.hpp"
#include "udg/search/any_constraint.hpp"

namespace udg::detail {

/// Makes balls of rising sizes. Finding the radius is the slow part, and one radius serves several
/// sizes.
class rising_balls {
 public:
  explicit rising_balls(const any_lattice& lattice)
      : lattice_(lattice), ball_(ellipsoid::ball(lattice)) {}

  const any_lattice& lattice() const { return lattice_; }

  compact_graph make(std::size_t n) {
    const auto cut = [&] { return ball_.points(lattice_, bound_, static_cast<std::int64_t>(n)); };
    if (compact_graph points = cut(); points.size() == n) return points;
    bound_ = ball_.bound_for(n);
    return cut();
  }

 private:
  any_lattice lattice_;
  ellipsoid ball_;
  double bound_ = 0;
};

/// The gap_filler of a search without a constraint. A small graph grows greedily from the record
/// before it, and a large graph is a ball.
class plain_filler {
 public:
  unfinished_record operator()(std::size_t n, const any_lattice& lattice, const record* before) {
    constexpr std::size_t largest_grown = 1000;
    if (n > largest_grown) {
      if (!balls_ || balls_->lattice() != lattice) balls_.emplace(lattice);
      return [ball = balls_->make(n)]() mutable { return record(std::move(ball)); };
    }
    if (!growth_ || (grown_ != n - 1 && before != nullptr)) {
      growth_.emplace(before != nullptr ? before->expanded() : graph(lattice));
      grown_ = before != nullptr ? n - 1 : 0;
    }
    while (++grown_ < n) growth_->grow();
    return [grown = growth_->grow()]() mutable { return record(std::move(grown)); };
  }

 private:
  std::optional<greedy_growth> growth_;
  std::size_t grown_ = 0;  // The size that growth_ has reached.
  std::optional<rising_balls> balls_;
};

}  // namespace udg::detail
