#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>

#include "udg/error.hpp"

namespace udg::detail {

/// What a strategy's memory is spent on. Every share is set here.
struct memory_plan {
  std::size_t whole;
  std::size_t visitation = 0;  // what the stepper's table takes

  std::size_t usual_visitation = whole / 2;
  std::size_t most_visitation = whole / 4 * 3;

  // Beams share what the table leaves.
  std::size_t living_beams = (whole - visitation) / 2;
  std::size_t one_beam = (whole - visitation) / 4;
  std::size_t beam_scratch = (whole - visitation) / 4;
  std::size_t candidates = (whole - visitation) / 8;

  // Annealing holds its memory only during a launch, in windows or in shells.
  std::size_t window_scratch = whole / 2;
  std::size_t shell_scratch = whole;  // less what the snapshots take
  std::size_t snapshots = whole / 4;

  // So in `auto` it needs little beside the beams, which have a plan of their own.
  std::size_t beams_in_auto = whole / 2;
  std::size_t annealing_in_auto = whole - std::min(whole / 2, std::size_t{32} << 20);

  using share = std::size_t memory_plan::*;

  /// The whole of which a share is so many bytes, for a share that is a fraction.
  static std::size_t whole_for(share part, std::size_t bytes) {
    constexpr std::size_t sample = 1024;
    return bytes * sample / (memory_plan{sample}.*part);
  }
};

inline void require_memory(std::size_t needed, std::size_t budget, std::string_view what) {
  if (needed > budget) {
    throw limit_error(
        "{} needs {} MiB, over its limit of {} MiB within the memory budget; lower "
        "the width, the batch or the number of vertices, or allow more memory",
        what, (needed >> 20) + 1, budget >> 20);
  }
}

}  // namespace udg::detail
