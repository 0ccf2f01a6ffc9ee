#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>

#include "udg/error.hpp"

namespace udg::detail {

/// How a strategy's memory is divided, in bytes. Every share is set here.
struct memory_plan {
  std::size_t whole;
  std::size_t visitation = 0;  // The stepper's visitation table takes this much.

  std::size_t usual_visitation = whole / 2;
  std::size_t most_visitation = whole / 4 * 3;

  // Beams share what the table leaves.
  std::size_t living_beams = (whole - visitation) / 2;
  std::size_t one_beam = (whole - visitation) / 4;
  std::size_t beam_scratch = (whole - visitation) / 4;
  std::size_t candidates = (whole - visitation) / 8;

  // Annealing holds its memory only during a launch, which has either windows or shells.
  std::size_t window_scratch = whole / 2;
  std::size_t shell_scratch = whole;  // The snapshots are taken out of this.
  std::size_t snapshots = whole / 4;

  // That is why, in `auto`, annealing may take most of the memory although the beams get half. The
  // beams divide their half by a plan of their own.
  std::size_t beams_in_auto = whole / 2;
  std::size_t annealing_in_auto = whole - std::min(whole / 2, std::size_t{32} << 20);

  using share = std::size_t memory_plan::*;

  /// The whole memory with which a share gets so many bytes. The share must be a fixed fraction.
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
