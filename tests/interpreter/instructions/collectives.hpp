#pragma once

// The instructions in which the lanes of a warp exchange values. The scheduler has brought their
// members together.

#include <concepts>

#include "interpreter/instructions/registers.hpp"

namespace udg::interpreter {

inline lane_mask members_of(const warp& w, const instruction& i, lane_mask active, u32 lane) {
  return active & w[i.members][lane];
}

inline void synchronize_warp(warp& w, const instruction&, lane_mask active) {
  // Lanes outside its mask are not ordered by it, and the detector has one clock for a warp.
  if (active == w.alive) w.sync_time = ++gpu.clock;
}

enum shuffle_mode : u8 { by_index, shuffle_up, shuffle_down, butterfly };

inline void shuffle(warp& w, const instruction& i, lane_mask active) {
  const warp_register values = w[i.sources[0]];
  lane_mask valid = 0;
  for (const u32 own : lanes_of{active}) {
    const s32 lane = own;
    const s32 given = w[i.sources[1]][own] % warp_size;
    const s32 bounds = w[i.sources[2]][own];
    const s32 segment = bounds >> 8 & 31;
    const s32 limit = (lane & segment) | (bounds & 31 & ~segment);
    const s32 choices[] = {(lane & segment) | (given & ~segment), lane - given, lane + given,
                           lane ^ given};
    const bool is_valid =
        i.mode == shuffle_up ? choices[i.mode] >= limit : choices[i.mode] <= limit;
    const u32 from = is_valid ? choices[i.mode] : lane;
    valid |= u32{is_valid} << own;
    const bool is_there = (members_of(w, i, active, own) >> from & 1) != 0;
    if (!is_there) finding("shuffle from an absent lane", i.place);
    w.registers[i.results[0]][own] = static_cast<u32>(is_there ? values[from] : gpu.random());
  }
  if (i.results[1] != 0) put_predicate(w, i.results[1], active, valid);
}

enum vote_mode : u8 { ballot, vote_all, vote_any, vote_alike };

inline void vote(warp& w, const instruction& i, lane_mask active) {
  const lane_mask ayes = predicate_of(w, i, 0) & active;
  const warp_register& members = w[i.members];
  if (i.mode == ballot)
    return put(w, i.results[0], active, [&](u32 lane) { return ayes & members[lane]; });
  put_predicate(w, i.results[0], active, lanes_where([&](u32 lane) {
                  const bool all = (active & ~ayes & members[lane]) == 0;
                  const bool any = (ayes & members[lane]) != 0;
                  return i.mode == vote_all ? all : i.mode == vote_any ? any : all || !any;
                }));
}

template <std::integral T, std::invocable<T, T, T> Combine>
void reduce_lanes(warp& w, const instruction& i, lane_mask active) {
  const warp_register values = w[i.sources[0]];
  while (active != 0) {
    const lane_mask members = members_of(w, i, active, std::countr_zero(active));
    T total = as<T>(values[std::countr_zero(members)]);
    for (const u32 lane : lanes_of{members & (members - 1)})
      total = Combine{}(total, as<T>(values[lane]), T{});
    put_all(w, i.results[0], members, bits_of(total));
    active &= ~members;
  }
}

template <std::integral T>
void match_any(warp& w, const instruction& i, lane_mask active) {
  const warp_register values = w[i.sources[0]];
  for (const u32 lane : lanes_of{active}) {
    w.registers[i.results[0]][lane] = members_of(w, i, active, lane) & lanes_where([&](u32 other) {
                                        return as<T>(values[other]) == as<T>(values[lane]);
                                      });
  }
}

}  // namespace udg::interpreter
