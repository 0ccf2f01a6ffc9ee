#pragma once

#include "udg/search/race.hpp"

#include <algorithm>
#include <map>

#include "udg/backend/threads.hpp"

UDG_DETAIL_BEGIN_HOST_CODE
namespace udg {
namespace detail {

UDG_DETAIL_ONCE std::vector<size_band> bands_of(const std::vector<std::size_t>& sizes) {
  constexpr std::size_t first_band = 128;
  std::vector<size_band> bands;
  for (const std::size_t n : sizes) {
    if (bands.empty() || n > std::max(first_band, bands.back().low + bands.back().low / 5))
      bands.push_back({n, n, 0});
    bands.back().high = n;
    ++bands.back().count;
  }
  return bands;
}

/// Shortlists take milliseconds, and a search asks twice.
UDG_DETAIL_ONCE std::vector<std::string> shortlisted_names(const size_band& band) {
  thread_local std::map<std::size_t, std::vector<std::string>> known;
  std::vector<std::string> names;
  for (const std::size_t n : {band.high, band.low}) {
    if (known.size() > 1000) known.clear();
    if (!known.contains(n)) {
      for (const lattice_candidate& each : shortlist(n)) known[n].push_back(each.name);
    }
    for (const std::string& name : known[n]) {
      if (std::count(names.begin(), names.end(), name) == 0) names.push_back(name);
    }
  }
  return names;
}

}  // namespace detail

UDG_DETAIL_ONCE std::vector<any_lattice> lattices_for(const search_options& options) {
  std::vector<std::string> names;
  for (const detail::size_band& band : detail::bands_of(sizes_of(options))) {
    for (const std::string& name : detail::shortlisted_names(band)) {
      if (std::count(names.begin(), names.end(), name) == 0) names.push_back(name);
    }
  }
  std::vector<any_lattice> lattices(names.size(), moser_lattice::describe());
  for_each_on_host(names.size(), [&](std::size_t i) { lattices[i] = lattice_by_name(names[i]); });
  return lattices;
}

}  // namespace udg
UDG_DETAIL_END_HOST_CODE
