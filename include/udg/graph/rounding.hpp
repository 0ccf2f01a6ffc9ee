#pragma once

// How far some numbers may have been rounded, judging by their values.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <concepts>
#include <cstdlib>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace udg {
namespace detail {

/// The digits of a decimal, without its leading zeros.
struct decimal_shape {
  int places;
  int significant;

  /// Of digits × 10^exponent, where the digits may have a point.
  decimal_shape(std::string_view digits, int exponent)
      : places(static_cast<int>(digits.size() - 1 - std::min(digits.find('.'), digits.size() - 1)) -
               exponent) {
    digits.remove_prefix(std::min(digits.find_first_not_of("0."), digits.size()));
    significant = static_cast<int>(digits.size() - std::ranges::count(digits, '.'));
  }

  /// Of the shortest decimal that gives this number back.
  template <std::floating_point Real>
  static decimal_shape of(Real x) {
    const std::string text = fmt::format("{}", std::abs(x));
    const std::size_t end = std::min(text.find('e'), text.size());
    return {std::string_view(text).substr(0, end),
            end < text.size() ? std::atoi(&text[end + 1]) : 0};
  }

  int whole_digits() const { return significant - places; }
};

/// Writers round to places or to significant digits. Trailing zeros are lost or mean nothing, so
/// only the longest numbers tell.
struct digit_tally {
  int places = 0;
  int significant = 0;
  decimal_shape largest{"0", -999};  // the longest among those with the most whole digits

  void add(decimal_shape next) {
    places = std::max(places, next.places);
    significant = std::max(significant, next.significant);
    if (next.significant > 0 && std::pair(next.whole_digits(), next.places) >
                                    std::pair(largest.whole_digits(), largest.places))
      largest = next;
  }

  /// If no number has more digits than the largest, they may be all that it was given.
  double rounding() const {
    return rounding_at(largest.significant == significant ? largest.places : places);
  }

  /// As if the largest had lost zeros, and was rounded to as many digits as any.
  double coarsest_rounding() const {
    return rounding_at(significant - std::max(largest.whole_digits(), 0));
  }

 private:
  /// Numbers with at most one decimal, such as 0.6 and 0.8, are taken as they stand.
  double rounding_at(int kept) const {
    return places <= 1 ? 0 : 0.5 * std::pow(10.0, -std::clamp(kept, 2, places));
  }
};

class value_tally {
 public:
  void add(double x) {
    if (!(std::abs(x) < 1e30) || (is_full() && !may_be_single_)) return;
    const decimal_shape shape = decimal_shape::of(x);
    as_double_.add(shape);
    largest_ = std::max(largest_, std::abs(x));
    are_quarters_ = are_quarters_ && 4 * x == std::floor(4 * x);
    const auto single = static_cast<float>(x);
    may_be_single_ = may_be_single_ && std::abs(x - single) <= 0.5 * std::pow(10.0, -shape.places);
    if (may_be_single_) as_single_.add(decimal_shape::of(single));
  }

  int places() const { return as_double_.places; }

  /// 0 for doubles that use all their digits, and for numbers that look chosen.
  double rounding() const {
    // Any decimal of fewer digits than this is near a float.
    constexpr int telling_digits = 9;
    if (may_be_single_ && as_double_.significant >= telling_digits)
      return std::max(std::max(largest_, 1.0) * 0x1p-23, as_single_.rounding());
    return is_full() || are_quarters_ ? 0 : as_double_.rounding();
  }

 private:
  bool is_full() const { return as_double_.significant > 15; }

  digit_tally as_double_;
  digit_tally as_single_;
  double largest_ = 0;
  bool may_be_single_ = true;
  bool are_quarters_ = true;
};

}  // namespace detail

/// How far each coordinate may be off, if they are rounded decimals or widened floats; otherwise 0.
inline double rounding_of(std::span<const std::complex<double>> points) {
  detail::value_tally values;
  for (const std::complex<double>& p : points) {
    values.add(p.real());
    values.add(p.imag());
  }
  return values.rounding();
}

}  // namespace udg
