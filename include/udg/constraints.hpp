#pragma once

// Constraints, and the choice of lattices for a question. udg.hpp leaves this header out, so that a
// search without a constraint does not pay for compiling it.

#include <functional>
#include <string>
#include <vector>

#include "udg/ops/constraint.hpp"
#include "udg/ops/min_distance.hpp"
#include "udg/ops/triangle_free.hpp"
#include "udg/search/detail/constraint/model.hpp"
#include "udg/search/options.hpp"

namespace udg::inline UDG_DETAIL_BACKEND {

/// The lattices to race for these options, with an edge at each of these distances. They are chosen
/// by trying simple shapes on many lattices. Once go_on() returns false, the trials so far decide.
inline std::vector<any_lattice> lattices_for(const search_options& options,
                                             const std::vector<std::string>& distances,
                                             const std::function<bool()>& go_on) {
  return detail::lattices_by_trial(sizes_of(options), distances, options.constraint.model_.get(),
                                   go_on);
}

inline std::vector<any_lattice> lattices_for(const search_options& options,
                                             const std::vector<std::string>& distances) {
  return lattices_for(options, distances, [] { return true; });
}

}  // namespace udg::inline UDG_DETAIL_BACKEND
