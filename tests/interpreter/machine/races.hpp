#pragma once

// The race detector. Two accesses to a byte race if one writes, no barrier of their scope lies
// between them, and they are not both strong. A vote or a shuffle orders nothing.

#include <algorithm>

#include "interpreter/machine/memory.hpp"

namespace udg::interpreter {

/// The scope in which `earlier` is not ordered before an access by `thread`; one_thread if it is.
inline scope unordered(const warp& w, const touch& earlier, u32 thread, scope spread) {
  if (earlier.time < gpu.launch_time) return one_thread;
  const u32 difference = earlier.thread ^ thread;
  const scope apart = difference >> thread_bits != 0 ? in_grid
                      : difference >= warp_size      ? in_block
                      : difference != 0              ? in_warp
                                                     : one_thread;
  const scope widest = std::max({spread, static_cast<scope>(earlier.spread), apart});
  const u32 ordered_before = widest == in_grid    ? 0
                             : widest == in_block ? w.home->barrier_time
                                                  : w.sync_time;
  return earlier.time >= ordered_before ? widest : one_thread;
}

/// `spread` is in_warp if the lane stands for several that read the same bytes.
inline void watch_read(const warp& w, const instruction& i, u32 lane, const location& at, u32 size,
                       scope spread) {
  const u32 thread = w.first_thread + lane;
  for (byte_history* byte = at.history; byte != at.history + size; ++byte) {
    if (at.kind == space::shared && byte->write.time == 0 && !gpu.running->is_from_cub)
      finding("read of shared memory never written", i.place);
    const scope after_write = unordered(w, byte->write, thread, spread);
    if (after_write != one_thread && !(i.is_strong && byte->write.is_strong))
      finding("race: read after write", i.place, byte->write.place, after_write);
    const scope after_read = unordered(w, byte->read, thread, spread);
    byte->read = {gpu.clock, thread, std::max(after_read, spread),
                  i.is_strong && (after_read == one_thread || byte->read.is_strong), i.place};
  }
}

/// Call it before the bytes change to `next`.
inline void watch_write(const warp& w, const instruction& i, u32 lane, const location& at, u32 size,
                        const void* next) {
  const u32 thread = w.first_thread + lane;
  for (u32 b = 0; b < size; ++b) {
    byte_history& byte = at.history[b];
    const bool stays = at.bytes[b] == static_cast<const u8*>(next)[b];
    // An atomic on a word does not touch the bytes that it leaves as they were.
    if (stays && i.is_strong && (at.kind != space::shared || byte.write.time != 0)) continue;
    const bool both_strong = i.is_strong && byte.write.is_strong;
    const scope after_write = unordered(w, byte.write, thread, one_thread);
    if (after_write != one_thread && !both_strong)
      finding("race: write after write", i.place, byte.write.place, after_write);
    const scope after_read = unordered(w, byte.read, thread, one_thread);
    if (after_read != one_thread && !stays && !(i.is_strong && byte.read.is_strong))
      finding("race: write after read", i.place, byte.read.place, after_read);
    byte.write = {gpu.clock, thread, both_strong ? after_write : one_thread, i.is_strong, i.place};
  }
}

}  // namespace udg::interpreter
