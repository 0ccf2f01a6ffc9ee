#pragma once

// A search on several lattices may race them: see lattice_choice.

#include <vector>

#include "udg/lattice/candidates.hpp"
#include "udg/search/options.hpp"
#include "udg/search/state.hpp"

namespace udg {

/// The lattices that a search with these options tries when it is given none.
std::vector<any_lattice> lattices_for(const search_options& options);

}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/search/detail/core/race.ipp"
#endif
