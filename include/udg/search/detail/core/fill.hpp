#pragma once

// Plain graphs for the sizes that a search has not reached when its budget ends.

#include <cstddef>
#include <optional>
#include <vector>

#include "udg/graph/detail/ellipsoid.hpp"
#include "udg/graph/detail/greedy.hpp"
#include "udg/records/record_table.hpp"

UDG_DETAIL_BEGIN_HOST_CODE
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

/// Small graphs grow greedily from the record before them. Large ones are balls of lattice_at(n).
template <std::invocable<std::size_t> LatticeAt>
void fill_gaps(record_table& table, const std::vector<std::size_t>& sizes, LatticeAt lattice_at) {
  constexpr std::size_t largest_grown = 1000;
  std::optional<greedy_growth> growth;
  std::size_t grown = 0;
  std::optional<rising_balls> balls;
  for (const std::size_t n : sizes) {
    if (table.contains(n)) continue;
    const any_lattice& lattice = lattice_at(n);
    if (n > largest_grown) {
      if (!balls || balls->lattice() != lattice) balls.emplace(lattice);
      table.offer(record(balls->make(n)).as_filled_in());
      continue;
    }
    if (!growth || (grown != n - 1 && table.contains(n - 1))) {
      const graph start = table.contains(n - 1) ? table.best(n - 1).expanded() : graph(lattice);
      growth.emplace(start);
      grown = start.size();
    }
    while (++grown < n) growth->grow();
    table.offer(record(growth->grow()).as_filled_in());
  }
}

}  // namespace udg::detail
UDG_DETAIL_END_HOST_CODE
