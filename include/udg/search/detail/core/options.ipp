#pragma once

#include "udg/search/options.hpp"

#include <algorithm>
#include <numeric>

#include "udg/search/detail/tuning_ranges.hpp"

namespace udg {
namespace detail {

inline void validate(const search_options& options) {
  if (options.max_vertices == 0) throw input_error("max_vertices must be at least 1");
  require_at_most(options.max_vertices, limits::search_vertices, "the number of vertices");
  for (const std::size_t n : options.at) {
    if (n == 0) throw input_error("a size to search at must be at least 1");
    require_at_most(n, limits::search_vertices, "the number of vertices");
  }
  require_at_most(options.at.empty() ? options.max_vertices : options.at.size(),
                  limits::search_sizes, "the number of sizes to search at");
  require_at_most(options.width, limits::width, "the width");
  require_at_most(options.batch, limits::batch, "the batch");
  require_at_most(options.visitation_bits, 36, "the number of visitation bits");
  validate(options.tuning);
  if (static_cast<bool>(options.objective) == options.objective.name.empty())
    throw input_error("an objective needs both a name and a function");
  if (options.constraint) {
    std::size_t largest = options.at.empty() ? options.max_vertices : 0;
    for (const std::size_t n : options.at) largest = std::max(largest, n);
    for (const graph& g : options.start) largest = std::max(largest, g.size());
    require_at_most(largest, limits::constrained_vertices,
                    "under a constraint, the number of vertices");
  }
  for (const graph& g : options.start) {
    if (g.size() == 0) throw input_error("a start graph has no points");
    require_at_most(g.size(), limits::search_vertices, "the size of a start graph");
  }
}

UDG_DETAIL_ONCE search_options normalized(const search_options& asked) {
  validate(asked);
  search_options options = asked;
  std::ranges::sort(options.at);
  options.at.erase(std::unique(options.at.begin(), options.at.end()), options.at.end());
  if (!options.at.empty()) options.max_vertices = options.at.back();
  // A race compares edge counts within bands of sizes, which does not suit such a search.
  if (evaluates_on_host(options)) options.choice = lattice_choice::in_turn;
  return options;
}

UDG_DETAIL_ONCE search_options options_on(const any_lattice& lattice,
                                          const search_options& options) {
  search_options own = options;
  std::erase_if(own.start, [&](const graph& g) { return g.lattice() != lattice; });
  return own;
}

}  // namespace detail

UDG_DETAIL_ONCE std::vector<std::size_t> sizes_of(const search_options& options) {
  if (!options.at.empty()) return detail::normalized(options).at;
  detail::validate(options);
  std::vector<std::size_t> sizes(options.max_vertices);
  std::iota(sizes.begin(), sizes.end(), 1);
  return sizes;
}

}  // namespace udg
