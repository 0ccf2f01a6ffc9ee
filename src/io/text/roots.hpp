#pragma once

// Expressions with any roots: nested ones, higher ones, and those of polynomials. They need Calcium
// and Arb. Each call here returns nothing without those libraries, and also for numbers that are
// not algebraic or are beyond the limits in work_budget.hpp.

#include <array>
#include <complex>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "udg/graph/abstract_graph.hpp"
#include "udg/lattice/definition.hpp"

namespace udg::detail {

bool has_calcium();

/// The value of any expression to a double's precision, however much its terms cancel.
std::optional<std::complex<long double>> accurate_value(std::string_view text);

/// Exact answers about points whose x and y are expressions.
class points_with_roots {
 public:
  /// The arguments are those of a plane_points. `points` must outlive this object.
  points_with_roots(std::span<const std::array<std::string, 2>> points,
                    const std::string& unit_squared, const number_field& field);
  ~points_with_roots();

  /// Throws check_error if two points coincide.
  std::optional<abstract_graph> unit_distances();

  std::optional<bool> coincide(const edge& pair);

  /// The sign of the pair's distance minus `length`, which is an expression.
  std::optional<int> compare_distance(const edge& pair, const std::string& length);

 private:
  class geometry;
  std::unique_ptr<geometry> geometry_;
};

}  // namespace udg::detail
