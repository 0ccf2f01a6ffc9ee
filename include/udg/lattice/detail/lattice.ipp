#pragma once

#include "udg/lattice/lattice.hpp"

#include "udg/detail/order.hpp"
#include "udg/lattice/detail/parse_basis.hpp"
#include "udg/lattice/detail/symmetry.hpp"

UDG_DETAIL_BEGIN_HOST_CODE
namespace udg {
namespace detail {

UDG_DETAIL_ONCE lattice_data::lattice_data(std::string lattice_name, exact_basis exact,
                                           std::int64_t unit_box)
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

UDG_DETAIL_ONCE void lattice_data::find_units(const length_forms& reduced, std::int64_t unit_box) {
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

UDG_DETAIL_ONCE void lattice_data::return_to_given_basis() {
  for (lattice_vector& unit : units) unit = unit * change.to_given;
  require_at_most(largest_entry(units), limits::coordinate, "a coordinate of a unit vector");
  // Short tuples first, so that basis vectors of unit length lead the list, in their order.
  sort_by(units, [](const lattice_vector& v) {
    std::int64_t size = 0;
    for (const std::int64_t entry : v) size += std::abs(entry);
    return std::pair(size, -v);
  });
  for (std::vector<lattice_matrix>* maps : {&groups.isometries, &groups.listed}) {
    for (lattice_matrix& map : *maps) map = change.to_reduced * map * change.to_given;
  }
}

UDG_DETAIL_ONCE lattice_data::lattice_data(const lattice_definition& written)
    : lattice_data(written.name, parse_basis(written)) {}

UDG_DETAIL_ONCE bool lattice_data::has_the_points_of(const lattice_data& other) const {
  return basis.x == other.basis.x && basis.y == other.basis.y &&
         basis.x_scale == other.basis.x_scale && basis.y_scale == other.basis.y_scale &&
         units == other.units;
}

UDG_DETAIL_ONCE any_lattice built_in_lattice(const lattice_definition& definition) {
  return any_lattice(std::make_shared<lattice_data>(definition));
}

}  // namespace detail

UDG_DETAIL_ONCE any_lattice::any_lattice(const lattice_definition& definition) {
  auto data = std::make_shared<detail::lattice_data>(definition);
  data->definition = definition;
  data_ = std::move(data);
}

}  // namespace udg
UDG_DETAIL_END_HOST_CODE
