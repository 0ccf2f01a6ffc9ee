#pragma once

// Plain graphs for the sizes that a search has not reached when its budget ends.

#include <cstddef>
#include <optional>
#include <vector>

#include "udg/graph/ellipsoid.hpp"
#include "udg/graph/greedy.hpp"
#include "udg/records/record_table.hpp"

namespace udg::detail {

/// Small graphs grow greedily from the record before them. Large ones are balls of lattice_at(n).
template <std::invocable<std::size_t> LatticeAt>
void fill_gaps(record_table& table, const std::vector<std::size_t>& sizes, LatticeAt lattice_at) {
  constexpr std::size_t largest_grown = 1000;
  std::optional<greedy_growth> growth;
  std::size_t grown = 0;
  std::optional<ellipsoid> ball;
  std::optional<any_lattice> ball_lattice;
  for (const std::size_t n : sizes) {
    if (table.contains(n)) continue;
    const any_lattice& lattice = lattice_at(n);
    if (n > largest_grown) {
      if (ball_lattice != lattice) ball = ellipsoid::ball(ball_lattice.emplace(lattice));
      table.offer(record(ball->points(lattice, ball->bound_for(n), static_cast<std::int64_t>(n))));
      continue;
    }
    if (!growth || (grown != n - 1 && table.contains(n - 1))) {
      const graph start = table.contains(n - 1) ? table.best(n - 1).expanded() : graph(lattice);
      growth.emplace(start);
      grown = start.size();
    }
    while (++grown < n) growth->grow();
    table.offer(growth->grow());
  }
}

}  // namespace udg::detail
