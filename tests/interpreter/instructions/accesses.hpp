#pragma once

// Loads, stores and atomics.

#include <bit>
#include <concepts>
#include <cstring>

#include "interpreter/instructions/registers.hpp"
#include "interpreter/machine/races.hpp"

namespace udg::interpreter {

inline u64 address_of(const instruction& i, u64 base) {
  return (base + i.offset) & (i.has_narrow_address ? 0xffffffff : ~u64{0});
}

template <std::integral T>
T read(const location& at, u32 part = 0) {
  T value;
  std::memcpy(&value, at.bytes + part * sizeof(T), sizeof(T));
  return value;
}

template <std::integral T>
void load(warp& w, const instruction& i, lane_mask active) {
  const warp_register& bases = w[i.address];
  const u32 size = sizeof(T) * i.count;
  const u32 first = std::countr_zero(active);
  const location one = locate(w, i, first, address_of(i, bases[first]), size);
  if (one.kind != space::local && is_uniform(bases, active)) {
    if (one.history != nullptr)
      watch_read(w, i, first, one, size, std::has_single_bit(active) ? one_thread : in_warp);
    for (u32 k = 0; k < i.count; ++k) put_all(w, i.results[k], active, read<T>(one, k));
    return;
  }
  for (const u32 lane : lanes_of{active}) {
    const location at = locate(w, i, lane, address_of(i, bases[lane]), size);
    if (at.history != nullptr) watch_read(w, i, lane, at, size, one_thread);
    for (u32 k = 0; k < i.count; ++k) w.registers[i.results[k]][lane] = bits_of(read<T>(at, k));
  }
}

/// Calls values_for(lane, location, values) and writes those, in an order of lanes that changes.
template <std::integral T, std::invocable<u32, const location&, T*> Values>
[[gnu::always_inline]] inline void write_lanes(warp& w, const instruction& i, lane_mask active,
                                               Values values_for) {
  const u32 size = sizeof(T) * i.count;
  const int turn = gpu.random() % warp_size;
  for (const u32 turned : lanes_of{std::rotr(active, turn)}) {
    const u32 lane = (turned + turn) % warp_size;
    const location at = locate(w, i, lane, address_of(i, w[i.address][lane]), size);
    if (at.kind == space::parameter) fault(w, i, lane, "write to a kernel's parameter");
    T values[4];
    values_for(lane, at, values);
    if (at.history != nullptr) watch_write(w, i, lane, at, size, values);
    for (u32 k = 0; k < i.count; ++k) std::memcpy(at.bytes + k * sizeof(T), values + k, sizeof(T));
  }
}

template <std::integral T>
void store(warp& w, const instruction& i, lane_mask active) {
  write_lanes<T>(w, i, active, [&](u32 lane, const location&, T* values) {
    for (u32 k = 0; k < i.count; ++k) values[k] = as<T>(w[i.sources[k]][lane]);
  });
}

template <std::integral T, std::invocable<T, T, T> Combine>
void atomic(warp& w, const instruction& i, lane_mask active) {
  write_lanes<T>(w, i, active, [&](u32 lane, const location& at, T* after) {
    if (at.kind == space::local) fault(w, i, lane, "atomic on local memory");
    *after = Combine{}(read<T>(at), as<T>(w[i.sources[0]][lane]), as<T>(w[i.sources[1]][lane]));
    w.registers[i.results[0]][lane] = bits_of(read<T>(at));
  });
}

}  // namespace udg::interpreter
