#pragma once

// Kernels that copy graphs out of beams, and between them.

#include <cstddef>
#include <cstdint>

#include "udg/batch/detail/fault.hpp"
#include "udg/search/detail/beam/storage.hpp"

namespace udg::detail {

/// Numbers a beam's graphs from 0, group by group.
struct beam_index {
  beam_view beam;
  const std::uint32_t* firsts;  // the number of each group's first graph

  UDG_KERNEL std::size_t slot(std::size_t index) const {
    std::uint32_t low = 0;
    for (std::uint32_t high = beam.groups; high - low > 1;) {
      const std::uint32_t middle = (low + high) / 2;
      if (firsts[middle] <= index) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return beam.slot(low, index - firsts[low]);
  }
};

/// Writes those of its arrays that are not null.
struct export_kernel {
  beam_index from;
  packed_point* points = nullptr;
  std::int32_t* edges = nullptr;
  std::int32_t* scores = nullptr;
  std::uint64_t* hashes = nullptr;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t i, arena) const {
    const std::size_t slot = from.slot(i);
    const std::uint32_t n = from.beam.vertices;
    if (points != nullptr) team_copy(team, points + i * n, from.beam.points(slot), n);
    team.once([&] {
      const beam_entry& entry = from.beam.entries[slot];
      if (edges != nullptr) edges[i] = entry.edges;
      if (scores != nullptr) scores[i] = priority::score(entry.key);
      if (hashes != nullptr) hashes[i] = entry.hash;
    });
  }
};

struct beam_gather_kernel {
  beam_index from;
  std::size_t from_size;
  const std::uint64_t* indices;
  beam_view to;  // of one group
  fault_view faults;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t i, arena) const {
    if (indices[i] >= from_size) return faults.raise(fault::index_range);
    to.carry_over(team, i, from.beam, from.slot(indices[i]));
  }
};

struct beam_join_kernel {
  beam_view first;
  beam_view second;
  beam_view to;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t slot, arena) const {
    const std::size_t group = slot / to.capacity;
    const std::size_t place = slot % to.capacity;
    const std::uint32_t border = first.sizes[group];
    const std::uint32_t size = border + second.sizes[group];
    if (place == 0) team.once([&] { to.sizes[group] = size; });
    if (place < border) {
      to.carry_over(team, slot, first, first.slot(group, place));
    } else if (place < size) {
      to.carry_over(team, slot, second, second.slot(group, place - border));
    }
  }
};

/// Deals a batch out to the groups in turn, and repeats it until each has a graph.
struct deal_kernel {
  batch_view from;
  std::size_t count;
  beam_view to;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t i, arena) const {
    if (i < to.groups) team.once([&] { to.sizes[i] = (count - i + to.groups - 1) / to.groups; });
    if (i >= count) return;
    team_copy(team, to.points(to.slot(i % to.groups, i / to.groups)), from[i % from.size()].points,
              to.vertices);
  }
};

/// Hands each narrow beam its start.
struct deal_starts_kernel {
  start_rows from;
  beam_view to;  // with a group for each start

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t i, arena) const {
    const bool fits = from.sizes[i] == to.vertices;
    team.once([&] { to.sizes[i] = fits ? 1 : 0; });
    if (fits) team_copy(team, to.points(to.slot(i, 0)), from[i].points, to.vertices);
  }
};

}  // namespace udg::detail
