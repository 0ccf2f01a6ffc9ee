#pragma once

// The constraints that files and options can name, and their checks. A check shares no code with
// the kernel in ops/ that obeys the same constraint.

#include <complex>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "udg/graph/edges.hpp"

namespace udg {
namespace detail {

inline std::string joined_names(const std::string& first, const std::string& second) {
  return first.empty() || second.empty() ? first + second : first + "; " + second;
}

double longest_edge(const any_lattice& lattice);

inline void require_unbroken(const std::string& wrong) {
  if (!wrong.empty()) throw check_error("broken constraint: {}", wrong);
}

/// Each check here returns what is wrong, or an empty text.
std::string triangle_in(const abstract_graph& g);

/// The parameter of the constraint min-distance, as an exact number.
class least_distance {
 public:
  explicit least_distance(const std::string& given);

  /// Whether this distance is longer than the root of `square`. Both squares are in a scale where
  /// the unit length has the square `unit`.
  bool exceeds(const algebraic& square, const algebraic& unit = algebraic(1)) const;

  std::string text;
  long double value;

 private:
  std::string given_;
};

/// Floats decide each pair whose distance differs from the least one by more than `margin`.
/// is_short(a, b) decides the other pairs.
std::string close_pair_in(std::span<const std::complex<double>> positions,
                          const least_distance& least, double margin,
                          const std::function<bool(std::uint32_t, std::uint32_t)>& is_short);

std::string close_pair_in(const graph& g, const least_distance& least);

/// What a check can ask about a set of points, whether or not they lie on a lattice.
struct points_to_check {
  std::function<abstract_graph()> edges;
  std::function<std::string(const least_distance&)> close_pair;
};

}  // namespace detail

/// One row of the table of built-in constraints.
struct built_in_constraint {
  std::string_view name;       ///< in records, and as an option of the program
  std::string_view parameter;  ///< what the help calls its parameter; empty if it has none
  std::string_view summary;
  /// Whether the abstract graph decides it. If so, every symmetry of a lattice respects it, and
  /// otherwise only the isometries do.
  bool depends_on_edges_alone;
  /// Rewrites the parameter, so that "0.2" and "1/5" name the same constraint.
  std::string (*usual_spelling)(const std::string& parameter);
  std::string (*violation)(const detail::points_to_check& points, const std::string& parameter);
};

std::span<const built_in_constraint> built_in_constraint_table();

}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/graph/detail/built_in_constraints.ipp"
#endif
