#pragma once

#include "udg/lattice/lattice.hpp"

#include <memory>
#include <vector>

#include "udg/lattice/detail/symmetry.hpp"

UDG_DETAIL_BEGIN_UNFUSED
namespace udg {
namespace detail {

inline lattice_definition with_rank_to_search(lattice_definition definition) {
  require_at_most(definition.basis.size(), limits::rank, "the rank of a lattice to search");
  return definition;
}

UDG_DETAIL_ONCE lattice_data::lattice_data(const lattice_definition& given)
    : lattice_equations(with_rank_to_search(given)),
      change{as_fixed(reduction.to_given), as_fixed(reduction.to_reduced)},
      units_complete(forms.has_definite_mean()) {
  std::vector<wide_vector> found =
      find_reduced_units(limits::unit_vectors, limits::enumeration_steps);
  // The order of the symmetries follows from the order in which the unit vectors were found.
  std::vector<lattice_vector> as_found;
  for (const wide_vector& unit : found) as_found.push_back(as_fixed(unit));
  groups = find_symmetries(forms.in_basis(reduction.to_given), as_found, basis.rank());
  for (std::vector<lattice_matrix>* maps : {&groups.isometries, &groups.listed}) {
    for (lattice_matrix& map : *maps) map = change.to_reduced * map * change.to_given;
  }
  found = images_of(std::move(found), reduction.to_given);
  sort_units(found);
  for (const wide_vector& unit : found)
    reduced_units.push_back(units.emplace_back(as_fixed(unit)) * change.to_reduced);
}

UDG_DETAIL_ONCE any_lattice built_in_lattice(const lattice_definition& definition) {
  return with_error_place([&] { return definition.name; },
                          [&] { return any_lattice(std::make_shared<lattice_data>(definition)); });
}

}  // namespace detail

UDG_DETAIL_ONCE any_lattice::any_lattice(const lattice_definition& definition) {
  auto data = std::make_shared<detail::lattice_data>(definition);
  data->definition = definition;
  data_ = std::move(data);
}

}  // namespace udg
UDG_DETAIL_END_UNFUSED
