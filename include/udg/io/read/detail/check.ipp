#pragma once

#include "udg/io/read/check.hpp"

#include <cstdint>
#include <utility>
#include <variant>

#include "udg/io/read/detail/claims.hpp"
#include "udg/io/read/detail/exact_plane.hpp"

namespace udg {
namespace detail {

inline double tolerance_of(const plane_points& plane, std::optional<double> given) {
  return given.value_or(tolerance_for(plane.positions, plane.rounding));
}

}  // namespace detail

UDG_DETAIL_ONCE checked_graph check(const input_graph& input, std::optional<double> tolerance) {
  checked_graph result;
  if (const auto* points = std::get_if<graph>(&input.content)) {
    result.edges = to_abstract(*points);
  } else if (const auto* plane = std::get_if<plane_points>(&input.content)) {
    std::optional<abstract_graph> exact;
    if (!plane->expressions.empty()) exact = detail::try_exact_count(*plane);
    if (exact) {
      result.edges = std::move(*exact);
    } else {
      numerical_count count =
          count_numerically(plane->positions, detail::tolerance_of(*plane, tolerance));
      result = {std::move(count.edges), count.margins};
    }
  } else {
    result.edges = std::get<abstract_graph>(input.content);
  }
  detail::require_claims(input, result.edges);
  return result;
}

UDG_DETAIL_ONCE checked_count check_count(const input_graph& input,
                                          std::optional<double> tolerance) {
  const auto* points = std::get_if<graph>(&input.content);
  const auto* plane = std::get_if<plane_points>(&input.content);
  if (!input.listed && (points != nullptr || (plane != nullptr && plane->expressions.empty()))) {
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
