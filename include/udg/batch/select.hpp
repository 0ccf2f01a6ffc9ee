#pragma once

#include "udg/backend/backend.hpp"

#include <thrust/functional.h>
#include <thrust/sequence.h>
#include <thrust/sort.h>
#include <thrust/unique.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "udg/backend/launcher.hpp"
#include "udg/batch/batch.hpp"

namespace udg {
namespace detail {

struct gather_kernel {
  batch_view from;
  const std::uint64_t* indices;
  packed_point* to;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t i, arena) const {
    team_copy(team, to + i * from.vertices, from[indices[i]].points, from.vertices);
  }
};

inline namespace UDG_DETAIL_BACKEND {

template <lattice_policy Lattice>
thrust::device_vector<std::uint64_t> indices_for(const udg_batch<Lattice>& batch,
                                                 std::size_t keys) {
  if (keys != batch.size()) {
    throw input_error("a batch of {} graphs was given {} values", batch.size(), keys);
  }
  thrust::device_vector<std::uint64_t> indices(keys);
  thrust::sequence(indices.begin(), indices.end());
  return indices;
}

template <lattice_policy Lattice>
udg_batch<Lattice> gather(const udg_batch<Lattice>& batch,
                          const thrust::device_vector<std::uint64_t>& indices, std::size_t count) {
  udg_batch<Lattice> chosen = batch.blank(count, batch.vertices());
  launcher().run(
      count, gather_kernel{batch.view(), thrust::raw_pointer_cast(indices.data()), chosen.data()});
  return chosen;
}

}  // namespace UDG_DETAIL_BACKEND
}  // namespace detail

inline namespace UDG_DETAIL_BACKEND {

/// The first graph with each hash, in the order of the hashes. `hashes` is changed to match.
template <lattice_policy Lattice>
udg_batch<Lattice> unique(const udg_batch<Lattice>& batch,
                          thrust::device_vector<std::uint64_t>& hashes) {
  auto indices = detail::indices_for(batch, hashes.size());
  thrust::stable_sort_by_key(hashes.begin(), hashes.end(), indices.begin());
  hashes.resize(thrust::unique_by_key(hashes.begin(), hashes.end(), indices.begin()).first -
                hashes.begin());
  return detail::gather(batch, indices, hashes.size());
}

/// The `width` graphs with the highest scores, the best first. Ties keep their order.
template <lattice_policy Lattice>
udg_batch<Lattice> select(const udg_batch<Lattice>& batch,
                          thrust::device_vector<std::int32_t> scores, std::size_t width) {
  auto indices = detail::indices_for(batch, scores.size());
  thrust::stable_sort_by_key(scores.begin(), scores.end(), indices.begin(),
                             thrust::greater<std::int32_t>());
  return detail::gather(batch, indices, std::min(width, batch.size()));
}

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg
