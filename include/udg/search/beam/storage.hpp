#pragma once

#include <cstddef>
#include <cstdint>

#include "udg/backend/bits.hpp"
#include "udg/backend/buffer.hpp"
#include "udg/batch/views.hpp"

namespace udg::detail {

/// The order of selection, in one integer: the score, then siblings taking turns, then chance.
struct priority {
  static constexpr int score_shift = 40;
  static constexpr std::int32_t score_bias = 1 << 23;

  UDG_INLINE static std::uint64_t with_score(std::uint64_t key, std::int32_t score) {
    const std::uint64_t field = greatest(score, -score_bias) + score_bias;
    return field << score_shift | (key & ((1ULL << score_shift) - 1));
  }

  /// `turn` counts the earlier siblings with the same score.
  UDG_INLINE static std::uint64_t make(std::int32_t score, std::uint32_t turn,
                                       std::uint64_t chance) {
    return with_score(std::uint64_t{0xffff - least(turn, 0xffffU)} << 24 | chance >> 40, score);
  }

  UDG_INLINE static std::uint64_t level(std::uint64_t key) { return key >> score_shift; }
};

/// What a beam knows of a graph besides its points.
struct beam_entry {
  std::uint64_t key;
  std::uint64_t hash;
  std::int32_t edges;
  std::uint8_t visits;
  bool hashed;
  bool fresh;     // made in the latest step, rather than carried over from a stored beam
  bool rejected;  // not a child that the operation proposes
};

/// A graph not built yet: the point to add to a parent, or the vertex to remove.
struct candidate {
  beam_entry entry;
  std::uint64_t move;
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

  UDG_KERNEL void carve(arena& memory) {
    sizes = memory.take<std::uint32_t>(groups);
    entries = memory.take<beam_entry>(slots());
    all_points = memory.take<packed_point>(slots() * vertices);
    all_degrees = memory.take<std::uint8_t>(slots() * vertices);
    all_states = memory.take<std::uint64_t>(slots() * state_words);
  }
};

inline std::size_t bytes_of(beam_view shape) {
  arena measure;
  shape.carve(measure);
  return measure.used();
}

inline namespace UDG_DETAIL_BACKEND {

class beam {
 public:
  const beam_view& view() const { return view_; }
  std::size_t vertices() const { return view_.vertices; }

  /// Takes the first four members of `shape`. The contents are then undefined.
  void reshape(const beam_view& shape) {
    view_ = shape;
    arena memory(memory_.reserve(bytes_of(shape)));
    view_.carve(memory);
  }

 private:
  buffer<unsigned char> memory_;
  beam_view view_{};
};

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg::detail
