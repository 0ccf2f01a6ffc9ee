#pragma once

// The batch and the memory of a search, chosen together for a machine.

#include <cstddef>
#include <vector>

#include "udg/backend/backend.hpp"
#include "udg/ops/steps.hpp"
#include "udg/search/context.hpp"
#include "udg/search/machine.hpp"

namespace udg::inline UDG_DETAIL_BACKEND {

inline machine this_machine() {
  return {team_count(), device_memory_bytes(), backend_name == "cuda"};
}

/// Sizes `auto`, `anneal` or `sweep` to fill a machine. A batch in the options is kept. Their
/// memory is kept if `rule` says so, and is otherwise the least that is given.
search_size size_search(const std::vector<any_lattice>& lattices, const search_options& options,
                        const machine& host, sizing_rule rule = {});

/// The options' batch, or else the default. On the host that is the same for any number of threads,
/// so that results are. A GPU gets as many as fill it within the options' memory.
inline std::size_t batch_for([[maybe_unused]] const any_lattice& lattice,
                             const search_options& options) {
  if (options.batch != 0) return options.batch;
#ifdef UDG_DETAIL_CUDA
  return size_search({lattice}, options, this_machine(),
                     {.keeps_memory = true,
                      .beams_at_every_size = options.max_vertices <= limits::beam_vertices})
      .batch;
#else
  return usual_batch;
#endif
}

}  // namespace udg::inline UDG_DETAIL_BACKEND

#ifndef UDG_COMPILED
#include "udg/search/detail/sizing.ipp"
#endif
