#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include "udg/lattice/detail/enumeration.hpp"
#include "udg/lattice/detail/radical.hpp"

UDG_DETAIL_BEGIN_HOST_CODE
namespace udg::detail {

/// A basis of the plane in exact numbers: element i is (x[i]·√x_scale, y[i]·√y_scale).
struct exact_basis {
  std::vector<radical> x;
  std::vector<radical> y;
  radical x_scale;
  radical y_scale;

  std::size_t rank() const { return x.size(); }

  static radical combine(const std::vector<radical>& parts, const lattice_vector& v) {
    radical sum;
    for (std::size_t i = 0; i < parts.size(); ++i) sum = sum + parts[i] * v[i];
    return sum;
  }

  std::complex<double> position(const lattice_vector& v) const {
    const auto scaled = [&](const std::vector<radical>& parts, const radical& scale) {
      return static_cast<double>(combine(parts, v).approximate().real() *
                                 std::sqrt(scale.approximate().real()));
    };
    return {scaled(x, x_scale), scaled(y, y_scale)};
  }
};

/// The least common denominator of the factors of √radicand.
inline std::int64_t common_denominator(const std::vector<radical>& numbers, std::int64_t radicand) {
  std::int64_t common = 1;
  for (const radical& number : numbers) {
    const std::int64_t next = number.factor_of(radicand).denominator();
    common = narrow(int128{common / std::gcd(common, next)} * next);
  }
  return common;
}

/// Rising, and with 1.
inline std::vector<std::int64_t> radicands_of(const std::vector<radical>& numbers) {
  std::vector<std::int64_t> radicands{1};
  for (const radical& number : numbers) {
    for (const radical::term& t : number.terms()) {
      if (std::count(radicands.begin(), radicands.end(), t.radicand) == 0)
        radicands.push_back(t.radicand);
    }
  }
  sort_by(radicands, [](std::int64_t radicand) { return radicand; });
  return radicands;
}

/// Refuses a basis under which two tuples would be one point.
inline void require_independent(const exact_basis& basis) {
  independent_rows rows;
  for (std::size_t i = 0; i < basis.rank(); ++i) {
    std::vector<std::int64_t> row;
    for (const std::vector<radical>* parts : {&basis.x, &basis.y}) {
      for (const std::int64_t radicand : radicands_of(*parts)) {
        row.push_back(
            ((*parts)[i].factor_of(radicand) * common_denominator(*parts, radicand)).numerator());
      }
    }
    if (!rows.add(row)) {
      throw input_error(
          "the basis is dependent: element {} is a rational combination of those "
          "before it, so different tuples would be the same point",
          i + 1);
    }
  }
}

/// One integer quadratic form of |v|² = Σ √radicand · (v·gram·vᵀ) / denominator.
struct length_form {
  std::int64_t radicand;
  std::int64_t denominator;
  lattice_matrix gram;
};

/// The squared length of a lattice. The first form is its rational part.
class length_forms {
 public:
  length_forms() = default;

  explicit length_forms(const exact_basis& basis) : rank_(basis.rank()) {
    std::vector<radical> dots;
    for (std::size_t k = 0; k < rank_ * rank_; ++k) {
      const std::size_t i = k / rank_;
      const std::size_t j = k % rank_;
      dots.push_back(basis.x[i] * basis.x[j] * basis.x_scale +
                     basis.y[i] * basis.y[j] * basis.y_scale);
    }
    for (const std::int64_t radicand : radicands_of(dots)) {
      length_form form{radicand, common_denominator(dots, radicand), {}};
      for (std::size_t k = 0; k < dots.size(); ++k) {
        const std::int64_t entry = (dots[k].factor_of(radicand) * form.denominator).numerator();
        require_at_most(std::abs(entry), std::uint64_t{1} << 55, "an entry of the Gram matrix");
        form.gram[k / rank_][k % rank_] = entry;
      }
      forms_.push_back(form);
    }
  }

  const std::vector<length_form>& parts() const { return forms_; }
  const length_form& rational_part() const { return forms_.front(); }

  length_forms in_basis(const lattice_matrix& basis) const {
    length_forms changed = *this;
    for (length_form& form : changed.forms_) form.gram = detail::in_basis(form.gram, basis);
    return changed;
  }

  bool is_unit(const lattice_vector& v) const {
    return std::all_of(forms_.begin(), forms_.end(), [&](const length_form& form) {
      return bilinear(form.gram, v, v) == (form.radicand == 1 ? form.denominator : 0);
    });
  }

  /// Whether a·b = c·d as vectors of the plane.
  bool same_dot(const lattice_vector& a, const lattice_vector& b, const lattice_vector& c,
                const lattice_vector& d) const {
    return std::all_of(forms_.begin(), forms_.end(), [&](const length_form& form) {
      return bilinear(form.gram, a, b) == bilinear(form.gram, c, d);
    });
  }

  /// Visits a superset of the vectors whose rational part has this numerator.
  template <std::invocable<const lattice_vector&> Visit>
  void for_each_on_sphere(std::int64_t numerator, Visit visit) const {
    for_each_short_vector(rational_part().gram, rank_, numerator, region::sphere, visit);
  }

 private:
  std::size_t rank_ = 0;
  std::vector<length_form> forms_;
};

struct symmetry_groups {
  std::vector<lattice_matrix> isometries;
  std::vector<lattice_matrix> listed;
  std::uint64_t order = 0;
};

}  // namespace udg::detail
UDG_DETAIL_END_HOST_CODE
