#pragma once

// The roots of a polynomial in floating point. They suggest facts about its field, which the
// callers then prove in exact arithmetic.

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <limits>
#include <map>
#include <vector>

#include "udg/lattice/detail/generator.hpp"

namespace udg::detail {

using long_complex = std::complex<long double>;

class polynomial_roots {
 public:
  /// The polynomial must be monic. Throws input_error unless its roots are well apart.
  explicit polynomial_roots(const integer_polynomial& polynomial) : polynomial_(polynomial) {
    const long double radius = std::pow(1.0L + std::abs(polynomial[0]), 1.0L / size());
    for (std::size_t j = 0; j < size(); ++j) roots_.push_back(std::polar(radius, 0.4L + 2.4L * j));
    for (int round = 0; improve() > 100 * error_; ++round) {
      if (round == 2000) break;
    }
    if (!(improve() <= 100 * error_ && error_ < 1e-13L))
      throw input_error("the polynomial is reducible, or its roots are too close to tell apart");
    for (long_complex& root : roots_) {
      if (std::abs(root.imag()) < 100 * error_ * std::abs(root)) root.imag(0);
    }
    // Roots with equal real parts keep their order.
    std::multimap<long double, long_complex> by_real_part;
    for (const long_complex& root : roots_) by_real_part.emplace(root.real(), root);
    std::ranges::transform(by_real_part, roots_.begin(),
                           [](const auto& entry) { return entry.second; });
    for (const long_complex& root : roots_) mirrors_.push_back(nearest(std::conj(root)));
  }

  std::size_t size() const { return polynomial_.size() - 1; }

  /// The roots, by rising real part.
  const std::vector<long_complex>& all() const { return roots_; }

  /// The index of the complex conjugate of root j.
  std::size_t mirror(std::size_t j) const { return mirrors_[j]; }

  std::size_t nearest(long_complex z) const {
    std::size_t best = 0;
    for (std::size_t j = 1; j < size(); ++j) {
      if (std::norm(roots_[j] - z) < std::norm(roots_[best] - z)) best = j;
    }
    return best;
  }

  /// Returns Σ values[j]·root[j]ᵏ, and a generous bound on the error of that sum.
  std::pair<long_complex, long double> trace(const std::vector<long_complex>& values,
                                             std::size_t k) const {
    long_complex sum;
    long double mass = 0;
    for (std::size_t j = 0; j < size(); ++j) {
      long_complex term = values[j];
      for (std::size_t i = 0; i < k; ++i) term *= roots_[j];
      sum += term;
      mass += std::abs(term.real()) + std::abs(term.imag());
    }
    return {sum, 100 * error_ * (k + 1) * mass};
  }

  /// Whether trace(values, k) is an integer, within its error, for each k. If not, no algebraic
  /// integer of the field takes these values at the roots.
  bool has_whole_traces(const std::vector<long_complex>& values) const {
    for (std::size_t k = 0; k < size(); ++k) {
      const auto [sum, error] = trace(values, k);
      if (std::abs(sum - std::round(sum.real())) > error) return false;
    }
    return true;
  }

  /// The polynomial that takes these values at the roots, by Lagrange's formula, with its
  /// coefficients rounded to fractions. It is empty if some coefficient is not near a fraction.
  rational_polynomial interpolate(const std::vector<long_complex>& values) const {
    std::vector<long_complex> sums(size());
    long double mass = 0;
    for (std::size_t j = 0; j < size(); ++j) {
      const long_complex weight = values[j] / slope(j);
      long_complex quotient;  // coefficient k of the polynomial divided by x − root[j]
      for (std::size_t k = size(); k-- > 0;) {
        quotient = quotient * roots_[j] + static_cast<long double>(polynomial_[k + 1]);
        sums[k] += weight * quotient;
        mass = std::max(mass, std::abs(weight * quotient));
      }
    }
    rational_polynomial result;
    for (const long_complex& sum : sums) {
      const auto fraction = nearby_fraction(sum.real(), 30 * size() * error_ * mass, 1e12L);
      if (!fraction) return {};
      result.push_back(*fraction);
    }
    return result;
  }

 private:
  /// The derivative of the polynomial at root j.
  long_complex slope(std::size_t j) const {
    long_complex product = 1;
    for (std::size_t i = 0; i < size(); ++i) product *= i == j ? 1 : roots_[j] - roots_[i];
    return product;
  }

  /// Does one round of Durand and Kerner's iteration, and returns the largest relative step.
  long double improve() {
    constexpr long double epsilon = std::numeric_limits<long double>::epsilon();
    long double largest = 0;
    error_ = epsilon;
    for (std::size_t j = 0; j < size(); ++j) {
      long_complex value;
      long double mass = 0;
      const long double modulus = std::max(std::abs(roots_[j]), 1e-9L);
      for (std::size_t k = polynomial_.size(); k-- > 0;) {
        value = value * roots_[j] + static_cast<long double>(polynomial_[k]);
        mass = mass * modulus + std::abs(polynomial_[k]);
      }
      const long_complex divisor = slope(j);
      roots_[j] -= value / divisor;
      largest = std::max(std::abs(value / divisor) / modulus, largest);
      error_ = std::max(epsilon * mass / std::abs(divisor) / modulus, error_);
    }
    return largest;
  }

  integer_polynomial polynomial_;
  std::vector<long_complex> roots_;
  std::vector<std::size_t> mirrors_;
  long double error_ = 0;  // the relative error of a root, caused by rounding
};

}  // namespace udg::detail
