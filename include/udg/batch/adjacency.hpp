#pragma once

// The stages that find the edges of every graph in a batch.

#include <cstddef>
#include <cstdint>

#include "udg/backend/detail/launcher.hpp"
#include "udg/batch/batch.hpp"
#include "udg/batch/detail/site_table.hpp"

namespace udg {
namespace detail {

/// Calls visit(v, w) for each ordered pair of adjacent vertices, and returns the number of such
/// pairs. All the calls with one v are made by the same lane.
template <kernel_team Team, std::invocable<std::uint32_t, std::uint32_t> Visit>
UDG_KERNEL std::uint32_t for_each_arc(const Team& team, const lattice_view& lattice, graph_view g,
                                      arena scratch, Visit visit) {
  // A table this sparse rarely needs a second probe.
  site_table table(scratch, 8 * g.size());
  table.reset(team, 8 * g.size());
  table.insert_distinct(team, g.size(), [=](std::size_t v) { return g[v]; });
  const auto degree = [=](std::uint32_t v) {
    std::uint32_t found = 0;
    for (std::uint32_t u = 0; u < lattice.unit_count(); ++u) {
      const std::uint32_t site = table.find(g[v] + lattice.unit(u));
      found += site != 0;
      if (site != 0) visit(v, site - 1);
    }
    return found;
  };
  return team.reduce(g.size(), 0U, degree, sum_of{});
}

/// The scratch memory that for_each_arc() needs for a graph of this size.
UDG_INLINE std::size_t arc_scratch_bytes(std::uint32_t vertices) {
  arena scratch;
  [[maybe_unused]] const site_table table(scratch, 8 * vertices);
  return scratch.used();
}

struct count_edges_kernel {
  batch_view batch;
  std::int32_t* counts;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t i, arena scratch) const {
    const std::uint32_t arcs =
        for_each_arc(team, batch.lattice, batch[i], scratch, [](std::uint32_t, std::uint32_t) {});
    team.once([&] { counts[i] = static_cast<std::int32_t>(arcs / 2); });
  }
};

struct adjacency_kernel {
  batch_view batch;
  std::uint8_t* matrices;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t i, arena scratch) const {
    const std::size_t n = batch.vertices;
    std::uint8_t* matrix = matrices + i * n * n;
    for_each_arc(team, batch.lattice, batch[i], scratch,
                 [=](std::uint32_t v, std::uint32_t w) { matrix[v * n + w] = 1; });
  }
};

}  // namespace detail

inline namespace UDG_DETAIL_BACKEND {

/// Returns the number of edges of each graph. Only the unit vectors in lattice().units() count.
template <lattice_policy Lattice>
thrust::device_vector<std::int32_t> count_edges(const udg_batch<Lattice>& batch) {
  auto counts = detail::device_zeros<std::int32_t>(batch.size());
  detail::launcher().run(
      batch.size(),
      detail::count_edges_kernel{batch.view(), thrust::raw_pointer_cast(counts.data())},
      detail::arc_scratch_bytes(batch.vertices()));
  return counts;
}

/// Returns the adjacency matrices of m graphs of n vertices, as m × n × n bytes. The byte at (i·n +
/// v)·n + w is 1 if the vertices v and w of graph i are adjacent, and 0 otherwise.
template <lattice_policy Lattice>
thrust::device_vector<std::uint8_t> adjacency(const udg_batch<Lattice>& batch) {
  auto matrices =
      detail::device_zeros<std::uint8_t>(batch.size() * batch.vertices() * batch.vertices());
  detail::launcher().run(
      batch.size(),
      detail::adjacency_kernel{batch.view(), thrust::raw_pointer_cast(matrices.data())},
      detail::arc_scratch_bytes(batch.vertices()));
  return matrices;
}

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg
