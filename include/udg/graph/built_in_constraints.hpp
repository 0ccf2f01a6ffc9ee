#pragma once

// The constraints that files and flags can name, and their checks. These share nothing with the
// kernels that obey them.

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

/// Like the others here, it returns what is wrong, or nothing.
std::string triangle_in(const abstract_graph& g);

class least_distance {
 public:
  explicit least_distance(const std::string& given);

  /// Whether a squared distance is less than this one, where a unit has the square `unit`.
  bool exceeds(const algebraic& square, const algebraic& unit = algebraic(1)) const;

  std::string text;
  long double value;

 private:
  std::string given_;
};

/// Floats settle the pairs that miss the least distance by more than `margin`, and is_short(a, b)
/// the others.
std::string close_pair_in(std::span<const std::complex<double>> positions,
                          const least_distance& least, double margin,
                          const std::function<bool(std::uint32_t, std::uint32_t)>& is_short);

std::string close_pair_in(const graph& g, const least_distance& least);

}  // namespace detail

/// A constraint as a record names it, such as "triangle-free; min-distance 1/5".
struct built_in_constraints {
  bool triangle_free = false;
  std::string min_distance{};  ///< an expression; empty for none
  std::string others{};        ///< the names of users' own, which only their code can check

  static built_in_constraints named(std::string_view name);

  std::string name() const;

  /// Names the offending points, counted from 1. Empty if there are none.
  std::string violation(const graph& g) const;

  /// Throws check_error with that.
  void check(const graph& g) const { detail::require_unbroken(violation(g)); }
};

}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/graph/detail/built_in_constraints.ipp"
#endif
