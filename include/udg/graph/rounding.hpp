#pragma once

// Estimates how coarsely someone's coordinates were rounded, judging only by their values.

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

/// How many digits a decimal number has.
struct decimal_shape {
  int places;       // after the decimal point
  int significant;  // from the first nonzero digit on

  /// The shape of the number digits × 10^exponent. The text `digits` may contain a decimal point.
  decimal_shape(std::string_view digits, int exponent)
      : places(static_cast<int>(digits.size() - 1 - std::min(digits.find('.'), digits.size() - 1)) -
               exponent) {
    digits.remove_prefix(std::min(digits.find_first_not_of("0."), digits.size()));
    significant = static_cast<int>(digits.size() - std::ranges::count(digits, '.'));
  }

  /// The shape of the shortest decimal that reads back as x.
  template <std::floating_point Real>
  static decimal_shape of(Real x) {
    const std::string text = fmt::format("{}", std::abs(x));
    const std::size_t end = std::min(text.find('e'), text.size());
    return {std::string_view(text).substr(0, end),
            end < text.size() ? std::atoi(&text[end + 1]) : 0};
  }

  int whole_digits() const { return significant - places; }
};

/// Infers from the shapes of many decimals how they were rounded. A program rounds either to a
/// number of places or to a number of significant digits. Trailing zeros may have been dropped or
/// added, so only the longest numbers show how many digits were kept.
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

  /// The largest error that the rounding can have caused. If no number has more significant digits
  /// than the largest, they may all have been rounded to that many, and the largest is the
  /// coarsest.
  double rounding() const {
    return rounding_at(largest.significant == significant ? largest.places : places);
  }

  /// A more cautious rounding(). It supposes that the largest number has lost trailing zeros, and
  /// was rounded to as many significant digits as the longest number has.
  double coarsest_rounding() const {
    return rounding_at(significant - std::max(largest.whole_digits(), 0));
  }

 private:
  /// The error of rounding to `kept` places. If no number has more than one place, as with 0.6 and
  /// 0.8, the numbers are taken to be exact.
  double rounding_at(int kept) const {
    return places <= 1 ? 0 : 0.5 * std::pow(10.0, -std::clamp(kept, 2, places));
  }
};

/// Infers the rounding of numbers that come as doubles, without their text. They may be rounded
/// decimals, or single-precision floats that were widened.
class value_tally {
 public:
  void add(double x) {
    if (!(std::abs(x) < 1e30) || (uses_all_digits() && !may_be_single_)) return;
    const decimal_shape shape = decimal_shape::of(x);
    as_double_.add(shape);
    largest_ = std::max(largest_, std::abs(x));
    are_quarters_ = are_quarters_ && 4 * x == std::floor(4 * x);
    const auto single = static_cast<float>(x);
    may_be_single_ = may_be_single_ && std::abs(x - single) <= 0.5 * std::pow(10.0, -shape.places);
    if (may_be_single_) as_single_.add(decimal_shape::of(single));
  }

  int places() const { return as_double_.places; }

  /// The largest error that the rounding can have caused. It is 0 if the doubles use all their
  /// digits, or if all are multiples of 1/4, which suggests that they are exact.
  double rounding() const {
    // Every decimal with fewer digits than this is near a float, so being near one shows nothing.
    constexpr int telling_digits = 9;
    if (may_be_single_ && as_double_.significant >= telling_digits)
      return std::max(std::max(largest_, 1.0) * 0x1p-23, as_single_.rounding());
    return uses_all_digits() || are_quarters_ ? 0 : as_double_.rounding();
  }

 private:
  bool uses_all_digits() const { return as_double_.significant > 15; }

  digit_tally as_double_;
  digit_tally as_single_;
  double largest_ = 0;
  bool may_be_single_ = true;
  bool are_quarters_ = true;
};

}  // namespace detail

/// Estimates how far each coordinate may be from its true value. Returns 0 unless the coordinates
/// look like rounded decimals, or like single-precision floats that were widened.
inline double rounding_of(std::span<const std::complex<double>> points) {
  detail::value_tally values;
  for (const std::complex<double>& p : points) {
    values.add(p.real());
    values.add(p.imag());
  }
  return values.rounding();
}

}  // namespace udg
