#pragma once

#include "udg/lattice/lattice.hpp"

#include "udg/detail/order.hpp"
#include "udg/lattice/detail/symmetry.hpp"

UDG_DETAIL_BEGIN_HOST_CODE
namespace udg {
namespace detail {

UDG_DETAIL_ONCE lattice_data::lattice_data(const lattice_definition& given) : written(given) {
  const std::size_t rank = written.basis.size();
  require_at_most(rank, limits::rank, "the rank of a lattice to search");
  basis = parse_basis(written);
  forms = length_forms(basis);
  units_complete = forms.has_definite_mean();
  if (!units_complete) require_finitely_many();
  change = units_complete ? reduce_basis(forms.mean().gram, rank)
                          : basis_change{identity_matrix(rank), identity_matrix(rank)};
  const length_forms reduced = forms.in_basis(change.to_given);
  find_units(reduced);
  groups = find_symmetries(reduced, units, rank);
  return_to_given_basis();
  for (const algebraic& element : basis.rebased(change.to_given).elements)
    reduced_positions.push_back(basis.position(element));
}

UDG_DETAIL_ONCE void lattice_data::require_finitely_many() const {
  if (written.bound > 0) {
    const double box = std::pow(2 * static_cast<double>(written.bound) + 1, basis.rank());
    require_at_most(std::llround(std::min(box, 1e18)), limits::unit_box,
                    "the number of vectors within the bound");
  } else if (length_forms({basis.elements}).has_definite_mean()) {
    throw input_error(
        "unit_squared is {}, which is the squared length of no vector: it and all "
        "its conjugates must be positive",
        quote_input(written.unit_squared));
  } else {
    throw input_error(
        "this is no CM field, so a lattice in it may have infinitely many unit vectors; give a "
        "\"bound\" on their coefficients");
  }
}

UDG_DETAIL_ONCE void lattice_data::find_units(const length_forms& reduced) {
  const auto keep_unit = [&](const lattice_vector& v) {
    if (reduced.is_unit(v)) units.push_back(v);
  };
  if (units_complete) {
    reduced.for_each_on_sphere(reduced.mean().unit, keep_unit);
  } else {
    for_each_in_box(basis.rank(), written.bound, keep_unit);
    if (independent_subset(units).size() < basis.rank())
      throw input_error("the unit vectors within the bound of {} do not span the lattice",
                        written.bound);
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

UDG_DETAIL_ONCE bool lattice_data::has_the_points_of(const lattice_data& other) const {
  return units == other.units && same_number(basis.unit_squared, other.basis.unit_squared) &&
         std::equal(basis.elements.begin(), basis.elements.end(), other.basis.elements.begin(),
                    other.basis.elements.end(), same_number);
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
