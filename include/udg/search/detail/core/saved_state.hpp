#pragma once

// The part of a saved search that comes before its strategies.

#include <vector>

#include "udg/search/detail/core/contest.hpp"
#include "udg/search/state.hpp"

namespace udg::detail {

void save_search(state_writer& out, const session& search, const std::vector<contest>& contests);

/// Also rechecks the graphs that it loads. Afterwards, in.version() tells the strategies the
/// format.
void load_search(state_reader& in, session& search, std::vector<contest>& contests);

}  // namespace udg::detail

#ifndef UDG_COMPILED
#include "udg/search/detail/core/saved_state.ipp"
#endif
