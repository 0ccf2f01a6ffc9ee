#pragma once

#include "udg/lattice/detail/lattice_equations.hpp"

#include <cmath>
#include <cstdlib>
#include <map>
#include <utility>

UDG_DETAIL_BEGIN_UNFUSED
namespace udg::detail {

UDG_DETAIL_ONCE lattice_equations::lattice_equations(const lattice_definition& given)
    : written(given), basis(parse_basis(given)), forms(basis), reduction(forms.reduction()) {
  read_distances();
  for (const algebraic& element : basis.rebased(reduction.to_given).elements)
    reduced_positions.push_back(basis.position(element));
}

UDG_DETAIL_ONCE void lattice_equations::require_finitely_many() const {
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
    throw limit_error(
        "this is no CM field, so a lattice in it may have infinitely many unit vectors; give a "
        "\"bound\" on their coefficients");
  }
}

UDG_DETAIL_ONCE void lattice_equations::read_distances() {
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

UDG_DETAIL_ONCE std::vector<wide_vector> lattice_equations::find_reduced_units(
    std::size_t most_units, std::uint64_t most_steps) const {
  const bool is_bounded = !forms.has_definite_mean();
  if (is_bounded) require_finitely_many();
  std::vector<wide_vector> units;
  for (std::size_t i = 0; i < edge_forms.size(); ++i) {
    const length_forms reduced = edge_forms[i].in_basis(reduction.to_given);
    const std::size_t before = units.size();
    if (is_bounded) {
      for_each_in_box<wide_vector>(basis.rank(), written.bound, [&](const wide_vector& v) {
        if (reduced.is_unit(v)) units.push_back(v);
      });
    } else if (reduced.has_definite_mean()) {
      for (wide_vector& v : reduced.units(most_steps)) units.push_back(std::move(v));
    }
    if (units.size() > before) continue;
    if (distances.empty()) throw input_error("no vector of the lattice has the unit length");
    throw input_error("no vector of {} has the length {}", quote_input(written.name), distances[i]);
  }
  require_at_most(units.size(), most_units, "the number of unit vectors");
  independent_rows rows;
  const auto is_new = [&](const wide_vector& unit) { return rows.add(unit); };
  if (is_bounded &&
      std::cmp_less(std::count_if(units.begin(), units.end(), is_new), basis.rank())) {
    throw input_error("the unit vectors within the bound of {} do not span the lattice",
                      written.bound);
  }
  return units;
}

UDG_DETAIL_ONCE bool lattice_equations::has_the_points_of(const lattice_equations& other) const {
  return distances == other.distances &&
         same_number(basis.unit_squared, other.basis.unit_squared) &&
         std::equal(basis.elements.begin(), basis.elements.end(), other.basis.elements.begin(),
                    other.basis.elements.end(), same_number);
}

UDG_DETAIL_ONCE void sort_units(std::vector<wide_vector>& units) {
  for (const wide_vector& unit : units) {
    for (const std::int64_t entry : unit)
      require_at_most(std::abs(entry), limits::coordinate, "a coordinate of a unit vector");
  }
  std::ranges::sort(units, {}, [](const wide_vector& v) {
    std::int64_t size = 0;
    for (const std::int64_t entry : v) size += std::abs(entry);
    return std::pair(size, negated(v));
  });
}

}  // namespace udg::detail
UDG_DETAIL_END_UNFUSED
