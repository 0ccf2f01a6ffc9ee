#pragma once

// The stages that choose among the graphs of a batch: by index, by hash or by score.

#include "udg/backend/backend.hpp"

#include <thrust/execution_policy.h>
#include <thrust/functional.h>
#include <thrust/gather.h>
#include <thrust/scan.h>
#include <thrust/sequence.h>
#include <thrust/sort.h>
#include <thrust/tabulate.h>
#include <thrust/transform.h>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "udg/backend/detail/launcher.hpp"
#include "udg/backend/detail/sort.hpp"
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

/// A value with its original index. Ties are broken by the index, so that any sort is stable.
template <std::totally_ordered Value, bool Falling>
struct indexed_value {
  Value value;
  std::uint64_t index;

  UDG_INLINE bool operator<(const indexed_value& other) const {
    if (value == other.value) return index < other.index;
    return Falling ? other.value < value : value < other.value;
  }
};

template <std::totally_ordered Value, bool Falling>
struct with_its_index {
  const Value* values;

  UDG_KERNEL indexed_value<Value, Falling> operator()(std::uint64_t i) const {
    return {values[i], i};
  }
};

struct index_of_entry {
  template <std::totally_ordered Value, bool Falling>
  UDG_KERNEL std::uint64_t operator()(const indexed_value<Value, Falling>& entry) const {
    return entry.index;
  }
};

/// Finds the first entry of each run of equal hashes, in two launches. In the first, `out` is null,
/// and each such entry i sets places[i] to 1. The host turns these marks into offsets. In the
/// second launch, each such entry writes its original index to out[places[i]].
struct run_heads_kernel {
  const indexed_value<std::uint64_t, false>* sorted;
  std::uint64_t* places;
  std::uint64_t* out;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t i, arena) const {
    if (i > 0 && sorted[i].value == sorted[i - 1].value) return;
    team.once([&] {
      if (out == nullptr) {
        places[i] = 1;
      } else {
        out[places[i]] = sorted[i].index;
      }
    });
  }
};

inline namespace UDG_DETAIL_BACKEND {

template <bool Falling, std::totally_ordered Value>
buffer<indexed_value<Value, Falling>> sorted_with_indices(
    const thrust::device_vector<Value>& values) {
  buffer<indexed_value<Value, Falling>> sorted;
  auto* const first = sorted.reserve(values.size());
  {
    [[maybe_unused]] const single_threaded_thrust one_thread;
    thrust::tabulate(thrust::device, first, first + values.size(),
                     with_its_index<Value, Falling>{thrust::raw_pointer_cast(values.data())});
  }
  buffer<char> scratch;
  sort_on_device(first, values.size(), scratch);
  return sorted;
}

}  // namespace UDG_DETAIL_BACKEND

template <lattice_policy Lattice>
void require_one_value_per_graph(const udg_batch<Lattice>& batch, std::size_t values) {
  if (values != batch.size())
    throw input_error("a batch of {} graphs was given {} values", batch.size(), values);
}

}  // namespace detail

inline namespace UDG_DETAIL_BACKEND {

/// Returns the graphs at these indices, in the order of the indices. Throws input_error for an
/// index beyond the end of the batch.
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

/// Returns the graphs of `first`, followed by those of `second`. Throws input_error unless they all
/// have one size and one lattice.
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

/// For each distinct hash, in rising order, returns the index at which it first occurs.
template <std::same_as<std::uint64_t> Hash>
thrust::device_vector<std::uint64_t> unique_indices(const thrust::device_vector<Hash>& hashes) {
  const auto sorted = detail::sorted_with_indices<false>(hashes);
  auto places = detail::device_zeros<Hash>(hashes.size() + 1);
  detail::launcher launcher;
  detail::run_heads_kernel kernel{sorted.data(), thrust::raw_pointer_cast(places.data()), nullptr};
  launcher.run(hashes.size(), kernel);
  auto heads = detail::device_zeros<Hash>(detail::counts_to_offsets(places));
  kernel.out = thrust::raw_pointer_cast(heads.data());
  launcher.run(hashes.size(), kernel);
  return heads;
}

/// Returns the indices of the `width` highest scores, the best first. Equal scores keep their
/// order.
template <std::totally_ordered Value>
thrust::device_vector<std::uint64_t> select_indices(const thrust::device_vector<Value>& scores,
                                                    std::size_t width) {
  const auto sorted = detail::sorted_with_indices<true>(scores);
  auto indices = detail::device_zeros<std::uint64_t>(std::min(width, scores.size()));
  [[maybe_unused]] const detail::single_threaded_thrust one_thread;
  thrust::transform(thrust::device, sorted.data(), sorted.data() + indices.size(), indices.begin(),
                    detail::index_of_entry{});
  return indices;
}

/// Drops the copies from a batch, where hashes[i] is the hash of graph i. Returns the first graph
/// with each hash, by rising hash. Replaces `hashes` by the hashes of the graphs returned.
template <lattice_policy Lattice>
udg_batch<Lattice> unique(const udg_batch<Lattice>& batch,
                          thrust::device_vector<std::uint64_t>& hashes) {
  detail::require_one_value_per_graph(batch, hashes.size());
  const thrust::device_vector<std::uint64_t> indices = unique_indices(hashes);
  udg_batch<Lattice> distinct = udg::gather(batch, indices);
  auto kept = detail::device_zeros<std::uint64_t>(indices.size());
  [[maybe_unused]] const detail::single_threaded_thrust one_thread;
  thrust::gather(indices.begin(), indices.end(), hashes.begin(), kept.begin());
  hashes.swap(kept);
  return distinct;
}

/// Returns the `width` graphs with the highest scores, the best first. Graphs with equal scores
/// keep their order.
template <lattice_policy Lattice>
udg_batch<Lattice> select(const udg_batch<Lattice>& batch,
                          const thrust::device_vector<std::int32_t>& scores, std::size_t width) {
  detail::require_one_value_per_graph(batch, scores.size());
  return udg::gather(batch, select_indices(scores, width));
}

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg
