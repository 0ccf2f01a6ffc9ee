#pragma once

// LLL takes long to miss a root that a field lacks. A look at a few primes saves that time: a root
// in ℚ(θ) gives a root modulo almost every prime at which θ has a value. A wrong answer from this
// test only costs time.

#ifdef UDG_WITH_CALCIUM

#include <algorithm>
#include <cstddef>
#include <memory>
#include <vector>

#include "analysis/algebraic/flint.hpp"

// This comes after flint.hpp, which prepares for FLINT's headers.
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

namespace udg::detail::roots {

/// Serves one field.
class root_screen {
 public:
  /// `modulus` is the minimal polynomial of θ, and `lower_terms` are those of a monic equation.
  bool may_have_root(const flint::polynomial& modulus,
                     const std::vector<flint::polynomial>& lower_terms) {
    for (std::size_t k = 0; k < 24; ++k) {
      while (places_.size() <= k) try_next_prime(modulus);
      if (lacks_root_at(places_[k], lower_terms)) return false;
    }
    return true;
  }

 private:
  struct place {
    ulong prime;
    ulong theta;
  };

  struct residues {
    explicit residues(ulong prime) { nmod_poly_init(polynomial, prime); }
    residues(const residues&) = delete;
    residues& operator=(const residues&) = delete;
    ~residues() { nmod_poly_clear(polynomial); }

    std::vector<ulong> zeros() const {
      nmod_poly_factor_t factors;
      nmod_poly_factor_init(factors);
      const std::unique_ptr<nmod_poly_factor_struct, decltype(&nmod_poly_factor_clear)> owner(
          factors, &nmod_poly_factor_clear);
      nmod_poly_roots(factors, polynomial, 0);
      std::vector<ulong> found;
      for (long k = 0; k < factors->num; ++k)
        found.push_back(nmod_neg(nmod_poly_get_coeff_ui(factors->p + k, 0), polynomial->mod));
      return found;
    }

    /// Returns false if the prime divides the denominator.
    bool set(const flint::polynomial& p) {
      if (fmpz_fdiv_ui(p->den, polynomial->mod.n) == 0) return false;
      fmpq_poly_get_nmod_poly(polynomial, p);
      return true;
    }

    nmod_poly_t polynomial;
  };

  /// On average a polynomial has one root modulo a prime, so places are found soon.
  void try_next_prime(const flint::polynomial& modulus) {
    prime_ = n_nextprime(prime_, 1);
    residues reduced(prime_);
    if (!reduced.set(modulus)) return;
    // Several places over one prime may say the same, so only one is taken.
    if (const std::vector<ulong> zeros = reduced.zeros(); !zeros.empty())
      places_.push_back({prime_, zeros[0]});
  }

  static bool lacks_root_at(const place& at, const std::vector<flint::polynomial>& lower_terms) {
    residues equation(at.prime), term(at.prime);
    nmod_poly_set_coeff_ui(equation.polynomial, std::ssize(lower_terms), 1);
    for (long k = 0; k < std::ssize(lower_terms); ++k) {
      if (!term.set(lower_terms[k])) return false;
      nmod_poly_set_coeff_ui(equation.polynomial, k,
                             nmod_poly_evaluate_nmod(term.polynomial, at.theta));
    }
    return equation.zeros().empty();
  }

  ulong prime_ = 10'000;
  std::vector<place> places_;
};

}  // namespace udg::detail::roots

#endif
