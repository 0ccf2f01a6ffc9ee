#pragma once

#include <algorithm>
#include <complex>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "udg/lattice/definition.hpp"
#include "udg/lattice/detail/symmetry.hpp"

namespace udg {
namespace detail {

/// Everything that is computed once for a lattice. Vectors and maps are in the given basis.
struct lattice_data {
  std::string name;
  std::optional<lattice_definition> definition;
  exact_basis basis;
  length_forms forms;
  basis_change change{};
  std::vector<lattice_vector> units;
  bool units_complete = true;
  symmetry_groups groups;
  std::vector<std::complex<double>> reduced_positions;

  /// `unit_box` bounds the unit vectors' coefficients where there are infinitely many.
  lattice_data(std::string lattice_name, exact_basis exact, std::int64_t unit_box = 0)
      : name(std::move(lattice_name)), basis(std::move(exact)), units_complete(unit_box == 0) {
    const std::size_t rank = basis.rank();
    require_independent(basis);
    forms = length_forms(basis);
    change = units_complete ? reduce_basis(forms.rational_part().gram, rank)
                            : basis_change{identity_matrix(rank), identity_matrix(rank)};
    const length_forms reduced = forms.in_basis(change.to_given);
    find_units(reduced, unit_box);
    groups = find_symmetries(reduced, units, rank);
    return_to_given_basis();
    for (std::size_t i = 0; i < rank; ++i) {
      reduced_positions.push_back(basis.position(change.to_given[i]));
    }
  }

 private:
  void find_units(const length_forms& reduced, std::int64_t unit_box) {
    const auto keep_unit = [&](const lattice_vector& v) {
      if (reduced.is_unit(v)) units.push_back(v);
    };
    if (units_complete) {
      reduced.for_each_on_sphere(reduced.rational_part().denominator, keep_unit);
    } else {
      for_each_in_box(basis.rank(), unit_box, keep_unit);
    }
    if (units.empty()) throw input_error("no vector of the lattice has the unit length");
    require_at_most(units.size(), limits::unit_vectors, "the number of unit vectors");
  }

  void return_to_given_basis() {
    for (lattice_vector& unit : units) unit = unit * change.to_given;
    require_at_most(largest_entry(units), limits::coordinate, "a coordinate of a unit vector");
    // Short tuples first, so that basis vectors of unit length lead the list, in their order.
    std::ranges::sort(units, {}, [](const lattice_vector& v) {
      std::int64_t size = 0;
      for (const std::int64_t entry : v) size += std::abs(entry);
      return std::pair(size, -v);
    });
    for (std::vector<lattice_matrix>* maps : {&groups.isometries, &groups.listed}) {
      for (lattice_matrix& map : *maps) map = change.to_reduced * map * change.to_given;
    }
  }
};

}  // namespace detail

/// ℤʳ mapped one-to-one into the plane, chosen at run time. Copies share their data.
class any_lattice {
 public:
  /// Throws input_error for a dependent basis or a lattice without unit vectors.
  explicit any_lattice(const lattice_definition& definition) {
    auto data =
        std::make_shared<detail::lattice_data>(definition.name, detail::parse_basis(definition));
    data->definition = definition;
    data_ = std::move(data);
  }

  explicit any_lattice(detail::lattice_data data)
      : data_(std::make_shared<const detail::lattice_data>(std::move(data))) {}

  const any_lattice& describe() const { return *this; }

  const std::string& name() const { return data_->name; }
  std::size_t rank() const { return data_->basis.rank(); }

  /// Empty for a built-in lattice, whose name is enough to find it again.
  const std::optional<lattice_definition>& definition() const { return data_->definition; }

  /// The vectors that a search moves by: every unit vector, if units_complete().
  const std::vector<lattice_vector>& units() const { return data_->units; }
  bool units_complete() const { return data_->units_complete; }

  /// Exact, for the difference of any two points within limits::coordinate.
  bool is_unit(const lattice_vector& v) const { return data_->forms.is_unit(v); }

  /// The rotations and reflections of the plane that permute units(), the identity first.
  const std::vector<lattice_matrix>& isometries() const { return data_->groups.isometries; }

  /// The number of integer matrices that permute units(); of the isometries, if those do not span.
  std::uint64_t symmetry_count() const { return data_->groups.order; }

  /// Those matrices, the identity first, or only the isometries where there are more than 96.
  const std::vector<lattice_matrix>& symmetries() const { return data_->groups.listed; }

  /// For drawing only.
  std::complex<double> position(const lattice_vector& v) const {
    const lattice_vector reduced = v * data_->change.to_reduced;
    std::complex<double> sum;
    for (std::size_t i = 0; i < rank(); ++i) {
      sum += static_cast<double>(reduced[i]) * data_->reduced_positions[i];
    }
    return sum;
  }

  /// Whether tuples mean the same points in both, whatever the names.
  friend bool operator==(const any_lattice& a, const any_lattice& b) {
    const detail::exact_basis& p = a.data_->basis;
    const detail::exact_basis& q = b.data_->basis;
    return a.data_ == b.data_ || (p.x == q.x && p.y == q.y && p.x_scale == q.x_scale &&
                                  p.y_scale == q.y_scale && a.units() == b.units());
  }

  /// For the library's own use.
  const detail::lattice_data& internals() const { return *data_; }

 private:
  std::shared_ptr<const detail::lattice_data> data_;
};

/// A type that stands for one lattice. Models: any_lattice, moser_lattice, sqrt2_lattice,
/// triangular_lattice, zeta24_lattice, l_lattice<K>, alpha_lattice<B> and moser_ring<D>.
template <class Lattice>
concept lattice_policy = requires(const Lattice& lattice) {
  { lattice.describe() } -> std::convertible_to<any_lattice>;
} && std::copyable<Lattice>;

namespace detail {

inline any_lattice built_in_lattice(const lattice_definition& definition) {
  return any_lattice(lattice_data(definition.name, parse_basis(definition)));
}

}  // namespace detail
}  // namespace udg
