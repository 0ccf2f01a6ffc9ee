#include "udg/io/read/check.hpp"

#include <cstdint>
#include <utility>
#include <variant>

#include "analysis/simple_edges.hpp"
#include "io/read/claims.hpp"
#include "io/read/counting.hpp"
#include "io/read/exact_plane.hpp"
#include "io/read/scaling.hpp"

namespace udg {
namespace detail {

double tolerance_of(const plane_points& plane, std::optional<double> given) {
  return given.value_or(tolerance_for(plane.positions, plane.rounding));
}

checked_graph count_unit_distances(const plane_points& plane, std::optional<double> tolerance) {
  if (!plane.expressions.empty()) {
    if (std::optional<abstract_graph> exact = try_exact_count(plane)) return {std::move(*exact)};
  }
  numerical_count count = count_numerically(plane.positions, tolerance_of(plane, tolerance));
  return {std::move(count.edges), count.margins};
}

/// The whole count is numerical if the count at any one distance is. It then has the margins of the
/// distance whose count is most in doubt.
checked_graph count_at_distances(const plane_points& plane, std::optional<double> tolerance) {
  if (plane.distances.empty()) return count_unit_distances(plane, tolerance);
  checked_graph all{{plane.positions.size()}};
  const auto safety = [](const numerical_margins& own) {
    return std::pair(!own.ambiguous(), own.gap);
  };
  for (const std::string& distance : plane.distances) {
    const checked_graph one =
        count_unit_distances(in_units_of(plain_arithmetic(trimmed(distance)), plane), tolerance);
    all.edges.edges.insert(all.edges.edges.end(), one.edges.edges.begin(), one.edges.edges.end());
    if (one.numerical && (!all.numerical || safety(*one.numerical) < safety(*all.numerical)))
      all.numerical = one.numerical;
  }
  sort_simple_edges(all.edges);
  return all;
}

checked_graph find_edges(const input_graph& input, std::optional<double> tolerance) {
  if (const auto* points = std::get_if<graph>(&input.content)) return {to_abstract(*points)};
  if (const auto* plane = std::get_if<plane_points>(&input.content))
    return count_at_distances(*plane, tolerance ? tolerance : input.tolerance);
  return {std::get<abstract_graph>(input.content)};
}

std::optional<checked_count> count_without_listing(const input_graph& input,
                                                   std::optional<double> tolerance) {
  if (input.listed) return std::nullopt;
  if (const auto* points = std::get_if<graph>(&input.content))
    return checked_count{points->size(), count_edges(*points)};
  const auto* plane = std::get_if<plane_points>(&input.content);
  if (plane == nullptr || !plane->expressions.empty() || !plane->distances.empty())
    return std::nullopt;
  checked_count count{plane->positions.size(), 0};
  count.numerical =
      measure_pairs(plane->positions, tolerance_of(*plane, tolerance ? tolerance : input.tolerance),
                    [&](std::uint32_t, std::uint32_t) { ++count.edges; });
  return count;
}

}  // namespace detail

checked_graph check(const input_graph& input, std::optional<double> tolerance) {
  checked_graph found = detail::find_edges(input, tolerance);
  detail::require_no_wrong_edges(input, detail::wrong_edges_of(input, found.edges));
  detail::require_count(input, found.edges.edges.size());
  return found;
}

checked_count check_count(const input_graph& input, std::optional<double> tolerance) {
  const std::optional<checked_count> count = detail::count_without_listing(input, tolerance);
  if (!count) return detail::count_of(check(input, tolerance));
  detail::require_count(input, count->edges);
  return *count;
}

}  // namespace udg
