#pragma once

// Finds what a generator must know of its field. An element is known by its values at all the
// roots: ±1 for a factor, ±√d for a square root, and the roots in another order for a conjugate.
// Each such guess is ruled out by a trace that is not whole, or else proven exactly.

#include "udg/lattice/detail/algebraic.hpp"

#include <functional>
#include <numbers>

#include "udg/lattice/detail/roots.hpp"

namespace udg::detail {

class field_survey {
 public:
  field_survey(const integer_polynomial& polynomial, long_complex near, long double scale)
      : roots_(polynomial), own_(roots_.nearest(scale * near)), values_(roots_.size()) {
    *found_ = {roots_.all()[own_], polynomial};
    require_irreducible();
    require_near(near, scale);
    find_means();
    find_conjugate();
    find_square_roots();
  }

  const std::shared_ptr<generator>& result() const { return found_; }

 private:
  static constexpr std::size_t most_guesses = std::size_t{1} << 20;

  [[noreturn]] static void give_up() {
    throw limit_error("the polynomial is too large to find the structure of its field");
  }

  void require_near(long_complex near, long double scale) const {
    const long_complex own = found_->root / scale;
    for (std::size_t j = 0; j < roots_.size(); ++j) {
      if (j == own_ || 2 * std::abs(own - near) < std::abs(roots_.all()[j] / scale - near))
        continue;
      throw input_error("the polynomial has no root near [{:g}, {:g}]; one is at [{:.4f}, {:.4f}]",
                        near.real(), near.imag(), own.real(), own.imag());
    }
  }

  /// Sets values_ to each choice of signs with + at our own root, and with `mirrored` times each
  /// root's sign at its conjugate.
  void for_each_signs(long double mirrored, const std::function<void()>& visit) {
    std::vector<std::size_t> free;
    for (std::size_t j = 0; j < roots_.size(); ++j) {
      if (j == roots_.mirror(j) && mirrored < 0) return;
      if (j <= roots_.mirror(j) && j != own_ && roots_.mirror(j) != own_) free.push_back(j);
    }
    if (std::size_t{1} << free.size() > most_guesses) give_up();
    free.push_back(own_);
    for (std::size_t signs = mirrored < 0 ? 0 : 1; signs < 1U << (free.size() - 1); ++signs) {
      for (std::size_t i = 0; i < free.size(); ++i) {
        values_[free[i]] = (signs >> i & 1) == 0 ? 1 : -1;
        values_[roots_.mirror(free[i])] = mirrored * values_[free[i]];
      }
      visit();
    }
  }

  void require_irreducible() {
    for_each_signs(1, [&] {
      if (roots_.has_whole_traces(values_)) throw input_error("the polynomial is reducible");
    });
  }

  /// By Newton's identities.
  void find_means() {
    const auto degree = static_cast<std::int64_t>(roots_.size());
    const integer_polynomial& f = found_->polynomial;
    std::vector<std::int64_t> sums{degree};
    for (std::int64_t k = 1; k < degree; ++k) {
      std::int64_t sum = narrow(int128{-k} * f[degree - k]);
      for (std::int64_t i = 1; i < k; ++i) sum = narrow(sum - int128{f[degree - i]} * sums[k - i]);
      sums.push_back(sum);
    }
    for (const std::int64_t sum : sums) found_->means.emplace_back(sum, degree);
  }

  /// Tries the ways to pair off the roots as an automorphism of order 2 would. The first way is
  /// conjugation, which is right for every CM field.
  bool pair_off(std::vector<std::size_t>& partners, std::size_t j) {
    const std::size_t none = roots_.size();
    if (++guesses_ > most_guesses) give_up();
    while (j < none && partners[j] != none) ++j;
    if (j == none) {
      for (std::size_t i = 0; i < none; ++i) values_[i] = roots_.all()[partners[i]];
      return roots_.has_whole_traces(values_);
    }
    for (std::size_t step = 0; step < none; ++step) {
      const std::size_t k = (roots_.mirror(j) + step) % none;
      if (k == j || partners[k] != none || (roots_.mirror(j) == j) != (roots_.mirror(k) == k))
        continue;
      const auto set = [&](bool joined) {
        for (const auto& [a, b] :
             {std::pair(j, k), std::pair(roots_.mirror(j), roots_.mirror(k))}) {
          partners[a] = joined ? b : none;
          partners[b] = joined ? a : none;
        }
      };
      set(true);
      if (pair_off(partners, j)) return true;
      set(false);
    }
    return false;
  }

  void find_conjugate() {
    algebraic image = algebraic::power_of(found_, 1);
    if (roots_.mirror(own_) != own_) {
      std::vector<std::size_t> partners(roots_.size(), roots_.size());
      partners[own_] = roots_.mirror(own_);
      partners[roots_.mirror(own_)] = own_;
      if (!pair_off(partners, 0))
        throw input_error("the conjugate of the root lies outside the field that it generates");
      image = algebraic::polynomial_in(found_, roots_.interpolate(values_));
      if (!value_at(found_->polynomial, image).is_zero() ||
          roots_.nearest(image.approximate()) != roots_.mirror(own_))
        give_up();
    }
    algebraic power = 1;
    for (std::size_t k = 0; k < roots_.size(); ++k, power = power * image) {
      rational_polynomial& row = found_->conjugates.emplace_back(roots_.size());
      for (const algebraic::term& t : power.terms()) row[t.power] = t.factor;
    }
  }

  /// If values_ are the signs of some √d, then each of their traces is a whole number over √d.
  std::optional<generator::square_root> square_root_of_signs() {
    for (std::size_t k = 1; k < roots_.size(); ++k) {
      const auto [sum, error] = roots_.trace(values_, k);
      if (std::abs(sum) <= error) continue;
      const long double square = (sum * sum).real();
      if (std::abs(square - std::round(square)) > 3 * error * std::abs(sum)) break;
      if (std::abs(square) > limits::radicand) give_up();
      const std::int64_t size =
          split_square(std::max(std::llabs(std::llround(square)), 1LL)).second;
      const algebraic root = sqrt(algebraic(square < 0 ? -size : size));
      for (long_complex& value : values_) value *= root.approximate();
      if (!roots_.has_whole_traces(values_)) break;
      const rational_polynomial value = roots_.interpolate(values_);
      const algebraic found = algebraic::polynomial_in(found_, value);
      if (found * found != root * root || std::abs(found.approximate() - root.approximate()) > 0.5L)
        give_up();
      return generator::square_root{root.terms()[0].radicand, size, value};
    }
    return std::nullopt;
  }

  void find_square_roots() {
    std::vector<generator::square_root>& kept = found_->square_roots;
    std::vector<generator::square_root> all;
    for (const long double mirrored : {1, -1}) {
      for_each_signs(mirrored, [&] {
        if (std::abs(roots_.trace(values_, 0).first) > 0.5L) return;
        if (auto root = square_root_of_signs()) all.push_back(std::move(*root));
      });
    }
    for (generator::square_root& root : all) {
      for (std::int64_t p = 2; p * p <= root.prime; ++p) {
        if (root.prime % p == 0) root.prime /= p;
      }
      if (root.prime == 1) root.prime = -1;
      const auto divides = [&](const auto& earlier) {
        return has_prime(root.radicand, earlier.prime);
      };
      if (std::none_of(kept.begin(), kept.end(), divides)) kept.push_back(root);
    }
  }

  polynomial_roots roots_;
  std::size_t own_;
  std::vector<long_complex> values_;
  std::size_t guesses_ = 0;
  std::shared_ptr<generator> found_ = std::make_shared<generator>();
};

// A survey takes milliseconds, and every coordinate of a file may name the same field.

UDG_DETAIL_ONCE shared_generator generator_near(const integer_polynomial& polynomial,
                                                long_complex near, std::int64_t scale) {
  thread_local std::vector<std::pair<long_complex, shared_generator>> known;
  const long_complex asked = near * static_cast<long double>(scale);
  for (const auto& [place, each] : known) {
    if (place == asked && each->polynomial == polynomial) return each;
  }
  if (known.size() == 100) known.clear();
  return known.emplace_back(asked, field_survey(polynomial, near, scale).result()).second;
}

UDG_DETAIL_ONCE shared_generator cyclotomic_generator(std::int64_t order) {
  thread_local std::vector<shared_generator> known;
  for (const shared_generator& each : known) {
    if (each->order == order) return each;
  }
  const auto root = [&](std::int64_t k) {
    return std::polar(1.0L, 2 * std::numbers::pi_v<long double> * k / order);
  };
  std::vector<long_complex> product{1};
  for (std::int64_t k = 1; k < order; ++k) {
    if (std::gcd(k, order) != 1) continue;
    if (product.size() > limits::field_degree) {
      throw inexact_number("the field of zeta({}) has a degree over the limit of {}", order,
                           limits::field_degree);
    }
    product.insert(product.begin(), 0);
    for (std::size_t i = 0; i + 1 < product.size(); ++i) product[i] -= root(k) * product[i + 1];
  }
  integer_polynomial polynomial;
  for (const long_complex& coefficient : product)
    polynomial.push_back(std::llround(coefficient.real()));
  const std::shared_ptr<generator> x = field_survey(polynomial, root(1), 1).result();
  x->order = order;
  return known.emplace_back(x);
}

}  // namespace udg::detail
