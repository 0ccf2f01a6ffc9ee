#pragma once

// The part of a saved search that comes before its strategies.

#include "udg/search/detail/core/scheduler.hpp"
#include "udg/search/state.hpp"

namespace udg::detail {

void save_search(state_writer& out, const session& shared, const scheduler& turns);

/// Rechecks what it loads. Sets in.version_, which the strategies then read.
void load_search(state_reader& in, session& shared, scheduler& turns);

}  // namespace udg::detail

#ifndef UDG_COMPILED
#include "udg/search/detail/core/saved_state.ipp"
#endif
