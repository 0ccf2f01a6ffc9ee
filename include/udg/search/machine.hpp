#pragma once

// What size_search() takes and gives. It needs no Thrust.

#include <cstddef>

namespace udg {

/// The batch of a search that names none.
inline constexpr std::size_t usual_batch = 16;

struct machine {
  std::size_t teams;  ///< threads, or warps
  std::size_t memory_bytes;
  bool is_gpu = false;
};

struct sizing_rule {
  bool keeps_memory = false;
  bool beams_at_every_size = false;  ///< as in `sweep`, while `auto` has them only for small graphs
};

struct search_size {
  std::size_t batch;
  std::size_t memory_bytes;  ///< for search_options
  std::size_t teams;         ///< that have room to work at once, even on the largest graphs
};

}  // namespace udg
