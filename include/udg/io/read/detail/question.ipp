#pragma once

#include "udg/io/read/question.hpp"

#include <algorithm>
#include <cstdint>
#include <variant>

#include "udg/io/read/detail/claims.hpp"
#include "udg/io/read/detail/exact_plane.hpp"

namespace udg {

UDG_DETAIL_ONCE checked_graph check_distances(const input_graph& input,
                                              const std::vector<std::string>& distances,
                                              std::optional<double> tolerance) {
  const bool is_on_lattice = std::holds_alternative<graph>(input.content);
  if (is_on_lattice) check_count(input);
  checked_graph all{{vertices_of(input)}};
  for (const std::string& distance : distances) {
    const checked_graph one = check(with_unit({input.content}, distance), tolerance);
    all.edges.edges.insert(all.edges.edges.end(), one.edges.edges.begin(), one.edges.edges.end());
    if (one.numerical && (!all.numerical || one.numerical->gap < all.numerical->gap))
      all.numerical = one.numerical;
  }
  std::ranges::sort(all.edges.edges);
  all.edges.edges.erase(std::ranges::unique(all.edges.edges).begin(), all.edges.edges.end());
  if (!is_on_lattice) detail::require_claims(input, all.edges);
  return all;
}

UDG_DETAIL_ONCE void check_constraints(const input_graph& input, const checked_graph& checked,
                                       const built_in_constraints& asked) {
  if (asked.triangle_free) detail::require_unbroken(detail::triangle_in(checked.edges));
  if (asked.min_distance.empty()) return;
  const detail::exact_length least = detail::parse_length(asked.min_distance);
  if (const auto* points = std::get_if<graph>(&input.content))
    return detail::require_unbroken(detail::close_pair_in(*points, least));
  const auto& plane = std::get<plane_points>(input.content);
  const auto is_short = [&](std::uint32_t a, std::uint32_t b) {
    return !checked.numerical &&
           detail::is_less(detail::squared_distance(plane, {a, b}), least.squared);
  };
  const double rounding = 1e-10 * (1 + detail::largest_coordinate(plane.positions));
  detail::require_unbroken(
      detail::close_pair_in(plane.positions, least,
                            checked.numerical ? checked.numerical->tolerance : rounding, is_short));
}

}  // namespace udg
