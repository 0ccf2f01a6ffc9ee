#pragma once

// The keys that a stand-alone certificate adds to a record, so that docs/records/check.py can check
// it without udg.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "io/text/json_values.hpp"
#include "udg/graph/edges.hpp"

namespace udg::detail {

/// Writes numbers as polynomials in i, the roots of primes and the field's own generator.
class standalone_field {
 public:
  explicit standalone_field(const std::vector<algebraic>& numbers) {
    std::set<std::int64_t> primes;
    for (const algebraic& z : numbers) {
      if (z.field()) x_ = z.field();
      for (const algebraic::term& t : z.terms()) {
        if (t.radicand < 0) primes.insert(-1);
        std::int64_t rest = std::abs(t.radicand);
        for (std::int64_t p = 2; p * p <= rest; ++p) {
          if (rest % p == 0) rest /= *primes.insert(p).first;
        }
        if (rest > 1) primes.insert(rest);
      }
    }
    primes_.assign(primes.begin(), primes.end());
    if (x_ && !x_->is_algebraic()) throw input_error("a certificate cannot hold pi");
  }

  json generators() const {
    json list = json::array();
    const auto add = [&](const json& polynomial, std::complex<double> root, const json& conjugate) {
      list.push_back({{"polynomial", polynomial},
                      {"root", {root.real(), root.imag()}},
                      {"conjugate", conjugate}});
    };
    for (const std::int64_t p : primes_)
      add({-p, 0, 1}, std::sqrt(std::complex(static_cast<double>(p))),
          json::array({"0", p < 0 ? "-1" : "1"}));
    if (!x_) return list;
    json conjugate = json::array();
    for (const rational& each : x_->conjugates.at(1)) conjugate.push_back(each.text());
    add(x_->polynomial, std::complex<double>(x_->root), conjugate);
    return list;
  }

  /// A number as a list of terms. Each term is a fraction, and the power of each generator.
  json terms_of(const algebraic& z) const {
    json terms = json::array();
    for (const algebraic::term& t : z.terms()) {
      json powers = json::array();
      for (const std::int64_t p : primes_) powers.push_back(has_prime(t.radicand, p) ? 1 : 0);
      if (x_) powers.push_back(t.power);
      terms.push_back(json::array({t.factor.text(), powers}));
    }
    return terms;
  }

 private:
  std::vector<std::int64_t> primes_;
  shared_generator x_;
};

/// The keys "field", "basis" and "unit_squared", and "distances_squared" if there are distances.
inline json standalone_numbers(const exact_basis& basis, const std::vector<std::string>& distances,
                               const number_field& field_of_x) {
  std::vector<algebraic> numbers = basis.elements;
  numbers.push_back(basis.unit_squared);
  for (const std::string& each : distances)
    numbers.push_back(parse_length(each, field_of_x).squared);
  unify(numbers);
  const standalone_field field(numbers);
  json parts{{"field", field.generators()}};
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const json terms = field.terms_of(numbers[i]);
    if (i == basis.rank()) {
      parts["unit_squared"] = terms;
    } else {
      parts[i < basis.rank() ? "basis" : "distances_squared"].push_back(terms);
    }
  }
  return parts;
}

inline json standalone_numbers(const any_lattice& lattice) {
  return standalone_numbers(lattice.internals().basis, lattice.distances(),
                            definition_of(lattice).field);
}

inline json standalone_numbers(const lattice_definition& wide) {
  return standalone_numbers(parse_basis(wide), wide.distances, wide.field);
}

/// The vectors of the edges, each with its opposite.
inline std::set<wide_vector> directions_of(const abstract_graph& edges,
                                           const std::vector<wide_vector>& points) {
  std::set<wide_vector> directions;
  for (const auto& [a, b] : edges.edges) {
    wide_vector step = points[a];
    for (std::size_t i = 0; i < step.size(); ++i) step[i] -= points[b][i];
    if (!directions.contains(step)) directions.insert({step, negated(step)});
  }
  return directions;
}

inline std::set<wide_vector> rows_of_vectors(const std::vector<lattice_vector>& vectors,
                                             std::size_t rank) {
  std::set<wide_vector> rows;
  for (const lattice_vector& v : vectors) rows.insert(as_wide(v, rank));
  return rows;
}

inline json standalone_parts(const graph& g) {
  const any_lattice& lattice = g.lattice();
  std::set<lattice_vector> units(lattice.units().begin(), lattice.units().end());
  if (!lattice.units_complete()) {
    for (const auto& [a, b] : to_abstract(g).edges) units.insert({g[a] - g[b], g[b] - g[a]});
  }
  json parts = standalone_numbers(lattice);
  parts["unit_vectors"] = rows_of_vectors({units.begin(), units.end()}, lattice.rank());
  return parts;
}

}  // namespace udg::detail
