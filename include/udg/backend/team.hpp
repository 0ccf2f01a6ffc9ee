#pragma once

// A team is the unit that works on one graph inside a kernel. On the host it is one thread, which
// is a team of one lane. On a GPU it is a warp of 32 lanes. Every lane of a team runs the kernel's
// control flow with the same values. Memory is written only inside for_each() and once(), which
// wait for all the lanes before they start and before they return.

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "udg/backend/detail/atomics.hpp"
#include "udg/backend/detail/bits.hpp"
#include "udg/backend/detail/byte_masks.hpp"
#include "udg/detail/build.hpp"

namespace udg {

/// The team that a kernel is given. It has these members:
/// - for_each(count, body) calls body(i) for each i below `count`, spread over the lanes.
/// - once(action) calls action() on one lane, and returns its integer result, if any, to all lanes.
/// - reduce(count, neutral, term, combine) combines term(i) over all i below `count`. The order is
///   unspecified, so `combine` must be associative and commutative.
/// Models: detail::thread_team and detail::warp_team. Users do not write their own.
template <class Team>
concept kernel_team =
    requires(const Team& team, std::uint32_t (*body)(std::uint32_t), void (*action)()) {
      team.for_each(1U, body);
      team.once(action);
      { team.reduce(1U, 0U, body, detail::sum_of{}) } -> std::same_as<std::uint32_t>;
    };

namespace detail {

/// Four 16-bit site numbers, the first in the low bits.
using site_quad = std::uint64_t;

/// The team of one thread on the host. `Masks` adds the operations on 64 bytes at once for one set
/// of vector instructions: see detail/byte_masks.hpp.
template <class Masks>
struct thread_team : Masks {
  static constexpr std::uint32_t width = 1;

  template <std::invocable<std::uint32_t> Body>
  [[gnu::always_inline]] void for_each(std::uint32_t count, Body body) const {
    for (std::size_t i = 0; i < count; ++i) body(i);
  }

  template <std::invocable Action>
  [[gnu::always_inline]] auto once(Action action) const {
    return action();
  }

  template <std::integral T, std::invocable<std::uint32_t> Term, std::invocable<T, T> Combine>
  [[gnu::always_inline]] T reduce(std::uint32_t count, T neutral, Term term,
                                  Combine combine) const {
    for (std::size_t i = 0; i < count; ++i) neutral = combine(neutral, T(term(i)));
    return neutral;
  }

  /// Calls write(i, k) for the k-th i that passes the test, and returns how many passed. The test
  /// of a later i may or may not see the earlier writes.
  template <std::predicate<std::uint32_t> Test, std::invocable<std::uint32_t, std::uint32_t> Write>
  [[gnu::always_inline]] std::uint32_t compact(std::uint32_t count, Test test, Write write) const {
    std::uint32_t passed = 0;
    for (std::size_t i = 0; i < count; ++i) {
      if (test(i)) write(i, passed++);
    }
    return passed;
  }

  /// Moves the nonzero words to the front, in their order, and returns their number.
  static std::uint32_t squeeze(std::uint32_t* words, std::uint32_t count) {
    std::uint32_t kept = 0;
    for (std::size_t i = 0; i < count; ++i) kept += (words[kept] = words[i]) != 0;
    return kept;
  }

  /// Adds one to a counter. Other lanes of the same for_each() may add to the same counter.
  static void increment(std::uint8_t* byte) { ++*byte; }
  static void increment(std::uint32_t* word) { ++*word; }

  /// Writes `value` into the slot if the slot holds 0, and returns whether it did. If several lanes
  /// try at once, only one succeeds.
  static bool claim(std::uint32_t* slot, std::uint32_t value) {
    if (*slot != 0) return false;
    *slot = value;
    return true;
  }

  /// Like increment(), but adds any `change` that keeps the byte between 0 and 255.
  static void add(std::uint8_t* byte, int change) { *byte += change; }

  /// Adds `change` to bytes[s] for each site s in the first `count` quads. The sites must be
  /// distinct. The array must have one more quad, which is read but not used.
  [[gnu::always_inline]] static void add_at(std::uint8_t* bytes, const site_quad* quads,
                                            std::uint32_t count, int change) {
    // Each quad is loaded one turn early, so that the load need not wait for the stores before it.
    site_quad next = quads[0];
    for (std::size_t i = 1; i <= count; ++i) {
      const site_quad quad = next;
      next = quads[i];
      for (int shift = 0; shift < 64; shift += 16) bytes[quad >> shift & 0xffff] += change;
    }
  }
};

using solo_team = thread_team<byte_masks>;

#ifdef __CUDACC__
/// The team of the 32 lanes of a warp. Each member does what its namesake in thread_team does.
struct warp_team {
  static constexpr std::uint32_t width = 32;
  static constexpr std::uint32_t masked_add_cost = 64;

  template <std::invocable<std::uint32_t> Body>
  __device__ __forceinline__ void for_each(std::uint32_t count, Body body) const {
    __syncwarp();
#pragma unroll 1  // a lane seldom has more than one item
    for (std::uint32_t i = lane(); i < count; i += width) body(i);
    __syncwarp();
  }

  template <std::invocable Action>
  __device__ __forceinline__ auto once(Action action) const {
    using result = decltype(action());
    if constexpr (std::is_void_v<result>) {
      for_each(1, [&](std::uint32_t) { action(); });
    } else {
      result value{};
      for_each(1, [&](std::uint32_t) { value = action(); });
      return static_cast<result>(__shfl_sync(all_lanes, +value, 0));
    }
  }

  template <std::integral T, std::invocable<std::uint32_t> Term, std::invocable<T, T> Combine>
  __device__ __forceinline__ T reduce(std::uint32_t count, T neutral, Term term,
                                      Combine combine) const {
    for_each(count, [&](std::uint32_t i) { neutral = combine(neutral, T(term(i))); });
#if __CUDA_ARCH__ >= 800
    if constexpr (sizeof(T) <= 4 && std::same_as<Combine, sum_of>)
      return __reduce_add_sync(all_lanes, +neutral);
    else if constexpr (sizeof(T) <= 4 && std::same_as<Combine, least_of>)
      return __reduce_min_sync(all_lanes, +neutral);
    else if constexpr (sizeof(T) <= 4 && std::same_as<Combine, greatest_of>)
      return __reduce_max_sync(all_lanes, +neutral);
    else
#endif
      return butterfly(neutral, combine);
  }

  template <std::predicate<std::uint32_t> Test, std::invocable<std::uint32_t, std::uint32_t> Write>
  __device__ __forceinline__ std::uint32_t compact(std::uint32_t count, Test test,
                                                   Write write) const {
    const std::uint32_t own_bit = 1U << lane();
    std::uint32_t passed = 0;
    __syncwarp();
    for (std::uint32_t first = 0; first < count; first += width) {
      const std::uint32_t i = first + lane();
      const std::uint32_t votes = __ballot_sync(all_lanes, i < count && test(i));
      __syncwarp();
      if ((votes & own_bit) != 0) write(i, passed + __popc(votes & (own_bit - 1)));
      __syncwarp();
      passed += __popc(votes);
    }
    return passed;
  }

  __device__ std::uint32_t squeeze(std::uint32_t* words, std::uint32_t count) const {
    std::uint32_t own = 0;
    return compact(
        count, [&](std::uint32_t i) { return (own = words[i]) != 0; },
        [&](std::uint32_t, std::uint32_t k) { words[k] = own; });
  }

  __device__ void increment(std::uint8_t* byte) const { add(byte, 1); }
  __device__ void increment(std::uint32_t* word) const { atomic_add(word, 1); }
  __device__ bool claim(std::uint32_t* slot, std::uint32_t value) const {
    return atomic_replace(slot, 0U, value) == 0;
  }

  /// CUDA has no atomic addition of bytes, so this adds to the word that holds the byte. The byte
  /// stays between 0 and 255, so nothing carries into the next byte.
  __device__ void add(std::uint8_t* byte, int change) const {
    const unsigned offset = reinterpret_cast<std::uintptr_t>(byte) % 4;
    atomicAdd(reinterpret_cast<unsigned*>(byte - offset), unsigned(change) << 8 * offset);
  }

  __device__ void add_at(std::uint8_t* bytes, const site_quad* quads, std::uint32_t count,
                         int change) const {
    for_each(4 * count,
             [&](std::uint32_t i) { bytes[quads[i / 4] >> i % 4 * 16 & 0xffff] += change; });
  }

  __device__ void add_masked(std::uint8_t* bytes, std::uint64_t up, std::uint64_t down) const {
    for_each(64, [&](std::uint32_t i) { bytes[i] += (up >> i & 1) - (down >> i & 1); });
  }

  __device__ std::uint64_t at_least(const std::uint8_t* bytes, std::uint8_t bar) const {
    return vote([&](std::size_t i) { return bytes[i] >= bar; });
  }

  __device__ std::uint64_t at_least(const std::uint8_t* bytes, const std::uint8_t* noise,
                                    std::uint8_t bar) const {
    return vote([&](std::size_t i) { return bytes[i] + noise[i] >= bar; });
  }

  __device__ std::uint64_t at_most(const std::uint8_t* bytes, const std::uint8_t* noise,
                                   std::uint8_t bar) const {
    return vote([&](std::size_t i) { return bytes[i] - noise[i] <= bar; });
  }

 private:
  static constexpr unsigned all_lanes = 0xffffffff;

  __device__ static std::uint32_t lane() { return threadIdx.x % width; }

  /// Combines the values of all the lanes, and returns the result to each.
  template <std::integral T, std::invocable<T, T> Combine>
  __device__ __forceinline__ static T butterfly(T own, Combine combine) {
    for (std::uint32_t step = width / 2; step > 0; step /= 2)
      own = combine(own, static_cast<T>(__shfl_xor_sync(all_lanes, +own, step)));
    return own;
  }

  /// Returns a word whose bit i is test(i), for each i below 64.
  template <std::predicate<std::size_t> Test>
  __device__ static std::uint64_t vote(Test test) {
    const std::uint64_t high = __ballot_sync(all_lanes, test(std::size_t{lane()} + width));
    return high << width | __ballot_sync(all_lanes, test(lane()));
  }
};

using backend_team = warp_team;
#else
using backend_team = solo_team;
#endif

/// The team to pass to a UDG_DETAIL_OUTLINED function. On the host its type is the same for every
/// set of vector instructions, so that the function is compiled only once.
template <kernel_team Team>
UDG_INLINE auto plain(const Team& team) {
  if constexpr (Team::width == 1) {
    return solo_team{};
  } else {
    return team;
  }
}

template <kernel_team Team, class T>
UDG_INLINE void team_fill(const Team& team, T* to, std::uint32_t count, T value) {
  team.for_each(count, [=](std::size_t i) { to[i] = value; });
}

template <kernel_team Team, class T>
UDG_INLINE void team_copy(const Team& team, T* __restrict to, const T* __restrict from,
                          std::uint32_t count) {
  team.for_each(count, [=](std::size_t i) { to[i] = from[i]; });
}

/// A range of consecutive items for one team. Items that take little work are handed out in blocks,
/// so that every lane has some, and one atomic operation serves the whole block.
struct item_block {
  static constexpr std::uint32_t most = 256;

  std::size_t first;
  std::uint32_t size;

  /// The number of blocks that so many items make, with `each` items in a block.
  UDG_KERNEL static std::size_t count_for(std::size_t items, std::uint32_t each = most) {
    return (items + each - 1) / each;
  }
  UDG_KERNEL item_block(std::size_t block, std::size_t items, std::uint32_t each = most)
      : first(block * each), size(first < items ? least<std::size_t>(items - first, each) : 0) {}
};

}  // namespace detail
}  // namespace udg
