#pragma once

// Counts the edges of whatever a file held, exactly where that is possible. With UDG_WITHOUT_GMP,
// fractions beyond 63 bits are refused.

#include <algorithm>
#include <array>
#include <complex>
#include <cstdint>
#include <iterator>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "udg/graph/detail/exact_count.hpp"
#include "udg/graph/edges.hpp"
#include "udg/io/read/input.hpp"
#include "udg/lattice/detail/expression.hpp"

#ifndef UDG_WITHOUT_GMP
#include "udg/io/read/detail/big_rational.hpp"
#endif

namespace udg {
namespace detail {

template <exact_fraction Q>
exact_points<Q> exact_points_of(const plane_points& plane) {
  using number = basic_algebraic<Q>;
  const std::optional<algebraic> x = parse_generator(plane.field);
  const auto real = [&](const std::string& text) {
    number value = parse_expression<number>(text, x);
    if (!value.is_real()) throw input_error("{} is not a real number", quote_input(text));
    return value;
  };
  std::vector<number> numbers;
  for (const auto& point : plane.expressions)
    numbers.push_back(real(point[0]) + real(point[1]) * number::imaginary_unit());
  unify(numbers);
  return {std::move(numbers), real(plane.unit_squared)};
}

/// Nothing for numbers that the exact arithmetic cannot hold, such as nested roots.
inline std::optional<abstract_graph> try_exact_count(const plane_points& plane) {
  try {
    try {
      return count_exactly(exact_points_of<rational>(plane));
    } catch (const limit_error&) {
#ifdef UDG_WITHOUT_GMP
      throw;
#else
      return count_exactly(exact_points_of<big_rational>(plane));
#endif
    }
  } catch (const inexact_number&) {
    return std::nullopt;
  }
}

inline std::string if_assumed(const input_graph& input) {
  return input.lattice_assumed ? "; moser was assumed, and --lattice names another" : "";
}

inline void require_count(const input_graph& input, std::size_t edges) {
  try {
    require_claim(vertices_of(input), input.claimed_edges.value_or(edges), edges);
  } catch (const check_error& cause) {
    throw check_error("{}{}", cause.what(), if_assumed(input));
  }
}

inline void require_listed_edges(const input_graph& input, const abstract_graph& found) {
  std::vector<edge> wrong;
  std::ranges::set_difference(input.listed->edges, found.edges, std::back_inserter(wrong));
  if (wrong.empty()) return;
  if (input.lattice_assumed && 2 * wrong.size() > input.listed->edges.size())
    throw input_error("most of the listed edges do not fit the lattice{}", if_assumed(input));
  const std::vector<std::complex<double>> positions = positions_of(input);
  const auto length = [&](const edge& e) {
    return std::abs(positions[e.first] - positions[e.second]);
  };
  const edge worst =
      std::ranges::max(wrong, {}, [&](const edge& e) { return std::abs(length(e) - 1); });
  throw check_error(
      "wrong edges: {} of the {} listed are not unit distances; the worst, from {} to {}, has the "
      "length {:.9g}, off by {:.2g}{}",
      wrong.size(), input.listed->edges.size(), quote_input(input.listed->names[worst.first]),
      quote_input(input.listed->names[worst.second]), length(worst), std::abs(length(worst) - 1),
      if_assumed(input));
}

inline void require_claims(const input_graph& input, const abstract_graph& found) {
  const std::size_t edges = found.edges.size();
  if (input.listed) require_listed_edges(input, found);
  // A count may be that of the list, which need not be complete.
  if (input.listed && input.claimed_edges == input.listed->edges.size()) return;
  require_count(input, edges);
}

inline double tolerance_of(const plane_points& plane, std::optional<double> given) {
  return given.value_or(tolerance_for(plane.positions, plane.rounding));
}

}  // namespace detail

struct checked_graph {
  abstract_graph edges;
  std::optional<numerical_margins> numerical{};  ///< empty if the count is exact
};

/// Throws check_error for stacked points or a wrong claim, such as a listed edge that is no unit
/// distance. A graph without coordinates is taken as it is. `tolerance` overrides the one that
/// suits the digits, where the count is numerical.
inline checked_graph check(const input_graph& input, std::optional<double> tolerance = {}) {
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

struct checked_count {
  std::size_t vertices;
  std::size_t edges;
  std::optional<numerical_margins> numerical{};
};

/// As check(), but lattice points and decimals are spared the list of their edges.
inline checked_count check_count(const input_graph& input, std::optional<double> tolerance = {}) {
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
