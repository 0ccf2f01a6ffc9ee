#include "udg/io/read/analyze.hpp"

#include <utility>
#include <variant>

#include "analysis/points_in_basis.hpp"
#include "io/read/exact_plane.hpp"
#include "io/read/placed_points.hpp"
#include "udg/io/read/own_lattice.hpp"

namespace udg {
namespace detail {
namespace {

points_in_basis exact_coordinates(const input_graph& input, const checked_graph& checked) {
  if (const auto* points = std::get_if<graph>(&input.content)) return points_in_basis(*points);
  if (checked.numerical) return points_in_basis(on_own_lattice(input, checked));
  if (std::optional<placed_points> placed = in_given_lattice(input))
    return {parse_basis(placed->lattice), std::move(placed->rows)};
  const auto exact = exact_points_of<rational>(std::get<plane_points>(input.content));
  const echelon_basis echelon = generated_basis(exact);
  points_in_basis points({echelon.rows(), exact.unit_squared}, {});
  for (const algebraic& z : exact.numbers)
    points.points.push_back(echelon.coordinates(z - exact.numbers[0]));
  return points;
}

}  // namespace
}  // namespace detail

std::optional<layer_decomposition> find_layers(const input_graph& input,
                                               const checked_graph& checked) {
  if (std::holds_alternative<abstract_graph>(input.content)) return std::nullopt;
  try {
    return detail::find_layers(detail::exact_coordinates(input, checked), checked.edges);
  } catch (const input_error&) {
    return std::nullopt;
  }
}

}  // namespace udg
