#pragma once

// What size_search() takes and gives. It needs no Thrust.

#include <cstddef>

namespace udg {

/// The batch of a search that names none.
inline constexpr std::size_t usual_batch = 16;

/// The bits of the visitation table that the narrow beams of such a batch share.
inline constexpr std::size_t usual_sweep_bits = 20;

struct machine {
  std::size_t teams;  ///< threads, or warps
  std::size_t memory_bytes;
  bool is_gpu = false;
};

struct sizing_rule {
  bool keeps_memory = false;
  bool beams_at_every_size = false;  ///< as in `sweep`, while `auto` has them only for small graphs
  bool is_repeatable = false;        ///< the records must not depend on the machine
};

struct search_size {
  std::size_t batch;
  std::size_t memory_bytes;         ///< for search_options
  std::size_t teams;                ///< that have room to work at once, even on the largest graphs
  std::size_t visitation_bits = 0;  ///< for search_options; more than usual for a large batch
  bool fits =
      true;  ///< otherwise a GPU's memory is too small for the batch, or would change the records
};

}  // namespace udg
