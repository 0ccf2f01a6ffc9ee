#pragma once

#include "udg/backend/backend.hpp"

#include <thrust/functional.h>
#include <thrust/scan.h>
#include <thrust/sequence.h>
#include <thrust/sort.h>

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

/// Thrust 1.17's unique_by_key reads before the start of its input, so this does its job. It marks
/// in `places` the first of each run of equal keys if `out` is null, and otherwise moves their
/// values.
struct run_heads_kernel {
  const std::uint64_t* keys;
  std::uint64_t* places;
  const std::uint64_t* values;
  std::uint64_t* out;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t i, arena) const {
    if (i > 0 && keys[i] == keys[i - 1]) return;
    team.once([&] {
      if (out == nullptr) {
        places[i] = 1;
      } else {
        out[places[i]] = values[i];
      }
    });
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
  thrust::device_vector<std::uint64_t> places(batch.size() + 1);
  detail::launcher launcher;
  detail::run_heads_kernel kernel{thrust::raw_pointer_cast(hashes.data()),
                                  thrust::raw_pointer_cast(places.data()), nullptr, nullptr};
  launcher.run(batch.size(), kernel);
  thrust::exclusive_scan(places.begin(), places.end(), places.begin());
  const std::size_t count = places.back();
  const auto heads_of = [&](const thrust::device_vector<std::uint64_t>& values) {
    thrust::device_vector<std::uint64_t> heads(count);
    kernel.values = thrust::raw_pointer_cast(values.data());
    kernel.out = thrust::raw_pointer_cast(heads.data());
    launcher.run(batch.size(), kernel);
    return heads;
  };
  udg_batch<Lattice> distinct = detail::gather(batch, heads_of(indices), count);
  heads_of(hashes).swap(hashes);
  return distinct;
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
