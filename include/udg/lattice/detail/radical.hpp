#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <concepts>
#include <cstdint>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "udg/detail/order.hpp"
#include "udg/lattice/detail/rational.hpp"
#include "udg/limits.hpp"

namespace udg::detail {

template <class Q>
concept exact_fraction = std::regular<Q> && requires(const Q& a) {
  Q(std::int64_t{1});
  { a + a* a / a } -> std::same_as<Q>;
  { a.numerator() * a.denominator() } -> std::same_as<std::int64_t>;
  { a.approximate() } -> std::same_as<long double>;
};

/// Thrown for a square root that leaves the multiquadratic numbers.
class nested_root : public input_error {
 public:
  nested_root() : input_error("only square roots of rational numbers are exact here") {}
};

/// Splits a positive integer as outside² · inside, with `inside` square-free.
inline std::pair<std::int64_t, std::int64_t> split_square(std::int64_t value) {
  require_at_most(value, limits::radicand, "a number under a square root");
  std::int64_t outside = 1;
  std::int64_t inside = 1;
  for (std::int64_t p = 2; p * p * p <= value; ++p) {
    for (; value % (p * p) == 0; value /= p * p) outside *= p;
    if (value % p == 0) {
      value /= p;
      inside *= p;
    }
  }
  // At most two prime factors remain.
  const std::int64_t root = std::llround(std::sqrt(static_cast<double>(value)));
  if (root * root == value) return {outside * root, inside};
  return {outside, inside * value};
}

/// A sum of q·√d over distinct square-free d, where √d = i·√−d for negative d.
/// These roots are independent over ℚ, so equal numbers have equal terms.
template <exact_fraction Q>
class basic_radical {
 public:
  struct term {
    std::int64_t radicand;
    Q factor;
    friend bool operator==(const term&, const term&) = default;
  };

  basic_radical(std::int64_t value = 0) { add(1, Q(value)); }
  basic_radical(const Q& factor, std::int64_t square_free) { add(square_free, factor); }

  static basic_radical imaginary_unit() { return {Q(1), -1}; }

  const std::vector<term>& terms() const { return terms_; }
  bool is_zero() const { return terms_.empty(); }
  bool is_real() const { return is_zero() || terms_.front().radicand > 0; }
  bool is_rational() const { return is_zero() || (terms_.size() == 1 && terms_[0].radicand == 1); }

  Q factor_of(std::int64_t radicand) const {
    for (const term& t : terms_) {
      if (t.radicand == radicand) return t.factor;
    }
    return Q(0);
  }

  basic_radical real() const { return part(1); }
  basic_radical imag() const { return part(-1); }

  std::complex<long double> approximate() const {
    std::complex<long double> sum;
    for (const term& t : terms_) {
      const long double size =
          t.factor.approximate() * std::sqrt(std::abs(static_cast<long double>(t.radicand)));
      sum += t.radicand > 0 ? std::complex(size, 0.0L) : std::complex(0.0L, size);
    }
    return sum;
  }

  /// The image under a field automorphism that moves this number, unless it is rational.
  basic_radical conjugate() const {
    // Refine until every radicand is a multiple of `divisor` or coprime to it.
    std::int64_t divisor = 0;
    for (const term& t : terms_) {
      if (const std::int64_t common = std::gcd(divisor, t.radicand); common > 1) divisor = common;
    }
    basic_radical image = *this;
    for (term& t : image.terms_) {
      if (divisor == 0 ? t.radicand < 0 : t.radicand % divisor == 0) t.factor = t.factor * Q(-1);
    }
    return image;
  }

  friend bool operator==(const basic_radical&, const basic_radical&) = default;

  friend basic_radical operator+(basic_radical a, const basic_radical& b) {
    for (const term& t : b.terms_) a.add(t.radicand, t.factor);
    return a;
  }

  friend basic_radical operator-(basic_radical a, const basic_radical& b) {
    for (const term& t : b.terms_) a.add(t.radicand, t.factor * Q(-1));
    return a;
  }

  friend basic_radical operator*(const basic_radical& a, const basic_radical& b) {
    basic_radical product;
    for (const term& s : a.terms_) {
      for (const term& t : b.terms_) {
        const std::int64_t common = std::gcd(s.radicand, t.radicand);
        const std::int64_t outside = s.radicand < 0 && t.radicand < 0 ? -common : common;
        product.add(narrow(int128{s.radicand / common} * (t.radicand / common)),
                    s.factor * t.factor * Q(outside));
      }
    }
    return product;
  }

  friend basic_radical operator/(basic_radical a, basic_radical b) {
    if (b.is_zero()) throw input_error("division by zero");
    while (!b.is_rational()) {
      const basic_radical partner = b.conjugate();
      a = a * partner;
      b = b * partner;
    }
    return a * basic_radical(Q(1) / b.factor_of(1), 1);
  }

  friend basic_radical sqrt(const basic_radical& x) {
    if (!x.is_rational()) throw nested_root();
    if (x.is_zero()) return x;
    const Q value = x.factor_of(1);
    const auto [top, top_root] = split_square(std::abs(value.numerator()));
    const auto [bottom, bottom_root] = split_square(value.denominator());
    return basic_radical(Q(top), value.numerator() < 0 ? -top_root : top_root) /
           basic_radical(Q(bottom), bottom_root);
  }

 private:
  void add(std::int64_t radicand, const Q& factor) {
    if (factor == Q(0)) return;
    const auto place = std::partition_point(terms_.begin(), terms_.end(),
                                            [&](const term& t) { return t.radicand < radicand; });
    if (place == terms_.end() || place->radicand != radicand) {
      require_at_most(terms_.size() + 1, limits::radical_terms, "the count of distinct roots");
      terms_.insert(place, {radicand, factor});
      return;
    }
    place->factor = place->factor + factor;
    if (place->factor == Q(0)) terms_.erase(place);
  }

  basic_radical part(std::int64_t sign) const {
    basic_radical result;
    for (const term& t : terms_) {
      if (t.radicand * sign > 0) result.add(t.radicand * sign, t.factor);
    }
    return result;
  }

  std::vector<term> terms_;  // sorted by radicand, with no zero factor
};

using radical = basic_radical<rational>;

enum class notation : std::uint8_t { plain, mathematica };

/// Text that parse_expression reads back, such as "1/2 + i*sqrt(3)/2".
inline std::string to_text(const radical& x, notation style = notation::plain) {
  const bool plain = style == notation::plain;
  std::vector<radical::term> terms = x.terms();
  sort_by(terms,
          [](const radical::term& t) { return std::pair(t.radicand < 0, std::abs(t.radicand)); });
  std::string text;
  for (const auto& [radicand, factor] : terms) {
    std::string product;
    const auto times = [&](const std::string& next) {
      product += (product.empty() ? "" : "*") + next;
    };
    const std::int64_t size = std::abs(factor.numerator());
    if (size != 1 || radicand == 1) times(std::to_string(size));
    if (radicand < 0) times(plain ? "i" : "I");
    if (const std::int64_t d = std::abs(radicand); d != 1) {
      times(plain ? fmt::format("sqrt({})", d) : fmt::format("Sqrt[{}]", d));
    }
    if (factor.numerator() < 0) text += text.empty() ? "-" : " - ";
    if (factor.numerator() > 0 && !text.empty()) text += " + ";
    text += product;
    if (factor.denominator() != 1) text += fmt::format("/{}", factor.denominator());
  }
  return text.empty() ? "0" : text;
}

}  // namespace udg::detail
