#pragma once

// The batch and the memory of a search depend on each other, so they are chosen together.

#include <cstddef>
#include <vector>

#include "udg/backend/backend.hpp"
#include "udg/ops/steps.hpp"
#include "udg/search/context.hpp"
#include "udg/search/machine.hpp"

namespace udg {
namespace detail {

/// The batch that the options give, or else usual_batch.
inline std::size_t batch_for(const search_options& options) {
  return or_default(options.batch, usual_batch);
}

}  // namespace detail

inline namespace UDG_DETAIL_BACKEND {

/// The teams and the memory of the backend that this code was built for.
inline machine this_machine() {
  return {team_count(), detail::device_memory_bytes(), backend_name == "cuda"};
}

/// The batch, the memory and the visitation bits with which `auto`, `anneal` or `sweep` fills a
/// machine. A batch in the options is kept. The search gets at least the memory in the options, and
/// exactly that with `rule.keeps_memory`. But it never gets more than three quarters of a GPU's.
search_size size_search(const std::vector<any_lattice>& lattices, const search_options& options,
                        const machine& host, sizing_rule rule = {});

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/search/detail/sizing.ipp"
#endif
