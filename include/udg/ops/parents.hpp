#pragma once

// The stage parents(), which makes every graph that has one vertex fewer than a graph of a batch.

#include <cstddef>
#include <cstdint>

#include "udg/backend/detail/launcher.hpp"
#include "udg/batch/batch.hpp"

namespace udg {
namespace detail {

struct parents_kernel {
  batch_view batch;
  packed_point* out;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t i, arena) const {
    const std::uint32_t n = batch.vertices;
    const std::uint32_t removed = i % n;
    const packed_point* from = batch[i / n].points;
    team_copy(team, out + i * (n - 1), from, removed);
    team_copy(team, out + i * (n - 1) + removed, from + removed + 1, n - 1 - removed);
  }
};

}  // namespace detail

inline namespace UDG_DETAIL_BACKEND {

/// Returns each graph with each of its n vertices removed in turn. Graph i without vertex v is at
/// index i·n + v.
template <lattice_policy Lattice>
udg_batch<Lattice> parents(const udg_batch<Lattice>& batch) {
  const std::size_t n = batch.vertices();
  udg_batch<Lattice> result = batch.blank(batch.size() * n, n == 0 ? 0 : n - 1);
  detail::launcher().run(result.size(), detail::parents_kernel{batch.view(), result.data()});
  return result;
}

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg
