#pragma once

// Certificates on a lattice whose rank is too high for an any_lattice.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "io/formats/standalone.hpp"
#include "udg/graph/detail/generated_lattice.hpp"
#include "udg/io/formats/lattice_file.hpp"

namespace udg::detail {

/// A lattice of any rank. Its unit vectors are not enumerated, but taken from the edges of a graph.
class wide_lattice {
 public:
  explicit wide_lattice(const lattice_definition& definition)
      : basis_(parse_basis(definition)),
        numbers_(standalone_numbers(basis_, definition.distances, definition.field)) {
    for (const std::string& each : definition.distances)
      squared_lengths_.push_back(basis_.unit_squared *
                                 parse_length(each, definition.field).squared);
    if (squared_lengths_.empty()) squared_lengths_.push_back(basis_.unit_squared);
  }

  std::size_t rank() const { return basis_.rank(); }

  /// The result of standalone_numbers() for this lattice.
  const json& numbers() const { return numbers_; }

  bool is_unit(const integer_row& row) const {
    const algebraic z = number_at(row);
    return std::ranges::count(squared_lengths_, z * conj(z)) > 0;
  }

  /// The vectors of all the edges among these points, in both directions.
  std::set<integer_row> units_among(const std::vector<integer_row>& rows) const {
    exact_points<rational> points;
    for (const integer_row& row : rows) points.numbers.push_back(number_at(row));
    std::set<integer_row> units;
    integer_row step(rank());
    for (const algebraic& square : squared_lengths_) {
      points.unit_squared = square;
      for (const auto& [a, b] : count_exactly(points).edges) {
        std::ranges::transform(rows[a], rows[b], step.begin(), std::minus{});
        units.insert(step);
        std::ranges::transform(step, step.begin(), std::negate{});
        units.insert(step);
      }
    }
    return units;
  }

 private:
  algebraic number_at(const integer_row& row) const {
    algebraic sum;
    for (std::size_t i = 0; i < rank(); ++i) sum = sum + basis_.elements[i] * row[i];
    return sum;
  }

  exact_basis basis_;
  json numbers_;
  std::vector<algebraic> squared_lengths_;
};

/// A stand-alone certificate of the points, on the lattice that they generate once the first is
/// moved to 0. Returns nothing if the rank of that lattice is low enough for an any_lattice.
inline std::optional<std::string> wide_certificate(const exact_points<rational>& points,
                                                   const std::vector<std::string>& distances,
                                                   std::size_t edges) {
  const echelon_basis echelon = generated_basis(points);
  if (echelon.rows().size() <= limits::rank) return {};
  require_at_most(echelon.rows().size(), limits::field_degree,
                  "the rank of the lattice that the points generate");
  lattice_definition definition = written_out("custom", {echelon.rows(), points.unit_squared});
  definition.distances = distances;
  std::vector<integer_row> rows;
  for (const algebraic& z : points.numbers) {
    for (const std::int64_t entry : rows.emplace_back(echelon.coordinates(z - points.numbers[0])))
      require_at_most(std::abs(entry), limits::coordinate, "a coordinate of a point");
  }
  const wide_lattice lattice(definition);
  json object{{"version", distances.empty() ? 1 : 2},
              {"n", rows.size()},
              {"edges", edges},
              {"lattice", lattice_to_json(definition)}};
  object.update(lattice.numbers());
  object["unit_vectors"] = lattice.units_among(rows);
  object["points"] = rows;
  return dump(object) + '\n';
}

}  // namespace udg::detail
