#pragma once

// Long items in short launches. Each team takes items from one queue, and leaves off in the middle
// of one when its allowance is spent, so that Ctrl-C and a display's watchdog are never kept
// waiting.

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "udg/backend/detail/atomics.hpp"
#include "udg/backend/detail/buffer.hpp"
#include "udg/backend/team.hpp"

namespace udg::detail {

struct slice {
  bool resumes;        // the scratch is as the last call for this item left it
  std::int64_t moves;  // still allowed; a kernel takes off what it does
};

/// It returns whether it has finished the item. Where it pauses must not show in its results.
template <class Kernel>
concept resumable_kernel =
    std::is_trivially_copyable_v<Kernel> &&
    std::predicate<const Kernel&, const backend_team&, std::size_t, arena, slice&>;

/// Places in the words that the teams share.
struct item_queue {
  static constexpr std::size_t next = 0;
  static constexpr std::size_t finished = 1;
  static constexpr std::size_t paused = 2;  // for each team, one more than its item; else 0

  static std::size_t words(std::size_t teams) { return paused + teams; }
};

/// Four warps then stay within the 48 KiB that every GPU gives a block.
inline constexpr std::size_t most_fast_bytes = std::size_t{12} << 10;

template <resumable_kernel Kernel>
struct sliced_kernel {
  static constexpr bool is_hot = true;

  Kernel kernel;
  std::size_t count;
  std::uint64_t* queue;
  unsigned char* scratch;
  std::size_t stride;
  std::int64_t allowance;

  /// Fast memory does not outlive a launch, so it rests at the start of the team's scratch.
  template <kernel_team Team>
  UDG_INLINE void operator()(const Team& team, std::size_t place, arena given) const {
    const fast_memory fast = given.fast();
    unsigned char* own = scratch + place * stride;
    std::uint64_t& paused = queue[item_queue::paused + place];
    slice left{paused != 0, allowance};
    if (left.resumes) team_copy(team, fast.start, own, fast.bytes);
    std::uint64_t item = paused - 1;
    for (bool done = true; done && left.moves > 0; left.resumes = false) {
      if (!left.resumes) item = team.once([&] { return atomic_add(queue + item_queue::next, 1); });
      if (item >= count) return;
      done = kernel(team, item, arena(own + fast.bytes, fast), left);
      team.once([&] {
        paused = done ? 0 : item + 1;
        if (done) atomic_add(queue + item_queue::finished, 1);
      });
      if (!done) team_copy(team, own, fast.start, fast.bytes);
    }
  }
};

inline namespace UDG_DETAIL_BACKEND {

/// About a tenth of a second, taking a warp to be twenty times as slow as a core. Tests lower it.
inline std::int64_t moves_per_slice = backend_name == "cuda" ? 1 << 16 : 1 << 20;

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg::detail
