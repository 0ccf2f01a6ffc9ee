#pragma once

// Which lattices take part in a race, and at which sizes. See lattice_choice.

#include <cstddef>
#include <string>
#include <vector>

#include "udg/lattice/candidates.hpp"
#include "udg/search/options.hpp"
#include "udg/search/state.hpp"

namespace udg {
namespace detail {

/// Graphs up to this n are cheap, and their records settle soon. These sizes form the first band of
/// a race, and all get about the same effort.
inline constexpr std::size_t largest_cheap_size = 128;

struct size_band {
  std::size_t low;
  std::size_t high;
  std::size_t count;  // The number of sizes in the band that the search was asked for.
};

/// Divides rising sizes into bands, each narrow enough for one shortlist to suit all its sizes.
std::vector<size_band> bands_of(const std::vector<std::size_t>& sizes);

/// The names on the shortlists of the least and the greatest size of each band.
std::vector<std::string> shortlisted_names(const std::vector<lattice_candidate>& candidates,
                                           const std::vector<size_band>& bands);

}  // namespace detail

/// The lattices that a search with these options tries when it is given none. Under a constraint
/// they are meant for lattice_choice::race, and otherwise for lattice_choice::shortlist.
std::vector<any_lattice> lattices_for(const search_options& options);

}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/search/detail/core/bands.ipp"
#endif
