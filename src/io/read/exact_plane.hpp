#pragma once

// Without GMP, fractions beyond 63 bits are refused.

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "udg/graph/detail/exact_count.hpp"
#include "udg/io/read/input.hpp"
#include "udg/lattice/detail/expression.hpp"

#ifdef UDG_WITH_GMP
#include "io/read/big_rational.hpp"
#endif

namespace udg::detail {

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
    } catch ([[maybe_unused]] const limit_error& cause) {
#ifndef UDG_WITH_GMP
      throw limit_error("{}; larger numbers need GMP: install libgmp-dev, and build again",
                        cause.what());
#else
      return count_exactly(exact_points_of<big_rational>(plane));
#endif
    }
  } catch (const inexact_number&) {
    return std::nullopt;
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
