#include "udg/io/read/wide_graph.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <utility>
#include <variant>
#include <vector>

#include "analysis/coordinate_finder.hpp"
#include "analysis/lattice_of_directions.hpp"
#include "io/formats/lattice_json.hpp"
#include "io/formats/question_json.hpp"
#include "io/formats/standalone.hpp"
#include "io/read/exact_plane.hpp"
#include "io/read/placed_points.hpp"
#include "io/read/point_rows.hpp"
#include "udg/io/formats/lattice_file.hpp"
#include "udg/io/read/check.hpp"
#include "udg/io/read/question.hpp"

namespace udg {
namespace detail {
namespace {

/// A built-in lattice is stored by its name.
json name_or_definition(const lattice_definition& definition) {
  return is_built_in(definition) ? json(definition.name) : lattice_to_json(definition);
}

placed_points points_of(const wide_graph& points) {
  placed_points placed{points.lattice.definition(), points.points};
  placed.lattice.distances = points.lattice.distances();
  return placed;
}

}  // namespace

std::optional<placed_points> in_given_lattice(const input_graph& input) {
  if (const auto* points = std::get_if<graph>(&input.content)) {
    placed_points placed{definition_of(points->lattice()), {}};
    for (const lattice_vector& point : points->points())
      placed.rows.push_back(as_wide(point, points->lattice().rank()));
    return placed;
  }
  const auto* plane = std::get_if<plane_points>(&input.content);
  if (plane == nullptr || plane->expressions.empty() || !input.wide_lattice) return {};
  const exact_basis basis = parse_basis(*input.wide_lattice);
  const exact_points<rational> exact = exact_points_of<rational>(*plane);
  if (!same_number(exact.unit_squared, basis.unit_squared)) return {};
  placed_points placed{*input.wide_lattice, {}};
  if (plane->distances != plain_distances(placed.lattice))
    placed.lattice.distances = plane->distances;
  const coordinate_finder coordinates_of(basis.elements);
  for (const algebraic& z : exact.numbers) {
    std::optional<wide_vector> row = coordinates_of(z);
    if (!row) return {};
    placed.rows.push_back(std::move(*row));
  }
  return placed;
}

std::string wide_record_line(const placed_points& points, std::size_t edges,
                             const record_annotation& annotation, bool is_standalone) {
  input_graph input = wide_input(points.lattice, points.rows);
  input.claimed_edges = edges;
  input.annotation = annotation;
  const checked_graph checked = check(input);
  if (checked.numerical) throw input_error("a record needs distances that are exact");
  // More distances can be counted exactly than a lattice can have.
  for (const std::string& distance : points.lattice.distances) {
    with_error_place([] { return "a record needs distances that a lattice can have"; },
                     [&] { parse_length(distance, points.lattice.field); });
  }
  check_constraints(input, checked, annotation.question.constraint);
  json object{{"version", version_for(question_of(input))},
              {"n", points.rows.size()},
              {"edges", edges},
              {"lattice", name_or_definition(points.lattice)}};
  write_annotation(object, annotation);
  if (is_standalone) {
    object.update(standalone_numbers(points.lattice));
    object["unit_vectors"] = directions_of(checked.edges, points.rows);
  }
  object["points"] = points.rows;
  return dump(object) + '\n';
}

}  // namespace detail

wide_lattice find_wide_lattice(const std::string& name_or_path) {
  const lattice_definition definition = find_definition(name_or_path);
  return with_error_place([&] { return printable_text(name_or_path); },
                          [&] { return wide_lattice(definition); });
}

wide_graph to_wide_graph(const input_graph& input, std::string name) {
  const checked_graph checked = check(input);
  if (checked.numerical || std::holds_alternative<abstract_graph>(input.content))
    throw input_error("the graph needs exact coordinates; udg embed can look for some");
  std::optional<detail::placed_points> placed = detail::in_given_lattice(input);
  // Nobody has asked for the generated lattice itself, so its unit vectors get less time.
  const std::uint64_t most_steps = limits::enumeration_steps / (placed ? 1 : 10);
  if (!placed) {
    const auto& plane = std::get<plane_points>(input.content);
    placed = with_error_place([] { return "the points"; },
                              [&] {
                                return detail::in_generated_lattice(
                                    detail::exact_points_of<detail::rational>(plane),
                                    std::move(name), plane.distances, limits::wide_rank);
                              });
  }
  return {detail::lattice_of_directions(
              placed->lattice, detail::directions_of(checked.edges, placed->rows), most_steps),
          std::move(placed->rows)};
}

input_graph as_input(const wide_graph& points) {
  const detail::placed_points placed = detail::points_of(points);
  return detail::wide_input(placed.lattice, placed.rows);
}

std::string to_json_line(const wide_graph& points, std::size_t edges,
                         const record_annotation& annotation) {
  return detail::wide_record_line(detail::points_of(points), edges, annotation, false);
}

nlohmann::ordered_json wide_lattice_to_json(const wide_lattice& lattice) {
  return {{"version", 1},
          {"lattice", detail::name_or_definition(lattice.definition())},
          {"units_complete", lattice.units_complete()},
          {"units", lattice.units()}};
}

wide_lattice wide_lattice_from_json(const nlohmann::ordered_json& value) {
  try {
    detail::require_version(value, 1, "wide lattice");
    return {detail::stored_definition(value.at("lattice")),
            value.at("units").get<std::vector<wide_vector>>(),
            value.at("units_complete").get<bool>()};
  } catch (const detail::json::exception&) {
    throw input_error("a wide lattice needs a \"lattice\", its \"units\" and \"units_complete\"");
  }
}

}  // namespace udg
