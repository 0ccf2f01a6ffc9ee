#pragma once

#include "udg/search/race.hpp"

#include <algorithm>

#include "udg/backend/threads.hpp"

namespace udg {
namespace detail {

// Above the cheap sizes, the greatest size of a band is at most 20% above its least size.
UDG_DETAIL_ONCE std::vector<size_band> bands_of(const std::vector<std::size_t>& sizes) {
  std::vector<size_band> bands;
  for (const std::size_t n : sizes) {
    if (bands.empty() || n > std::max(largest_cheap_size, bands.back().low + bands.back().low / 5))
      bands.push_back({n, n, 0});
    bands.back().high = n;
    ++bands.back().count;
  }
  return bands;
}

UDG_DETAIL_ONCE std::vector<std::string> shortlisted_names(
    const std::vector<lattice_candidate>& candidates, const std::vector<size_band>& bands) {
  std::vector<std::string> names;
  const auto add = [&](std::size_t n) {
    for (const lattice_candidate& each : shortlist_among(candidates, n)) {
      if (std::count(names.begin(), names.end(), each.name) == 0) names.push_back(each.name);
    }
  };
  for (const size_band& band : bands) {
    add(band.high);
    if (band.low != band.high) add(band.low);
  }
  return names;
}

}  // namespace detail

UDG_DETAIL_ONCE std::vector<any_lattice> lattices_for(const search_options& options) {
  if (options.constraint.runs_in_kernels())
    return options.constraint.model_->lattices_for(sizes_of(options));
  const std::vector<std::string> names =
      detail::shortlisted_names(lattice_candidates(), detail::bands_of(sizes_of(options)));
  std::vector<any_lattice> lattices(names.size(), moser_lattice::describe());
  for_each_on_host(names.size(), [&](std::size_t i) { lattices[i] = lattice_by_name(names[i]); });
  return lattices;
}

}  // namespace udg
