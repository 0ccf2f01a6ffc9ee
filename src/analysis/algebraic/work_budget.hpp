#pragma once

// The limits of exact arithmetic with roots. Work is estimated from the sizes of the numbers before
// it is done, and never timed, so that a file is counted in the same way on every machine.

#include <cstddef>

namespace udg::detail::roots {

/// The most that the degree of a field, times the degree of a root that joins the field, may be.
inline constexpr long most_field_degree = 128;
inline constexpr long most_polynomial_degree = 64;
/// The most that the degree of a polynomial, times the bits of its largest coefficient, may be.
inline constexpr long most_polynomial_bits = 20'000;
/// The highest precision of a ball, in bits.
inline constexpr long most_precision = 1 << 20;

/// Thrown for numbers that are not algebraic, or are beyond a limit.
struct too_hard {};

class work_budget {
 public:
  explicit work_budget(std::size_t points) : steps_(1e7 + 5e3 * static_cast<double>(points)) {}

  /// A step takes roughly a microsecond. Steps that are refused are not deducted.
  void spend(double steps) {
    if (steps > steps_) throw too_hard{};
    steps_ -= steps;
  }

 private:
  double steps_;
};

}  // namespace udg::detail::roots
