#include "io/pictures/conjugates.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <set>
#include <utility>

#include "udg/lattice/detail/roots.hpp"

namespace udg::detail {
namespace {

/// A number is a sum of terms q·√d·xᵏ. An embedding takes x to a root of its polynomial, and
/// chooses the sign of the square root of each prime.
struct field_embedding {
  long_complex root;
  std::vector<std::int64_t> negated_primes{};

  long_complex operator()(const algebraic& z) const {
    long_complex sum;
    for (const algebraic::term& t : z.terms()) {
      long_complex value = z.approximate({0, t.radicand, t.factor});
      for (std::size_t k = 0; k < t.power; ++k) value *= root;
      for (const std::int64_t prime : negated_primes)
        value *= has_prime(t.radicand, prime) ? -1 : 1;
      sum += value;
    }
    return sum;
  }
};

/// The primes under the square roots, with −1 for the imaginary unit.
std::set<std::int64_t> primes_under_roots(const std::vector<algebraic>& numbers) {
  std::set<std::int64_t> primes;
  for (const monomial& part : monomials_of(numbers)) {
    if (part.second < 0) primes.insert(-1);
    std::int64_t rest = std::abs(part.second);
    for (std::int64_t p = 2; p * p <= rest; ++p) {
      for (; rest % p == 0; rest /= p) primes.insert(p);
    }
    if (rest > 1) primes.insert(rest);
  }
  return primes;
}

/// The first is the embedding in which the numbers were given.
std::vector<field_embedding> embeddings_of(const std::vector<algebraic>& numbers) {
  constexpr std::size_t most_embeddings = 256;
  shared_generator x;
  for (const algebraic& z : numbers) x = common_generator(x, z.field());
  std::vector<field_embedding> all{{x ? x->root : 0}};
  if (x && x->is_algebraic()) {
    const polynomial_roots roots(x->polynomial);
    for (std::size_t j = roots.size(); j-- > 0;) {
      if (j != roots.nearest(x->root)) all.push_back({roots.all()[j]});
    }
  }
  for (const std::int64_t prime : primes_under_roots(numbers)) {
    for (std::size_t i = 0, before = all.size(); i < before && all.size() < most_embeddings; ++i) {
      all.push_back(all[i]);
      all.back().negated_primes.push_back(prime);
    }
  }
  return all;
}

/// Whether b is a·c or conj(a)·c for some complex number c.
bool have_one_shape(const complex_list& a, const complex_list& b) {
  // This is the case of equality in the inequality of Cauchy and Schwarz.
  std::complex<double> direct;
  std::complex<double> reflected;
  double norm_a = 0;
  double norm_b = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    direct += std::conj(a[i]) * b[i];
    reflected += a[i] * b[i];
    norm_a += std::norm(a[i]);
    norm_b += std::norm(b[i]);
  }
  return std::max(std::norm(direct), std::norm(reflected)) >= (1 - 1e-10) * norm_a * norm_b;
}

bool lie_on_one_line(const complex_list& numbers) {
  std::complex<double> squares;
  double norms = 0;
  for (const std::complex<double>& z : numbers) {
    squares += z * z;
    norms += std::norm(z);
  }
  return std::abs(squares) >= (1 - 1e-10) * norms;
}

}  // namespace

std::vector<complex_list> other_embeddings(const exact_basis& numbers) {
  std::vector<algebraic> all = numbers.elements;
  all.push_back(numbers.unit_squared);
  unify(all);
  const std::vector<field_embedding> embeddings = embeddings_of(all);
  const algebraic unit_squared = all.back();
  all.pop_back();
  std::vector<complex_list> found;
  for (const bool wants_lengths_kept : {true, false}) {
    for (const field_embedding& image : embeddings) {
      // An embedding that commutes with complex conjugation takes z·conj(z) = 1 to |image(z)|² = 1.
      const auto commutes = [&](const algebraic& z) {
        return std::abs(image(conj(z)) - std::conj(image(z))) <= 1e-9L * (1 + std::abs(image(z)));
      };
      if (std::ranges::all_of(all, commutes) != wants_lengths_kept) continue;
      const long double unit = std::sqrt(std::abs(image(unit_squared)));
      complex_list images;
      for (const algebraic& z : all) images.emplace_back(image(z) / unit);
      const auto is_alike = [&](const complex_list& other) {
        return have_one_shape(other, images);
      };
      if (found.empty() || (!lie_on_one_line(images) && std::ranges::none_of(found, is_alike)))
        found.push_back(std::move(images));
    }
  }
  found.erase(found.begin());
  return found;
}

std::vector<complex_list> other_embeddings(const any_lattice& lattice) {
  const lattice_data& data = lattice.internals();
  return other_embeddings(data.basis.rebased(data.change.to_given));
}

}  // namespace udg::detail
