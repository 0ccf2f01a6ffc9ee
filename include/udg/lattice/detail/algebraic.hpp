#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <concepts>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "udg/lattice/detail/generator.hpp"

namespace udg::detail {

template <class Q>
concept exact_fraction = std::regular<Q> && requires(const Q& a) {
  Q(std::int64_t{1});
  Q(rational());
  { a + a* a / a } -> std::same_as<Q>;
  { a.numerator() * a.denominator() } -> std::same_as<std::int64_t>;
  { a.approximate() } -> std::same_as<long double>;
};

/// The k and d of √d·xᵏ.
using monomial = std::pair<std::size_t, std::int64_t>;

/// A sum of q·√d·xᵏ for a generator x, where d is square-free and √d = i·√−d for negative d. Here k
/// is below the degree of x, and d has none of the primes of its square roots. Such terms are
/// independent over ℚ, so equal numbers over one generator have equal terms.
template <exact_fraction Q>
class basic_algebraic {
 public:
  struct term {
    std::size_t power;
    std::int64_t radicand;
    Q factor;

    monomial part() const { return {power, radicand}; }
    friend bool operator==(const term&, const term&) = default;
  };

  basic_algebraic(std::int64_t value = 0) { add({0, 1, Q(value)}); }
  basic_algebraic(const Q& factor, std::int64_t square_free) { add({0, square_free, factor}); }

  template <exact_fraction Other>
  explicit basic_algebraic(const basic_algebraic<Other>& other) : x_(other.field()) {
    for (const auto& t : other.terms()) add({t.power, t.radicand, Q(t.factor)});
  }

  static basic_algebraic imaginary_unit() { return {Q(1), -1}; }

  static basic_algebraic polynomial_in(shared_generator x, const rational_polynomial& factors) {
    basic_algebraic sum;
    for (std::size_t k = 0; k < factors.size(); ++k) sum.add({k, 1, Q(factors[k])});
    return std::move(sum).reduced(std::move(x));
  }

  static basic_algebraic power_of(shared_generator x, std::size_t power) {
    basic_algebraic single;
    single.add({power, 1, Q(1)});
    return std::move(single).reduced(std::move(x));
  }

  /// Null for a sum of square roots.
  const shared_generator& field() const { return x_; }
  const std::vector<term>& terms() const { return terms_; }
  bool is_zero() const { return terms_.empty(); }
  bool is_rational() const { return !x_ && terms_.size() == (factor_of({0, 1}) == Q(0) ? 0 : 1); }
  bool is_real() const { return x_ ? *this == conj(*this) : is_zero() || terms_[0].radicand > 0; }

  Q factor_of(monomial part) const {
    for (const term& t : terms_) {
      if (t.part() == part) return t.factor;
    }
    return Q(0);
  }

  /// The mean of its images under all embeddings; for a sum of square roots, the rational part.
  Q mean() const {
    Q sum(0);
    for (const term& t : terms_) {
      if (t.radicand == 1) sum = sum + (t.power == 0 ? t.factor : t.factor * Q(x_->means[t.power]));
    }
    return sum;
  }

  basic_algebraic real() const { return (*this + conj(*this)) * basic_algebraic(Q(1) / Q(2), 1); }
  basic_algebraic imag() const { return (conj(*this) - *this) * basic_algebraic(Q(1) / Q(2), -1); }

  std::complex<long double> approximate(const term& t) const {
    const long double size =
        t.factor.approximate() * std::sqrt(std::abs(static_cast<long double>(t.radicand)));
    auto value = t.radicand > 0 ? std::complex(size, 0.0L) : std::complex(0.0L, size);
    for (std::size_t k = 0; k < t.power; ++k) value *= x_->root;
    return value;
  }

  std::complex<long double> approximate() const {
    std::complex<long double> sum;
    for (const term& t : terms_) sum += approximate(t);
    return sum;
  }

  explicit operator std::complex<long double>() const { return approximate(); }

  /// The same number in the terms of `x`, whose field must hold that of its own generator.
  basic_algebraic over(const shared_generator& x) const {
    if (!x || x == x_) return *this;
    const std::size_t stride = x_ && x_->order != 0 ? x->order / x_->order : 1;
    basic_algebraic result = *this;
    for (term& t : result.terms_) t.power *= stride;
    for (const generator::square_root& root : x->square_roots) {
      // With s for its radicand, √d = √d·√s · √s / s, and the first product has lost the prime.
      for (const term& t : std::exchange(result.terms_, {})) {
        if (!has_prime(t.radicand, root.prime)) result.add(t);
        for (std::size_t k = 0; k < root.value.size() && has_prime(t.radicand, root.prime); ++k)
          result.add(product(t, {k, root.radicand, Q(root.value[k] / root.radicand)}));
      }
    }
    return std::move(result).reduced(x);
  }

  /// The image under an automorphism that negates some of its square roots; itself if it has none.
  basic_algebraic partner() const {
    // Refine until every radicand is a multiple of `divisor` or coprime to it.
    std::int64_t divisor = 0;
    for (const term& t : terms_) {
      if (const std::int64_t common = std::gcd(divisor, t.radicand); common > 1) divisor = common;
    }
    basic_algebraic image = *this;
    for (term& t : image.terms_) {
      if (has_prime(t.radicand, divisor == 0 ? -1 : divisor)) t.factor = t.factor * Q(-1);
    }
    return image;
  }

  /// The complex conjugate.
  friend basic_algebraic conj(const basic_algebraic& z) {
    basic_algebraic image;
    for (const term& t : z.terms_) {
      const Q factor = t.radicand < 0 ? t.factor * Q(-1) : t.factor;
      if (t.power == 0 || !z.x_->is_algebraic()) {
        image.add(term{t.power, t.radicand, factor});
        continue;
      }
      const rational_polynomial& row = z.x_->conjugates[t.power];
      for (std::size_t k = 0; k < row.size(); ++k)
        image.add(term{k, t.radicand, factor * Q(row[k])});
    }
    return std::move(image).reduced(z.x_);
  }

  friend bool operator==(const basic_algebraic& a, const basic_algebraic& b) {
    return a.x_ == b.x_ ? a.terms_ == b.terms_ : (a - b).is_zero();
  }

  friend basic_algebraic operator+(basic_algebraic a, const basic_algebraic& b) {
    return std::move(a).plus(b, 1);
  }

  friend basic_algebraic operator-(basic_algebraic a, const basic_algebraic& b) {
    return std::move(a).plus(b, -1);
  }

  friend basic_algebraic operator*(const basic_algebraic& a, const basic_algebraic& b) {
    const shared_generator x = common_generator(a.x_, b.x_);
    const basic_algebraic left = a.over(x);
    const basic_algebraic right = b.over(x);
    basic_algebraic sum;
    for (const term& s : left.terms_) {
      for (const term& t : right.terms_) sum.add(product(s, t));
    }
    return std::move(sum).reduced(x);
  }

  friend basic_algebraic operator/(basic_algebraic a, basic_algebraic b) {
    if (b.is_zero()) throw input_error("division by zero");
    while (!b.is_rational()) {
      basic_algebraic factor = b.partner();
      if (factor == b) factor = b.adjugate();
      a = a * factor;
      b = b * factor;
    }
    return a * basic_algebraic(Q(1) / b.mean(), 1);
  }

  friend basic_algebraic sqrt(const basic_algebraic& z) {
    if (!z.is_rational()) return z.denested_root();
    if (z.is_zero()) return z;
    const Q value = z.mean();
    const auto [top, top_root] = split_square(std::abs(value.numerator()));
    const auto [bottom, bottom_root] = split_square(value.denominator());
    return basic_algebraic(Q(top), value.numerator() < 0 ? -top_root : top_root) /
           basic_algebraic(Q(bottom), bottom_root);
  }

 private:
  /// √(a ± √b) is √((a + d)/2) ± √((a − d)/2), which helps where d = √(a² − b) is rational.
  basic_algebraic denested_root() const {
    const basic_algebraic a(factor_of({0, 1}), 1);
    if (!x_ && terms_.size() == 2 && is_real() && a.approximate().real() > 0) {
      try {
        const basic_algebraic rest = *this - a;
        const basic_algebraic d = sqrt(a * a - rest * rest);
        const std::int64_t sign = rest.approximate().real() > 0 ? 1 : -1;
        if (d.is_rational()) return sqrt((a + d) / 2) + sqrt((a - d) / 2) * sign;
      } catch (const limit_error&) {  // NOLINT(bugprone-empty-catch): floats can still take it
      }
    }
    throw inexact_number("only square roots of rational numbers are exact here");
  }

  static term product(const term& s, const term& t) {
    const std::int64_t common = std::gcd(s.radicand, t.radicand);
    const std::int64_t outside = s.radicand < 0 && t.radicand < 0 ? -common : common;
    return {s.power + t.power, narrow(int128{s.radicand / common} * (t.radicand / common)),
            outside == 1 ? s.factor * t.factor : s.factor * t.factor * Q(outside)};
  }

  void add(const term& next) {
    if (next.factor == Q(0)) return;
    const auto place = std::partition_point(terms_.begin(), terms_.end(),
                                            [&](const term& t) { return t.part() < next.part(); });
    if (place == terms_.end() || place->part() != next.part()) {
      require_at_most(terms_.size() + 1, limits::radical_terms, "the count of distinct roots");
      terms_.insert(place, next);
      return;
    }
    place->factor = place->factor + next.factor;
    if (place->factor == Q(0)) terms_.erase(place);
  }

  basic_algebraic plus(const basic_algebraic& other, std::int64_t sign) && {
    const shared_generator x = common_generator(x_, other.x_);
    if (x != x_) *this = over(x);
    const auto add_terms = [&](const basic_algebraic& from) {
      for (const term& t : from.terms_)
        add({t.power, t.radicand, sign == 1 ? t.factor : t.factor * Q(sign)});
    };
    x == other.x_ ? add_terms(other) : add_terms(other.over(x));
    return std::move(*this).reduced(x);
  }

  /// Takes the terms as those of `x`, and lowers their powers by its polynomial.
  basic_algebraic reduced(shared_generator x) && {
    while (x && x->is_algebraic() && !is_zero() && terms_.back().power >= x->degree()) {
      const term top = terms_.back();
      terms_.pop_back();
      for (std::size_t k = 0; k < x->degree(); ++k) {
        if (x->polynomial[k] != 0)
          add({top.power - x->degree() + k, top.radicand, top.factor * Q(-x->polynomial[k])});
      }
    }
    x_ = is_zero() || terms_.back().power == 0 ? nullptr : std::move(x);
    return std::move(*this);
  }

  /// For an element of ℚ(x), a factor that makes it rational, by Faddeev and LeVerrier.
  basic_algebraic adjugate() const {
    if (!x_->is_algebraic()) throw inexact_number("dividing by pi or by x is not exact here");
    const auto degree = static_cast<std::int64_t>(x_->degree());
    basic_algebraic factor = 1;
    for (std::int64_t k = 1; k < degree; ++k) {
      const basic_algebraic next = factor * *this;
      if (next.is_rational()) break;
      factor = next - basic_algebraic(next.mean() * Q(degree) / Q(k), 1);
    }
    return factor;
  }

  shared_generator x_;
  std::vector<term> terms_;  // sorted by monomial, with no zero factor
};

using algebraic = basic_algebraic<rational>;

inline algebraic value_at(const integer_polynomial& polynomial, const algebraic& z) {
  algebraic value;
  for (std::size_t k = polynomial.size(); k-- > 0;) value = value * z + polynomial[k];
  return value;
}

/// Writes them all over one generator, so that their terms can be compared.
template <exact_fraction Q>
void unify(std::vector<basic_algebraic<Q>>& numbers) {
  shared_generator x;
  for (const basic_algebraic<Q>& number : numbers) x = common_generator(x, number.field());
  for (basic_algebraic<Q>& number : numbers) {
    if (x) number = number.over(x);
  }
}

}  // namespace udg::detail

#ifndef UDG_COMPILED
#include "udg/lattice/detail/generator.ipp"
#endif
