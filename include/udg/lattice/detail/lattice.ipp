#pragma once

#include "udg/lattice/lattice.hpp"

#include <algorithm>
#include <map>

#include "udg/lattice/detail/symmetry.hpp"

UDG_DETAIL_BEGIN_UNFUSED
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
  read_distances();
  for (std::size_t i = 0; i < edge_forms.size(); ++i) add_units(i);
  require_at_most(units.size(), limits::unit_vectors, "the number of unit vectors");
  if (!units_complete && independent_subset(units).size() < rank) {
    throw input_error("the unit vectors within the bound of {} do not span the lattice",
                      written.bound);
  }
  groups = find_symmetries(forms.in_basis(change.to_given), units, rank);
  return_to_given_basis();
  for (const lattice_vector& unit : units) reduced_units.push_back(unit * change.to_reduced);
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

UDG_DETAIL_ONCE void lattice_data::read_distances() {
  require_at_most(written.distances.size(), limits::unit_vectors / 2, "the number of distances");
  std::multimap<long double, exact_length> rising;
  for (const std::string& text : written.distances) {
    const exact_length length = parse_length(text, written.field);
    rising.emplace(length.squared.approximate().real(), length);
  }
  const algebraic* previous = nullptr;
  for (const auto& [approximation, length] : rising) {
    if (previous != nullptr && length.squared == *previous) continue;
    previous = &length.squared;
    distances.push_back(length.text);
    edge_forms.emplace_back(exact_basis{basis.elements, basis.unit_squared * length.squared});
  }
  if (distances.size() == 1 && distances[0] == "1") distances.clear();
  if (distances.empty()) edge_forms = {forms};
}

UDG_DETAIL_ONCE void lattice_data::add_units(std::size_t distance) {
  const length_forms reduced = edge_forms[distance].in_basis(change.to_given);
  const std::size_t before = units.size();
  const auto keep_unit = [&](const lattice_vector& v) {
    if (reduced.is_unit(v)) units.push_back(v);
  };
  if (!units_complete) {
    for_each_in_box(basis.rank(), written.bound, keep_unit);
  } else if (reduced.has_definite_mean()) {
    reduced.for_each_on_sphere(reduced.mean().unit, keep_unit);
  }
  if (units.size() > before) return;
  if (distances.empty()) throw input_error("no vector of the lattice has the unit length");
  throw input_error("no vector of {} has the length {}", quote_input(written.name),
                    distances[distance]);
}

UDG_DETAIL_ONCE void lattice_data::return_to_given_basis() {
  for (lattice_vector& unit : units) unit = unit * change.to_given;
  require_at_most(largest_entry(units), limits::coordinate, "a coordinate of a unit vector");
  // Vectors with small coefficients come first, so that the basis vectors of unit length lead the
  // list, in their own order. A search's results depend on this order, which has no ties.
  std::ranges::sort(units, {}, [](const lattice_vector& v) {
    std::int64_t size = 0;
    for (const std::int64_t entry : v) size += std::abs(entry);
    return std::pair(size, -v);
  });
  for (std::vector<lattice_matrix>* maps : {&groups.isometries, &groups.listed}) {
    for (lattice_matrix& map : *maps) map = change.to_reduced * map * change.to_given;
  }
}

UDG_DETAIL_ONCE bool lattice_data::has_the_points_of(const lattice_data& other) const {
  return units == other.units && distances == other.distances &&
         same_number(basis.unit_squared, other.basis.unit_squared) &&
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
UDG_DETAIL_END_UNFUSED
