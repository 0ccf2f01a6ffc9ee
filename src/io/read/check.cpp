#include "udg/io/read/check.hpp"

#include <cstdint>
#include <utility>
#include <variant>

#include "io/formats/simple_edges.hpp"
#include "io/read/claims.hpp"
#include "io/read/exact_plane.hpp"
#include "io/read/scaling.hpp"

namespace udg {
namespace detail {

inline double tolerance_of(const plane_points& plane, std::optional<double> given) {
  return given.value_or(tolerance_for(plane.positions, plane.rounding));
}

inline checked_graph count_unit_distances(const plane_points& plane,
                                          std::optional<double> tolerance) {
  if (!plane.expressions.empty()) {
    if (std::optional<abstract_graph> exact = try_exact_count(plane)) return {std::move(*exact)};
  }
  numerical_count count = count_numerically(plane.positions, tolerance_of(plane, tolerance));
  return {std::move(count.edges), count.margins};
}

/// It is numerical if that of any distance is, and then has the margins of the most doubtful.
inline checked_graph count_at_distances(const plane_points& plane,
                                        std::optional<double> tolerance) {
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

}  // namespace detail

checked_graph check(const input_graph& input, std::optional<double> tolerance) {
  checked_graph result;
  if (const auto* points = std::get_if<graph>(&input.content)) {
    result.edges = to_abstract(*points);
  } else if (const auto* plane = std::get_if<plane_points>(&input.content)) {
    result = detail::count_at_distances(*plane, tolerance);
  } else {
    result.edges = std::get<abstract_graph>(input.content);
  }
  detail::require_claims(input, result.edges);
  return result;
}

checked_count check_count(const input_graph& input, std::optional<double> tolerance) {
  const auto* points = std::get_if<graph>(&input.content);
  const auto* plane = std::get_if<plane_points>(&input.content);
  if (!input.listed && (points != nullptr || (plane != nullptr && plane->expressions.empty() &&
                                              plane->distances.empty()))) {
    checked_count count{vertices_of(input), points != nullptr ? count_edges(*points) : 0};
    if (plane != nullptr) {
      count.numerical =
          detail::measure_pairs(plane->positions, detail::tolerance_of(*plane, tolerance),
                                [&](std::uint32_t, std::uint32_t) { ++count.edges; });
    }
    detail::require_count(input, count.edges);
    return count;
  }
  const checked_graph result = check(input, tolerance);
  return {result.edges.vertices, result.edges.edges.size(), result.numerical};
}

}  // namespace udg
