#pragma once

// Plain graphs for the sizes that a search has not reached when its budget ends.

#include <cstddef>
#include <optional>
#include <vector>

#include "udg/graph/detail/ellipsoid.hpp"
#include "udg/graph/detail/greedy.hpp"
#include "udg/search/any_constraint.hpp"

namespace udg::detail {

/// Balls of rising sizes. Finding a bound is the slow part, and one serves several sizes.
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

/// Without a constraint. Small graphs grow greedily from the record before them, and large ones are
/// balls.
class plain_filler {
 public:
  record operator()(std::size_t n, const any_lattice& lattice, const record* before) {
    constexpr std::size_t largest_grown = 1000;
    if (n > largest_grown) {
      if (!balls_ || balls_->lattice() != lattice) balls_.emplace(lattice);
      return record(balls_->make(n));
    }
    if (!growth_ || (grown_ != n - 1 && before != nullptr)) {
      growth_.emplace(before != nullptr ? before->expanded() : graph(lattice));
      grown_ = before != nullptr ? n - 1 : 0;
    }
    while (++grown_ < n) growth_->grow();
    return record(growth_->grow());
  }

 private:
  std::optional<greedy_growth> growth_;
  std::size_t grown_ = 0;
  std::optional<rising_balls> balls_;
};

template <std::invocable<std::size_t> LatticeAt>
void fill_gaps(record_table& table, const std::vector<std::size_t>& sizes,
               const any_constraint& constraint, LatticeAt lattice_at) {
  const gap_filler make = constraint ? constraint.model_->filler() : plain_filler();
  for (const std::size_t n : sizes) {
    if (table.contains(n)) continue;
    if (const auto made =
            make(n, lattice_at(n), table.contains(n - 1) ? &table.best(n - 1) : nullptr))
      table.offer(made->as_filled_in().under(constraint.name()));
  }
}

}  // namespace udg::detail
