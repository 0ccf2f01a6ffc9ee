#pragma once

#include "udg/graph/compact_graph.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <span>

namespace udg {

namespace detail {

UDG_DETAIL_ONCE std::optional<compact_graph> runs_in_given_order(const graph& g) {
  const std::size_t rank = g.lattice().rank();
  const basis_change& change = g.lattice().internals().change;
  const std::span<const std::int32_t> all = g.coordinates();
  const auto continues_run = [&](std::size_t v) {
    for (std::size_t i = 0; i < rank; ++i) {
      if (std::int64_t{all[v * rank + i]} - all[(v - 1) * rank + i] != change.to_given[0][i])
        return false;
    }
    return true;
  };
  run_builder runs(g.lattice());
  for (std::size_t first = 0, end = 1, n = g.size(); first < n; first = end++) {
    while (end < n && continues_run(end)) ++end;
    const lattice_vector start = image_of(g[first], change.to_reduced, rank);
    if (!runs.accepts(start)) return std::nullopt;
    runs.add(start, static_cast<std::int64_t>(end - first));
  }
  return runs.finish();
}

inline compact_graph to_runs(const graph& g) {
  if (std::optional<compact_graph> runs = runs_in_given_order(g)) return std::move(*runs);
  const auto reduced = [&](std::size_t v) {
    return image_of(g[v], g.lattice().internals().change.to_reduced, g.lattice().rank());
  };
  const std::size_t n = g.size();
  std::vector<lattice_vector> points(n);
  for (std::size_t v = 0; v < n; ++v) points[v] = reduced(v);
  // Equal points keep their order, so that an error names the first two copies of a point.
  std::vector<std::size_t> order(n);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](std::size_t a, std::size_t b) {
    return comes_before(points[a], points[b]) || (a < b && points[a] == points[b]);
  });
  run_builder sorted(g.lattice());
  for (std::size_t i = 0; i < n; ++i) {
    if (!sorted.accepts(points[order[i]]))
      throw check_error("repeated point: points {} and {} coincide", order[i - 1] + 1,
                        order[i] + 1);
    sorted.add(points[order[i]], 1);
  }
  return sorted.finish();
}

}  // namespace detail

UDG_DETAIL_ONCE compact_graph::compact_graph(const graph& g) : compact_graph(detail::to_runs(g)) {}

UDG_DETAIL_ONCE graph compact_graph::expand() const {
  const std::size_t rank = lattice_.rank();
  std::vector<std::int32_t> coordinates(size_ * rank);
  std::int32_t* out = coordinates.data();
  for_each_run([&, along = step()](const lattice_vector& start, std::int64_t length) {
    for (std::size_t i = 0; i < rank; ++i) {
      require_at_most(std::max(std::abs(start[i]), std::abs(start[i] + (length - 1) * along[i])),
                      limits::coordinate, "coordinate overflow: a coordinate");
    }
    for (std::int64_t k = 0; k < length; ++k) {
      for (std::size_t i = 0; i < rank; ++i)
        *out++ = static_cast<std::int32_t>(start[i] + k * along[i]);
    }
  });
  return graph::from_coordinates(lattice_, std::move(coordinates));
}

}  // namespace udg
