#pragma once

// The least lattice that holds given exact points.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "udg/graph/detail/exact_count.hpp"
#include "udg/graph/graph.hpp"

namespace udg::detail {

/// A basis of the group that some numbers generate. Each row's first monomial is in no later row.
class echelon_basis {
 public:
  const std::vector<algebraic>& rows() const { return rows_; }

  void add(algebraic z) {
    for (std::size_t i = 0; !z.is_zero(); ++i) {
      if (i == rows_.size() || z.terms()[0].part() < pivot(i)) {
        rows_.insert(rows_.begin() + static_cast<std::ptrdiff_t>(i), std::move(z));
        break;
      }
      // Euclid's algorithm on the factors of the pivot.
      for (take_multiple(z, i); z.factor_of(pivot(i)) != 0; take_multiple(z, i))
        std::swap(z, rows_[i]);
    }
    // This keeps the entries small.
    for (std::size_t i = 1; i < rows_.size(); ++i) {
      for (std::size_t above = 0; above < i; ++above) take_multiple(rows_[above], i);
    }
  }

  /// Of a number in the group.
  std::vector<std::int64_t> coordinates(algebraic z) const {
    std::vector<std::int64_t> v(rows_.size());
    for (std::size_t i = 0; i < rows_.size(); ++i) v[i] = take_multiple(z, i);
    return v;
  }

 private:
  monomial pivot(std::size_t i) const { return rows_[i].terms()[0].part(); }

  std::int64_t take_multiple(algebraic& z, std::size_t i) const {
    const rational ratio = z.factor_of(pivot(i)) / rows_[i].terms()[0].factor;
    const std::int64_t times = ratio.numerator() / ratio.denominator();
    if (times != 0) z = z - rows_[i] * times;
    return times;
  }

  std::vector<algebraic> rows_;
};

/// Of the points, moved so that the first is 0.
inline echelon_basis generated_basis(const exact_points<rational>& points) {
  echelon_basis echelon;
  for (const algebraic& z : points.numbers) echelon.add(z - points.numbers[0]);
  return echelon;
}

/// The points, moved so that the first is 0, on the lattice that they then generate. Throws
/// input_error if that is no lattice that a search could use.
inline graph on_generated_lattice(const exact_points<rational>& points, std::string name,
                                  std::vector<std::string> distances = {}) {
  const echelon_basis echelon = generated_basis(points);
  const std::size_t rank = echelon.rows().size();
  if (rank < 2 || rank > limits::rank)
    throw input_error("they generate a lattice of rank {}, and searches take 2 to 8", rank);
  const exact_basis basis{echelon.rows(), points.unit_squared};
  const length_forms forms(basis);
  const basis_change change = forms.has_definite_mean()
                                  ? reduce_basis(forms.mean().gram, rank)
                                  : basis_change{identity_matrix(rank), identity_matrix(rank)};
  lattice_definition definition = written_out(std::move(name), basis.rebased(change.to_given));
  definition.distances = std::move(distances);
  graph placed(with_error_place([] { return "the lattice that they generate"; },
                                [&] { return any_lattice(definition); }));
  for (const algebraic& z : points.numbers) {
    lattice_vector point{};
    std::ranges::copy(echelon.coordinates(z - points.numbers[0]), point.begin());
    placed.push_back(point * change.to_reduced);
  }
  return placed;
}

}  // namespace udg::detail
