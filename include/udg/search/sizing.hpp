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
/// memory is kept if `rule` says so, and is otherwise the least that is given. But a search on a
/// GPU never gets more than three quarters of its memory.
search_size size_search(const std::vector<any_lattice>& lattices, const search_options& options,
                        const machine& host, sizing_rule rule = {});

/// The options' batch, or else usual_batch. That is the same on every machine, so that results are.
inline std::size_t batch_for(const any_lattice&, const search_options& options) {
  return detail::or_default(options.batch, usual_batch);
}

}  // namespace udg::inline UDG_DETAIL_BACKEND

#ifndef UDG_COMPILED
#include "udg/search/detail/sizing.ipp"
#endif
