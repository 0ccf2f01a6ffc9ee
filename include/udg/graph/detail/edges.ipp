#pragma once

#include "udg/graph/edges.hpp"

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <numeric>
#include <vector>

#include "udg/graph/detail/lattice_audit.hpp"
#include "udg/graph/detail/point_index.hpp"
#include "udg/graph/detail/run_count.hpp"

namespace udg {
namespace detail {

/// For a lattice with infinitely many unit vectors. The first form of each squared distance,
/// taken modulo 2⁶⁴, rules out most pairs in `rank` multiplications.
template <std::invocable<std::uint32_t, std::uint32_t> Visit>
void for_each_unit_pair(const graph& g, const length_forms& forms, Visit visit) {
  const length_form& form = forms.mean();
  const lattice_matrix gram = as_fixed(form.gram);
  const std::size_t rank = g.lattice().rank();
  const std::vector<lattice_vector> points = g.points();
  std::vector<std::uint64_t> squares;
  for (std::uint32_t j = 0; j < points.size(); ++j) {
    squares.push_back(static_cast<std::uint64_t>(bilinear(form.gram, points[j], points[j])));
    const lattice_vector dual = points[j] * gram;
    for (std::uint32_t i = 0; i < j; ++i) {
      std::uint64_t square = squares[i] + squares[j];
      for (std::size_t k = 0; k < rank; ++k) square -= std::uint64_t{2} * dual[k] * points[i][k];
      if (square == static_cast<std::uint64_t>(form.unit) && forms.is_unit(points[j] - points[i])) {
        visit(i, j);
      }
    }
  }
}

template <std::invocable<std::uint32_t, std::uint32_t> Visit>
void for_each_edge(const graph& g, Visit visit) {
  audit(g.lattice());
  const point_index index(g);
  if (!g.lattice().units_complete()) {
    for (const length_forms& forms : g.lattice().internals().edge_forms)
      for_each_unit_pair(g, forms, visit);
    return;
  }
  for (const lattice_vector& unit : g.lattice().units()) {
    if (unit < -unit) continue;
    const std::uint64_t print = fingerprint(unit);
    for (std::uint32_t i = 0, n = g.size(); i < n; ++i) {
      const std::uint32_t j = index.find(i, unit, print);
      if (j != point_index::absent) visit(std::min(i, j), std::max(i, j));
    }
  }
}

/// Stably, and by counting, which is several times faster than comparing.
inline std::vector<edge> sorted_by_end(const std::vector<edge>& edges, std::uint32_t edge::* end,
                                       std::size_t vertices) {
  std::vector<std::size_t> places(vertices + 1);
  for (const edge& each : edges) ++places[each.*end + 1];
  std::partial_sum(places.begin(), places.end(), places.begin());
  std::vector<edge> sorted(edges.size());
  for (const edge& each : edges) sorted[places[each.*end]++] = each;
  return sorted;
}

inline std::size_t count_pairs(const graph& g) {
  std::size_t count = 0;
  for_each_edge(g, [&](std::uint32_t, std::uint32_t) { ++count; });
  return count;
}

}  // namespace detail

UDG_DETAIL_ONCE std::size_t count_edges(const graph& g) {
  // Sorting into runs pays for large graphs. A very skewed basis could overflow on the way.
  const lattice_matrix& reduction = g.lattice().internals().change.to_reduced;
  const bool by_runs =
      g.size() > 1000 && std::all_of(reduction.begin(), reduction.end(), [](const auto& row) {
        return detail::largest_entry(row) < 1 << 24;
      });
  return by_runs ? count_edges(compact_graph(g)) : detail::count_pairs(g);
}

UDG_DETAIL_ONCE std::size_t count_edges(const compact_graph& g) {
  detail::audit(g.lattice());
  const auto count = g.lattice().units_complete() ? detail::count_by_runs(g) : std::nullopt;
  return count ? *count : detail::count_pairs(g.expand());
}

UDG_DETAIL_ONCE abstract_graph to_abstract(const graph& g) {
  std::vector<edge> edges;
  detail::for_each_edge(g, [&](std::uint32_t a, std::uint32_t b) { edges.emplace_back(a, b); });
  edges = detail::sorted_by_end(edges, &edge::second, g.size());
  return {g.size(), detail::sorted_by_end(edges, &edge::first, g.size())};
}

UDG_DETAIL_ONCE void verify(const compact_graph& g, std::size_t claimed_edges) {
  detail::require_claim(g.size(), claimed_edges, count_edges(g));
}

UDG_DETAIL_ONCE void verify(const graph& g, std::size_t claimed_edges) {
  detail::require_claim(g.size(), claimed_edges, count_edges(g));
}

}  // namespace udg
