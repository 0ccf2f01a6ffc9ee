#pragma once

// A compact graph as plain integers in the lattice's own basis, for files and messages.

#include <concepts>
#include <cstddef>
#include <cstdint>

#include "udg/graph/compact_graph.hpp"

namespace udg::detail {

/// For each run: its start less the start before it, and its length.
template <std::invocable<std::int64_t> Put>
void write_runs(const compact_graph& g, Put put) {
  lattice_vector before{};
  g.for_each_run([&, rank = g.lattice().rank()](const lattice_vector& start, std::int64_t length) {
    for (std::size_t i = 0; i < rank; ++i) put(start[i] - before[i]);
    put(length);
    before = start;
  });
}

/// Reads runs along `step`, in any order, until they hold `vertices` points.
/// Throws check_error for a repeated point.
template <std::invocable Take>
compact_graph read_runs(const any_lattice& lattice, const lattice_vector& step,
                        std::size_t vertices, Take take) {
  const std::size_t rank = lattice.rank();
  const basis_change& change = lattice.internals().change;
  const auto require_in_range = [](int128 coordinate) {
    if (coordinate > limits::coordinate || coordinate < -limits::coordinate)
      throw limit_error("coordinate overflow: a run passes the limit of {}", limits::coordinate);
  };
  // Runs that come as we write them are taken whole. From the first that does not, by the point.
  run_builder in_order(lattice);
  graph rest(lattice);
  lattice_vector start{};
  for (std::size_t left = vertices; left > 0;) {
    for (std::size_t i = 0; i < rank; ++i) {
      const int128 coordinate = int128{start[i]} + take();
      require_in_range(coordinate);
      start[i] = static_cast<std::int64_t>(coordinate);
    }
    const std::int64_t length = take();
    if (length < 1) throw input_error("a run has the length {}", length);
    if (static_cast<std::size_t>(length) > left)
      throw check_error("wrong point count: the runs hold more than {} points", vertices);
    left -= length;
    for (std::size_t i = 0; i < rank; ++i)
      require_in_range(start[i] + int128{length - 1} * step[i]);
    const lattice_vector reduced = image_of(start, change.to_reduced, rank);
    if (rest.size() == 0 && step == change.to_given[0] && in_order.accepts(reduced)) {
      in_order.add(reduced, length);
      continue;
    }
    lattice_vector point = start;
    for (std::int64_t k = 0; k < length; ++k) rest.push_back(k == 0 ? point : point = point + step);
  }
  if (rest.size() == 0) return in_order.finish();
  graph all = in_order.finish().expand();
  for (std::size_t v = 0; v < rest.size(); ++v) all.push_back(rest[v]);
  return compact_graph(all);
}

}  // namespace udg::detail
