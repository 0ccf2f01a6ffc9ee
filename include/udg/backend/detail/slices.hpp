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

/// Takes long work through its passes over several slices. Each slice calls them all from the top,
/// and those that are done return at once.
class pacer {
 public:
  struct bookmark {
    std::uint32_t pass = 0;
    std::uint32_t item = 0;
  };

  UDG_KERNEL pacer(bookmark& at, slice& left) : at_(at), left_(left) {}

  /// Calls work(first, end) on stretches of so many items, each of about `steps` turns of an inner
  /// loop. Returns false if the slice ends first.
  template <std::invocable<std::uint32_t, std::uint32_t> Work>
  UDG_INLINE bool pass(std::uint32_t items, std::uint64_t steps, Work work) {
    constexpr std::int64_t steps_per_move = 128;
    if (passes_++ < at_.pass) return true;
    while (at_.item < items) {
      if (left_.moves <= 0) return false;
      const std::uint32_t count =
          least<std::uint64_t>(items - at_.item, left_.moves * steps_per_move / (steps + 1) + 1);
      work(at_.item, at_.item + count);
      at_.item += count;
      left_.moves -= count * steps / steps_per_move + 1;
    }
    at_ = {at_.pass + 1, 0};
    return true;
  }

  /// A pass that is short enough to do whole.
  template <std::invocable Work>
  UDG_INLINE bool whole(std::uint64_t steps, Work work) {
    return pass(1, steps, [&](std::uint32_t, std::uint32_t) { work(); });
  }

 private:
  bookmark& at_;
  slice& left_;
  std::uint32_t passes_ = 0;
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

/// No kernel gains by more.
inline constexpr std::size_t most_fast_bytes = std::size_t{10} << 10;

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
    auto* fast_words = reinterpret_cast<std::uint64_t*>(fast.start);
    auto* resting_words = reinterpret_cast<std::uint64_t*>(own);
    std::uint64_t& paused = queue[item_queue::paused + place];
    slice left{paused != 0, allowance};
    // Even a new item gets a copy, as scans read past the last site before they mask it off.
    team_copy(team, fast_words, resting_words, fast.bytes / 8);
    std::uint64_t item = paused - 1;
    for (bool done = true; done && left.moves > 0; left.resumes = false) {
      if (!left.resumes) item = team.once([&] { return atomic_add(queue + item_queue::next, 1); });
      if (item >= count) return;
      done = kernel(team, item, arena(own + fast.bytes, fast), left);
      team.once([&] {
        paused = done ? 0 : item + 1;
        if (done) atomic_add(queue + item_queue::finished, 1);
      });
      if (!done) team_copy(team, resting_words, fast_words, fast.bytes / 8);
    }
  }
};

inline namespace UDG_DETAIL_BACKEND {

/// For a warp, under 30 million instructions; for a thread, under a tenth of a second. Tests lower
/// it.
inline std::int64_t moves_per_slice = backend_name == "cuda" ? 1 << 15 : 1 << 20;

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg::detail
