#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include "udg/lattice/detail/enumeration.hpp"
#include "udg/lattice/detail/exact_basis.hpp"

namespace udg::detail {

/// The squared length of a lattice, as integer forms. The first gives its mean over all embeddings
/// of the field, and each other one the factor of an irrational monomial.
class length_forms {
 public:
  length_forms() = default;

  explicit length_forms(const exact_basis& basis) : rank_(basis.rank()) {
    const algebraic scale = 1 / basis.unit_squared;
    std::vector<algebraic> dots;
    for (std::size_t i = 0; i < rank_; ++i) {
      const algebraic left = conj(basis.elements[i]) * scale;
      for (std::size_t j = 0; j <= i; ++j) dots.push_back((left * basis.elements[j]).real());
    }
    unify(dots);
    std::vector<algebraic> means;
    for (const algebraic& dot : dots) means.emplace_back(dot.mean(), 1);
    add_form(whole_factors(means, {0, 1}));
    for (const monomial& part : monomials_of(dots)) {
      if (part != monomial{0, 1}) add_form(whole_factors(dots, part)).unit = 0;
    }
  }

  const std::vector<length_form>& parts() const { return forms_; }
  const length_form& mean() const { return forms_.front(); }

  /// If so, the unit vectors are among finitely many short ones. So it is in every CM field.
  bool has_definite_mean() const {
    const orthogonalization ortho(mean().gram, rank_);
    return std::all_of(ortho.norm.begin(), ortho.norm.end(),
                       [](long double norm) { return norm > 0; });
  }

  /// The change to a reduced basis. It is the identity unless the mean is definite.
  wide_basis_change reduction() const {
    return has_definite_mean() ? reduce_basis(mean().gram)
                               : wide_basis_change{wide_identity(rank_), wide_identity(rank_)};
  }

  length_forms in_basis(const wide_matrix& basis) const {
    length_forms changed = *this;
    for (length_form& form : changed.forms_) form.gram = detail::in_basis(form.gram, basis);
    return changed;
  }

  template <integer_vector Vector>
  bool is_unit(const Vector& v) const {
    return std::all_of(forms_.begin(), forms_.end(), [&](const length_form& form) {
      return bilinear(form.gram, v, v) == form.unit;
    });
  }

  /// Whether a·b = c·d as vectors of the plane.
  bool same_dot(const lattice_vector& a, const lattice_vector& b, const lattice_vector& c,
                const lattice_vector& d) const {
    return std::all_of(forms_.begin(), forms_.end(), [&](const length_form& form) {
      return bilinear(form.gram, a, b) == bilinear(form.gram, c, d);
    });
  }

  /// All the vectors of length 1. The mean must be definite, and should be reduced.
  std::vector<wide_vector> units(std::uint64_t most_steps = limits::enumeration_steps) const {
    return equation_solver(forms_, most_steps).solve();
  }

  /// The equations for "is as long as v".
  length_forms with_unit(const wide_vector& v) const {
    length_forms changed = *this;
    for (length_form& form : changed.forms_) form.unit = narrow(bilinear(form.gram, v, v));
    return changed;
  }

 private:
  length_form& add_form(const std::vector<std::int64_t>& triangle) {
    length_form form{triangle.back(), wide_identity(rank_)};
    for (std::size_t i = 0, k = 0; i < rank_; ++i) {
      for (std::size_t j = 0; j <= i; ++j, ++k) {
        require_at_most(std::abs(triangle[k]), largest_gram_entry, "an entry of the Gram matrix");
        form.gram[i][j] = form.gram[j][i] = triangle[k];
      }
    }
    return forms_.emplace_back(form);
  }

  std::size_t rank_ = 0;
  std::vector<length_form> forms_;
};

struct symmetry_groups {
  std::vector<lattice_matrix> isometries;
  std::vector<lattice_matrix> listed;
  std::uint64_t order = 0;
};

}  // namespace udg::detail
