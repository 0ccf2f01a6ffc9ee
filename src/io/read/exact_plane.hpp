#pragma once

// Exact arithmetic on plane_points. udg's own numbers, on which lattices are built, come first.
// They hold fractions beyond 63 bits only with GMP. Points with other roots can only be counted and
// measured, and that needs Calcium.

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "io/text/roots.hpp"
#include "udg/graph/detail/exact_count.hpp"
#include "udg/io/read/input.hpp"
#include "udg/lattice/detail/expression.hpp"

#ifdef UDG_WITH_GMP
#include "io/read/big_rational.hpp"
#endif

namespace udg::detail {

template <exact_fraction Q>
exact_points<Q> parse_exact_points(const plane_points& plane) {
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

/// For the uses of exact points that need more than a count.
template <exact_fraction Q>
exact_points<Q> exact_points_of(const plane_points& plane) {
  try {
    return parse_exact_points<Q>(plane);
  } catch (const inexact_number& cause) {
    throw inexact_number(
        "udg can count the edges among such coordinates, but a lattice, a certificate or a set of "
        "points needs simpler numbers ({})",
        cause.what());
  }
}

inline points_with_roots with_roots(const plane_points& plane) {
  return {plane.expressions, plane.unit_squared, plane.field};
}

inline abstract_graph count_in_own_numbers(const plane_points& plane) {
  try {
    return count_exactly(parse_exact_points<rational>(plane));
  } catch ([[maybe_unused]] const limit_error& cause) {
#ifndef UDG_WITH_GMP
    throw limit_error("{}; larger numbers need GMP: install libgmp-dev, and build again",
                      cause.what());
#else
    return count_exactly(parse_exact_points<big_rational>(plane));
#endif
  }
}

/// Returns nothing for numbers that are not algebraic, or are too hard.
inline std::optional<abstract_graph> try_exact_count(const plane_points& plane) {
  try {
    return count_in_own_numbers(plane);
  } catch (const inexact_number&) {
    return with_roots(plane).unit_distances();
  } catch (const input_error&) {
    // Calcium also takes large numbers and any polynomial, and it refuses what is really wrong.
    if (!has_calcium()) throw;
    return with_roots(plane).unit_distances();
  }
}

/// For points with expressions.
inline algebraic squared_distance(const plane_points& plane, const edge& pair) {
  const plane_points ends{
      .expressions = {plane.expressions[pair.first], plane.expressions[pair.second]},
      .unit_squared = plane.unit_squared,
      .field = plane.field};
  const exact_points<rational> exact = exact_points_of<rational>(ends);
  const algebraic step = exact.numbers[0] - exact.numbers[1];
  return step * conj(step) / exact.unit_squared;
}

}  // namespace udg::detail
