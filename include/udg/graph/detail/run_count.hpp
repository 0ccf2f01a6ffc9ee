#pragma once

// The exact recount of a large graph, by laying its runs over their own shifted copies.
// It shares no code with the search kernels.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <vector>

#include "udg/graph/compact_graph.hpp"

namespace udg::detail {

/// The least and the greatest value of each coordinate in the reduced basis.
struct reduced_box {
  lattice_vector low{};
  lattice_vector high{};

  explicit reduced_box(const compact_graph& g) {
    bool first = true;
    g.for_each_reduced_run_(
        [&, rank = g.lattice().rank()](const lattice_vector& start, std::int64_t length) {
          if (std::exchange(first, false)) low = high = start;
          for (std::size_t i = 0; i < rank; ++i) {
            low[i] = std::min(low[i], start[i]);
            high[i] = std::max(high[i], start[i] + (i == 0 ? length - 1 : 0));
          }
        });
  }
};

/// Half-open, in the numbering of a box's cells.
struct cell_interval {
  std::int64_t begin;
  std::int64_t end;
};

/// The cells c with both c and c + shift in the intervals, which rise and are disjoint.
inline std::size_t count_overlap(const std::vector<cell_interval>& runs, std::int64_t shift) {
  std::int64_t count = 0;
  for (std::size_t moved = 0, fixed = 0; moved < runs.size() && fixed < runs.size();) {
    const cell_interval a{runs[moved].begin + shift, runs[moved].end + shift};
    const cell_interval b = runs[fixed];
    count += std::max<std::int64_t>(std::min(a.end, b.end) - std::max(a.begin, b.begin), 0);
    moved += a.end <= b.end;
    fixed += b.end <= a.end;
  }
  return count;
}

/// The pairs that differ by one of units(). Nothing if the graph's box has over 2⁶¹ cells.
inline std::optional<std::size_t> count_by_runs(const compact_graph& g) {
  const std::size_t rank = g.lattice().rank();
  const std::vector<lattice_vector>& units = g.lattice().internals().reduced_units;
  const reduced_box box(g);
  // With a margin as wide as a unit vector, a step cannot wrap round onto another point.
  lattice_vector strides{};
  int128 cells = 1;
  for (std::size_t i = 0; i < rank; ++i) {
    std::int64_t margin = 0;
    for (const lattice_vector& unit : units) margin = std::max(margin, unit[i]);
    strides[i] = static_cast<std::int64_t>(cells);
    cells *= int128{box.high[i]} - box.low[i] + 1 + margin;
    if (cells > int128{1} << 61) return std::nullopt;
  }
  const auto cell_of = [&](const lattice_vector& v) {
    return std::inner_product(v.begin(), v.begin() + rank, strides.begin(), std::int64_t{0});
  };
  std::vector<cell_interval> runs;
  runs.reserve(g.runs());
  g.for_each_reduced_run_([&](const lattice_vector& start, std::int64_t length) {
    const std::int64_t begin = cell_of(start - box.low);
    runs.push_back({begin, begin + length});
  });
  std::size_t count = 0;
  for (const lattice_vector& unit : units) {
    if (const std::int64_t shift = cell_of(unit); shift > 0) count += count_overlap(runs, shift);
  }
  return count;
}

}  // namespace udg::detail
