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

/// Points by their coefficients, on a lattice of any rank whose unit vectors need not be known.
struct placed_points {
  lattice_definition lattice;
  std::vector<wide_vector> rows;
};

/// A basis stays as it is if its squared lengths are beyond the exact arithmetic. Its points can
/// still be counted and certified.
inline wide_basis_change reduction_of(const exact_basis& basis) {
  try {
    return length_forms(basis).reduction();
  } catch (const input_error&) {
    return {wide_identity(basis.rank()), wide_identity(basis.rank())};
  }
}

/// The points, moved so that the first is 0, in a reduced basis of the lattice that they then
/// generate. Throws input_error unless the rank of that lattice is from 2 to `largest_rank`.
inline placed_points in_generated_lattice(const exact_points<rational>& points, std::string name,
                                          std::vector<std::string> distances,
                                          std::size_t largest_rank) {
  const echelon_basis echelon = generated_basis(points);
  const std::size_t rank = echelon.rows().size();
  if (rank < 2 || rank > largest_rank)
    throw input_error("they generate a lattice of rank {}, and it must be from 2 to {}", rank,
                      largest_rank);
  const exact_basis basis{echelon.rows(), points.unit_squared};
  const wide_basis_change change = reduction_of(basis);
  placed_points placed{written_out(std::move(name), basis.rebased(change.to_given)), {}};
  placed.lattice.distances = std::move(distances);
  for (const algebraic& z : points.numbers)
    placed.rows.push_back(image_of(echelon.coordinates(z - points.numbers[0]), change.to_reduced));
  return placed;
}

inline graph graph_of(const any_lattice& lattice, const std::vector<wide_vector>& rows) {
  graph points(lattice);
  for (const wide_vector& row : rows) points.push_back(as_fixed(row));
  return points;
}

/// The same points as a graph. Throws input_error if a search could not use their lattice.
inline graph on_generated_lattice(const exact_points<rational>& points, std::string name,
                                  std::vector<std::string> distances = {}) {
  const placed_points placed =
      in_generated_lattice(points, std::move(name), std::move(distances), limits::rank);
  return graph_of(with_error_place([] { return "the lattice that they generate"; },
                                   [&] { return any_lattice(placed.lattice); }),
                  placed.rows);
}

}  // namespace udg::detail
