#pragma once

#include "udg/backend/backend.hpp"

#include <thrust/functional.h>
#include <thrust/gather.h>
#include <thrust/scan.h>
#include <thrust/sequence.h>
#include <thrust/sort.h>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "udg/backend/detail/launcher.hpp"
#include "udg/batch/batch.hpp"
#include "udg/batch/detail/fault.hpp"
#include "udg/lattice/detail/agreement.hpp"

namespace udg {
namespace detail {

struct gather_kernel {
  batch_view from;
  const std::uint64_t* indices;
  packed_point* to;
  fault_view faults;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t i, arena) const {
    if (indices[i] >= from.size()) return faults.raise(fault::index_range);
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

template <lattice_policy Lattice>
void require_one_each(const udg_batch<Lattice>& batch, std::size_t values) {
  if (values != batch.size())
    throw input_error("a batch of {} graphs was given {} values", batch.size(), values);
}

}  // namespace detail

inline namespace UDG_DETAIL_BACKEND {

/// The graphs at these indices, in their order. Throws input_error for an index beyond the batch.
template <lattice_policy Lattice>
udg_batch<Lattice> gather(const udg_batch<Lattice>& batch,
                          const thrust::device_vector<std::uint64_t>& indices) {
  udg_batch<Lattice> chosen = batch.blank(indices.size(), batch.vertices());
  const detail::fault_flag faults;
  detail::launcher().run(
      indices.size(), detail::gather_kernel{batch.view(), thrust::raw_pointer_cast(indices.data()),
                                            chosen.data(), faults.view()});
  faults.check();
  return chosen;
}

/// The graphs of `first`, then those of `second`.
template <lattice_policy Lattice>
udg_batch<Lattice> join(const udg_batch<Lattice>& first, const udg_batch<Lattice>& second) {
  detail::require_same_lattice(first.lattice(), second.lattice(), "the batch");
  const std::size_t n = first.size() > 0 ? first.vertices() : second.vertices();
  if (second.size() > 0 && second.vertices() != n)
    throw input_error("a batch holds graphs of one size, not {} and {} vertices", n,
                      second.vertices());
  udg_batch<Lattice> both = first.blank(first.size() + second.size(), n);
  detail::copy_bytes(both.data(), first.view().points, first.size() * n * sizeof(packed_point));
  detail::copy_bytes(both.data() + first.size() * n, second.view().points,
                     second.size() * n * sizeof(packed_point));
  return both;
}

/// The index of the first of each distinct hash, in the order of the hashes.
template <std::same_as<std::uint64_t> Hash>
thrust::device_vector<std::uint64_t> unique_indices(thrust::device_vector<Hash> hashes) {
  thrust::device_vector<std::uint64_t> indices(hashes.size());
  thrust::sequence(indices.begin(), indices.end());
  thrust::stable_sort_by_key(hashes.begin(), hashes.end(), indices.begin());
  thrust::device_vector<Hash> places(hashes.size() + 1);
  detail::launcher launcher;
  detail::run_heads_kernel kernel{thrust::raw_pointer_cast(hashes.data()),
                                  thrust::raw_pointer_cast(places.data()),
                                  thrust::raw_pointer_cast(indices.data()), nullptr};
  launcher.run(hashes.size(), kernel);
  thrust::exclusive_scan(places.begin(), places.end(), places.begin());
  const std::size_t count = places.back();
  thrust::device_vector<std::uint64_t> heads(count);
  kernel.out = thrust::raw_pointer_cast(heads.data());
  launcher.run(hashes.size(), kernel);
  return heads;
}

/// The indices of the `width` highest scores, the best first. Ties keep their order.
template <std::totally_ordered Value>
thrust::device_vector<std::uint64_t> select_indices(thrust::device_vector<Value> scores,
                                                    std::size_t width) {
  thrust::device_vector<std::uint64_t> indices(scores.size());
  thrust::sequence(indices.begin(), indices.end());
  thrust::stable_sort_by_key(scores.begin(), scores.end(), indices.begin(),
                             thrust::greater<Value>());
  indices.resize(std::min(width, scores.size()));
  return indices;
}

/// The first graph with each hash, in the order of the hashes. `hashes` is changed to match.
template <lattice_policy Lattice>
udg_batch<Lattice> unique(const udg_batch<Lattice>& batch,
                          thrust::device_vector<std::uint64_t>& hashes) {
  detail::require_one_each(batch, hashes.size());
  const thrust::device_vector<std::uint64_t> indices = unique_indices(hashes);
  thrust::device_vector<std::uint64_t> distinct(indices.size());
  thrust::gather(indices.begin(), indices.end(), hashes.begin(), distinct.begin());
  hashes.swap(distinct);
  return udg::gather(batch, indices);
}

/// The `width` graphs with the highest scores, the best first. Ties keep their order.
template <lattice_policy Lattice>
udg_batch<Lattice> select(const udg_batch<Lattice>& batch,
                          thrust::device_vector<std::int32_t> scores, std::size_t width) {
  detail::require_one_each(batch, scores.size());
  return udg::gather(batch, select_indices(std::move(scores), width));
}

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg
