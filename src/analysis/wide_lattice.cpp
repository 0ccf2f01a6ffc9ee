#include "udg/analysis/wide_lattice.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cstdint>
#include <set>
#include <utility>

#include "analysis/lattice_of_directions.hpp"
#include "analysis/plane_isometries.hpp"

namespace udg {
namespace detail {
namespace {

lattice_equations wide_equations(const lattice_definition& definition) {
  require_at_most(definition.basis.size(), limits::wide_rank, "the rank of a wide lattice");
  return lattice_equations(definition);
}

std::vector<wide_vector> listed_units(const lattice_equations& equations,
                                      std::uint64_t most_steps) {
  return images_of(equations.find_reduced_units(limits::wide_unit_vectors, most_steps),
                   equations.reduction.to_given);
}

/// Outside a CM field, a rotation may map a lattice to itself and yet never return. The order of
/// one that does return is the order of a root of unity, whose degree is at most the rank.
bool has_finite_order(const wide_matrix& map) {
  const wide_matrix identity = wide_identity(map.size());
  const auto is_large = [](const wide_vector& row) {
    return std::ranges::any_of(row, [](std::int64_t x) { return std::abs(x) > 1 << 24; });
  };
  wide_matrix power = map;
  for (std::size_t order = 1; order < 4 * map.size() && power != identity; ++order) {
    if (std::ranges::any_of(power, is_large)) return false;
    power = images_of(power, map);
  }
  return power == identity;
}

/// In a CM field these are all the isometries of the lattice, as the images of a short vector can
/// be listed. Otherwise they are found among the maps that take one direction to another.
std::vector<wide_matrix> lattice_isometries(const lattice_equations& equations,
                                            const std::vector<wide_vector>& directions) {
  if (!equations.forms.has_definite_mean())
    return plane_isometries(equations.basis, directions[0], directions, has_finite_order);
  const wide_matrix& to_given = equations.reduction.to_given;
  const length_forms as_long = equations.forms.with_unit(to_given[0]).in_basis(to_given);
  return plane_isometries(equations.basis, to_given[0], images_of(as_long.units(), to_given),
                          [](const wide_matrix&) { return true; });
}

}  // namespace

wide_lattice lattice_of_directions(const lattice_definition& definition,
                                   std::set<wide_vector> directions, std::uint64_t most_steps) {
  const lattice_equations equations = wide_equations(definition);
  const auto listing = [&](const std::set<wide_vector>& units, bool is_complete) {
    return wide_lattice(definition, {units.begin(), units.end()}, is_complete);
  };
  try {
    const std::vector<wide_vector> listed = listed_units(equations, most_steps);
    const std::set<wide_vector> units(listed.begin(), listed.end());
    if (std::ranges::includes(units, directions))
      return listing(units, equations.forms.has_definite_mean());
    directions.insert(listed.begin(), listed.end());
  } catch (const limit_error&) {
    if (directions.empty()) throw;
  }
  const std::vector<wide_vector> own(directions.begin(), directions.end());
  std::set<wide_vector> images;
  for (const wide_matrix& map : lattice_isometries(equations, own)) {
    for (const wide_vector& direction : own) images.insert(image_of(direction, map));
  }
  return listing(images.size() <= limits::wide_unit_vectors ? images : directions, false);
}

}  // namespace detail

struct wide_lattice::data {
  detail::lattice_equations equations;
  std::vector<wide_vector> units;
  bool units_complete;
  std::vector<wide_matrix> isometries;

  data(detail::lattice_equations own, std::vector<wide_vector> listed, bool is_complete)
      : equations(std::move(own)), units(std::move(listed)), units_complete(is_complete) {
    require_at_most(units.size(), limits::wide_unit_vectors, "the number of unit vectors");
    detail::sort_units(units);
    const std::set<wide_vector> all(units.begin(), units.end());
    if (all.empty() || all.size() < units.size())
      throw input_error("the list of unit vectors is empty, or repeats one");
    for (const wide_vector& unit : units) {
      if (unit.size() != equations.basis.rank() || !equations.is_unit(unit))
        throw input_error("({}) is no unit vector of the lattice", fmt::join(unit, ", "));
      if (!all.contains(detail::negated(unit)))
        throw input_error("the opposite of the unit vector ({}) is missing", fmt::join(unit, ", "));
    }
    isometries =
        detail::plane_isometries(equations.basis, units[0], units, [&](const wide_matrix& map) {
          return std::ranges::all_of(units, [&](const wide_vector& unit) {
            return all.contains(detail::image_of(unit, map));
          });
        });
  }
};

wide_lattice::wide_lattice(const lattice_definition& definition) {
  const detail::lattice_equations equations = detail::wide_equations(definition);
  data_ = std::make_shared<const data>(equations,
                                       detail::listed_units(equations, limits::enumeration_steps),
                                       equations.forms.has_definite_mean());
}

wide_lattice::wide_lattice(const any_lattice& lattice) {
  std::vector<wide_vector> listed;
  for (const lattice_vector& unit : lattice.units())
    listed.push_back(detail::as_wide(unit, lattice.rank()));
  data_ = std::make_shared<const data>(lattice.internals(), listed, lattice.units_complete());
}

wide_lattice::wide_lattice(const lattice_definition& definition, std::vector<wide_vector> units,
                           bool is_complete)
    : data_(std::make_shared<const data>(detail::wide_equations(definition), std::move(units),
                                         is_complete)) {}

const lattice_definition& wide_lattice::definition() const { return data_->equations.written; }
const detail::exact_basis& wide_lattice::basis() const { return data_->equations.basis; }
const std::vector<std::string>& wide_lattice::distances() const {
  return data_->equations.distances;
}
const std::vector<wide_vector>& wide_lattice::units() const { return data_->units; }
bool wide_lattice::units_complete() const { return data_->units_complete; }
const std::vector<wide_matrix>& wide_lattice::isometries() const { return data_->isometries; }

std::complex<double> wide_lattice::position(const wide_vector& v) const {
  if (v.size() != rank())
    throw input_error("the vector has {} coefficients, and the rank is {}", v.size(), rank());
  const detail::lattice_equations& equations = data_->equations;
  return equations.reduced_position(detail::image_of(v, equations.reduction.to_reduced));
}

bool wide_lattice::equals(const wide_lattice& other) const {
  return data_ == other.data_ ||
         (units() == other.units() && data_->equations.has_the_points_of(other.data_->equations));
}

wide_lattice with_distances(const wide_lattice& lattice, std::vector<std::string> distances) {
  lattice_definition definition = lattice.definition();
  definition.distances = std::move(distances);
  const bool are_new = detail::lattice_equations(definition).distances != lattice.distances();
  return are_new ? wide_lattice(definition) : lattice;
}

}  // namespace udg
