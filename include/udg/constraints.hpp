#pragma once

// Constraints, and the choice of lattices for a question. udg.hpp leaves this out, so that a search
// without a constraint does not pay for compiling it.

#include <functional>
#include <string>
#include <vector>

#include "udg/ops/min_distance.hpp"
#include "udg/ops/triangle_free.hpp"
#include "udg/search/detail/constraint/model.hpp"
#include "udg/search/options.hpp"

namespace udg::inline UDG_DETAIL_BACKEND {

/// The lattices to race for these options, with an edge at each of these distances. Once go_on()
/// says no, it chooses by the trials so far.
inline std::vector<any_lattice> lattices_for(const search_options& options,
                                             const std::vector<std::string>& distances,
                                             const std::function<bool()>& go_on) {
  for (const std::string& each : distances) detail::parse_length(each);  // for its errors
  const auto model =
      std::static_pointer_cast<const detail::host_constraint>(options.constraint.model_);
  const auto test_on = [&](const any_lattice& lattice) {
    return model ? model->test_on(lattice) : detail::host_test{};
  };
  return detail::choose_by_trial(sizes_of(options), distances, test_on, go_on);
}

inline std::vector<any_lattice> lattices_for(const search_options& options,
                                             const std::vector<std::string>& distances) {
  return lattices_for(options, distances, [] { return true; });
}

}  // namespace udg::inline UDG_DETAIL_BACKEND
