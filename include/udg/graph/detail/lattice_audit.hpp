#pragma once

// A recount trusts a lattice's unit vectors and its basis, and so does the search. This tests them
// without the quadratic forms, the reduction and the elimination that found them.

#include <algorithm>
#include <cstdint>
#include <map>
#include <vector>

#include "udg/lattice/lattice.hpp"

namespace udg::detail {

/// Whether the numbers are independent modulo a prime, and hence over ℚ.
inline bool are_independent_modulo(const std::vector<algebraic>& numbers, std::int64_t prime) {
  const auto times = [=](int128 a, int128 b) { return static_cast<std::int64_t>(a * b % prime); };
  std::vector<std::map<monomial, std::int64_t>> rows;
  for (const algebraic& z : numbers) {
    auto& row = rows.emplace_back();
    std::int64_t denominators = 1;
    for (const auto& term : z.terms()) {
      for (auto& [part, value] : row) value = times(value, term.factor.denominator());
      row[term.part()] = times(term.factor.numerator(), denominators);
      denominators = times(denominators, term.factor.denominator());
    }
  }
  for (auto row = rows.begin(); row != rows.end(); ++row) {
    const auto pivot =
        std::ranges::find_if(*row, [](const auto& entry) { return entry.second != 0; });
    if (pivot == row->end()) return false;
    for (auto later = row + 1; later != rows.end(); ++later) {
      const std::int64_t factor = (*later)[pivot->first];
      for (auto& [part, value] : *later) value = times(value, pivot->second);
      for (const auto& [part, value] : *row)
        (*later)[part] = ((*later)[part] - times(value, factor)) % prime;
    }
  }
  return true;
}

/// Throws check_error. A lattice that has passed is not tested again.
inline void audit(const any_lattice& lattice) {
  const lattice_data& data = lattice.internals();
  if (data.is_audited) return;
  const auto require = [&](bool holds, const char* what) {
    if (!holds)
      throw check_error("the lattice {} fails its recount: {}", quote_input(lattice.name()), what);
  };
  require(data.change.to_reduced * data.change.to_given == identity_matrix(lattice.rank()),
          "its reduced basis spans another");
  // One prime may divide a determinant by chance.
  require(are_independent_modulo(data.basis.elements, (std::int64_t{1} << 61) - 1) ||
              are_independent_modulo(data.basis.elements, (std::int64_t{1} << 31) - 1),
          "its basis is dependent");
  std::vector<algebraic> squares;
  for (const std::string& distance : lattice.distances())
    squares.push_back(data.basis.unit_squared * parse_length(distance, data.written.field).squared);
  if (squares.empty()) squares.push_back(data.basis.unit_squared);
  const exact_basis reduced = data.basis.rebased(data.change.to_given);
  for (const lattice_vector& unit : data.units) {
    require(std::ranges::count(data.units, -unit) == 1,
            "a unit vector is repeated, or has no opposite");
    if (unit < -unit) continue;
    const algebraic z = reduced.combine(unit * data.change.to_reduced);
    require(std::ranges::count(squares, z * conj(z)) > 0, "a unit vector has another length");
  }
  const auto reduce = [&](const lattice_vector& unit) { return unit * data.change.to_reduced; };
  require(std::ranges::equal(data.units, data.reduced_units, {}, reduce),
          "its unit vectors are others in the reduced basis");
  data.is_audited = true;
}

}  // namespace udg::detail
