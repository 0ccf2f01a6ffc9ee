#pragma once

// The arguments and the result of size_search(). They are apart from sizing.hpp, so that code
// without Thrust can use them.

#include <cstddef>

namespace udg {
namespace detail {

/// The batch of a search whose options give none. It is the same on every machine, so that the
/// results are the same too.
inline constexpr std::size_t usual_batch = 16;

/// The bits of the visitation table that the narrow beams of a usual batch share.
inline constexpr std::size_t usual_sweep_bits = 20;

}  // namespace detail

/// What a search can use of a computer or of a GPU.
struct machine {
  std::size_t teams;  ///< The number of threads, or of a GPU's warps, that work at once.
  std::size_t memory_bytes;
  bool is_gpu = false;
};

/// What size_search() must respect.
struct sizing_rule {
  /// The search gets no more memory than its options give.
  bool keeps_memory = false;
  /// The strategy has beams at every size, as `sweep` does. `auto` has them only for small graphs.
  bool beams_at_every_size = false;
  /// The records must not depend on the machine.
  bool is_repeatable = false;
};

/// Copy `batch`, `memory_bytes` and `visitation_bits` into the search_options.
struct search_size {
  std::size_t batch;
  std::size_t memory_bytes;
  /// The number of teams that have enough memory to work at once, even on the largest graphs.
  std::size_t teams;
  /// A large batch needs more bits than usual. 0 leaves the choice to the strategy.
  std::size_t visitation_bits = 0;
  /// This is false if a GPU's memory is too small for the batch, or so small as to change the
  /// records.
  bool fits = true;
};

}  // namespace udg
