#pragma once

#include <cstddef>
#include <cstdint>

#include "udg/backend/detail/atomics.hpp"
#include "udg/backend/detail/buffer.hpp"
#include "udg/backend/team.hpp"
#include "udg/batch/views.hpp"

namespace udg::detail {

/// The order of selection, in one integer: the score, then siblings taking turns, then chance.
struct priority {
  UDG_INLINE static std::uint64_t with_score(std::uint64_t key, std::int32_t score) {
    return std::uint64_t{static_cast<std::uint32_t>(score) ^ 1U << 31} << 32 | (key & UINT32_MAX);
  }

  /// `turn` counts the earlier siblings with the same score. The key falls as it rises.
  UDG_INLINE static std::uint64_t make(std::int32_t score, std::uint32_t turn,
                                       std::uint64_t chance) {
    if (turn >= 255) return with_score(0xffffff - least(turn, 0xffffffU), score);
    return with_score(std::uint64_t{255 - turn} << 24 | chance >> 40, score);
  }

  UDG_INLINE static std::int32_t score(std::uint64_t key) {
    return static_cast<std::int32_t>(key >> 32 ^ 1U << 31);
  }
  UDG_INLINE static std::uint64_t least_of_level(std::uint64_t key) { return key >> 32 << 32; }
};

/// What a beam knows of a graph besides its points.
struct beam_entry {
  std::uint64_t key = 0;
  std::uint64_t hash = 0;
  std::int32_t edges = 0;
  std::uint8_t visits = 0;
  bool fresh = false;      // made in the latest step, rather than carried over from a stored beam
  bool canonical = false;  // its points are in canonical form
};

/// The few numbers that the host reads after a step.
struct step_counters {
  std::uint64_t kept;
  std::uint64_t hashed;
  std::uint64_t largest_group;
  std::uint64_t fresh_edges;      // one more than the most edges of a fresh graph
  std::uint64_t unvisited_edges;  // the same among those that had no visit
};

/// Independent beams, called groups, of graphs of one size. Slot = group × capacity + place.
struct beam_view {
  std::uint32_t vertices;
  std::uint32_t groups;
  std::uint32_t capacity;
  std::uint32_t state_words;
  std::uint32_t* sizes;
  beam_entry* entries;
  packed_point* all_points;
  std::uint8_t* all_degrees;
  std::uint64_t* all_states;

  UDG_KERNEL std::size_t slots() const { return std::size_t{groups} * capacity; }
  UDG_KERNEL std::size_t slot(std::size_t group, std::size_t place) const {
    return group * capacity + place;
  }
  UDG_KERNEL packed_point* points(std::size_t slot) const { return all_points + slot * vertices; }
  UDG_KERNEL std::uint8_t* degrees(std::size_t slot) const { return all_degrees + slot * vertices; }
  UDG_KERNEL std::uint64_t* state(std::size_t slot) const {
    return all_states + slot * state_words;
  }
  UDG_KERNEL graph_view operator[](std::size_t slot) const { return {points(slot), vertices}; }

  UDG_KERNEL bool holds(std::size_t slot) const {
    const auto number = static_cast<std::uint32_t>(slot);
    return number % capacity < sizes[number / capacity];
  }

  /// Copies a graph, which is then no longer fresh.
  template <kernel_team Team>
  UDG_DETAIL_OUTLINED void carry_over(Team team, std::size_t slot, const beam_view& from,
                                      std::size_t from_slot) const {
    team_copy(team, points(slot), from.points(from_slot), vertices);
    team_copy(team, degrees(slot), from.degrees(from_slot), vertices);
    team_copy(team, state(slot), from.state(from_slot), state_words);
    team.once([&] {
      entries[slot] = from.entries[from_slot];
      entries[slot].fresh = false;
    });
  }

  UDG_KERNEL void carve(arena& memory) {
    sizes = memory.take<std::uint32_t>(groups);
    entries = memory.take<beam_entry>(slots());
    all_points = memory.take<packed_point>(slots() * vertices);
    all_degrees = memory.take<std::uint8_t>(slots() * vertices);
    all_states = memory.take<std::uint64_t>(slots() * state_words);
  }
};

/// Graphs of up to `high` vertices.
struct start_rows {
  std::uint32_t high;
  std::uint32_t* sizes;
  packed_point* points;

  UDG_KERNEL graph_view operator[](std::size_t i) const { return {points + i * high, sizes[i]}; }
};

inline std::size_t bytes_of(beam_view shape) {
  arena measure;
  shape.carve(measure);
  return measure.used();
}

}  // namespace udg::detail
