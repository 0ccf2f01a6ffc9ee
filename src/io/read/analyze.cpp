#include "udg/io/read/analyze.hpp"

#include <fmt/ranges.h>

#include <cmath>
#include <concepts>
#include <map>
#include <utility>
#include <variant>

#include "analysis/points_in_basis.hpp"
#include "io/read/exact_plane.hpp"
#include "io/read/placed_points.hpp"
#include "udg/io/read/own_lattice.hpp"
#include "udg/lattice/by_name.hpp"

namespace udg {
namespace detail {
namespace {

/// Returns nothing if `compute` finds no lattice, meets a limit or needs a missing library.
template <std::invocable Compute>
auto if_possible(const Compute& compute) -> decltype(std::optional(compute())) {
  try {
    return compute();
  } catch (const input_error&) {
    return std::nullopt;
  }
}

/// The points themselves if they are on an any_lattice, or else a congruent copy that is.
std::optional<graph> copy_on_a_lattice(const input_graph& input, const checked_graph& checked,
                                       const std::optional<any_lattice>& only) {
  if (const auto* points = std::get_if<graph>(&input.content)) return *points;
  if (std::holds_alternative<abstract_graph>(input.content)) return std::nullopt;
  const auto in = [&](const any_lattice& lattice) {
    constexpr std::uint64_t budget = 1'000'000;
    const std::vector<std::string> distances = distances_of(input);
    return if_possible([&] {
      const any_lattice counted = distances.empty() ? lattice : with_distances(lattice, distances);
      return embed_input(input, checked, counted, budget).points;
    });
  };
  if (only) return in(*only);
  for (const char* name : {"moser", "sqrt2", "moser-ring:1"}) {
    if (std::optional<graph> found = in(lattice_by_name(name))) return found;
  }
  return if_possible([&] { return on_own_lattice(input, checked); });
}

/// For exact points of the plane, of any rank. Also returns the name of the lattice that they were
/// given on, if there is one.
std::pair<points_in_basis, std::string> in_exact_basis(const input_graph& input) {
  if (std::optional<placed_points> placed = in_given_lattice(input)) {
    return {{parse_basis(placed->lattice), std::move(placed->rows), {}}, placed->lattice.name};
  }
  const exact_points<rational> exact =
      exact_points_of<rational>(std::get<plane_points>(input.content));
  const echelon_basis echelon = generated_basis(exact);
  points_in_basis points{{echelon.rows(), exact.unit_squared}, {}, {}};
  for (const algebraic& z : exact.numbers)
    points.points.push_back(echelon.coordinates(z - exact.numbers[0]));
  return {std::move(points), ""};
}

bool has_exact_expressions(const input_graph& input, const checked_graph& checked) {
  return std::holds_alternative<plane_points>(input.content) && !checked.numerical;
}

/// Fills in the layers, the lattice and the summary. Returns the points if it found the layers.
/// Exact expressions are taken as they are, because `copy` may have been matched in floating point.
std::optional<points_in_basis> add_layers(graph_analysis& result, const input_graph& input,
                                          const checked_graph& checked,
                                          const std::optional<graph>& copy) {
  const auto unknown = [&](std::string_view reason) {
    result.summary = fmt::format("The layers are unknown, because {}", reason);
    return std::nullopt;
  };
  if (std::holds_alternative<abstract_graph>(input.content))
    return unknown("the graph has no coordinates; udg embed can look for some");
  // Some roots can be counted exactly, but have no basis. Then only the copy can serve.
  const auto has_basis = [&] {
    return if_possible(
               [&] { return exact_points_of<rational>(std::get<plane_points>(input.content)); })
        .has_value();
  };
  const bool is_exact = has_exact_expressions(input, checked) && (!copy || has_basis());
  if (!is_exact && !copy)
    return unknown("the count is numerical and no lattice was found; --lattice names one to try");
  try {
    auto [points, lattice] =
        is_exact ? in_exact_basis(input) : std::pair(in_own_basis(*copy), copy->lattice().name());
    points.positions = positions_of(input);
    result.layers = find_layers(points, checked.edges);
    result.lattice = std::move(lattice);
    result.summary = to_string(*result.layers);
    return std::move(points);
  } catch (const input_error& cause) {
    return unknown(cause.what());
  }
}

/// Such as "4 of degree 2, 1 of degree 4".
std::string histogram_text(const std::vector<std::size_t>& values, std::string_view noun) {
  std::map<std::size_t, std::size_t> histogram;
  for (const std::size_t value : values) ++histogram[value];
  std::vector<std::string> counts;
  for (const auto& [value, count] : histogram)
    counts.push_back(fmt::format("{} of {} {}", count, noun, value));
  return fmt::format("{}", fmt::join(counts, ", "));
}

std::string automorphisms_text(const graph_analysis& analysis) {
  if (analysis.automorphisms) return to_string(*analysis.automorphisms);
  if (analysis.degrees.size() <= limits::classified_vertices)
    return "not counted, because udg was built without nauty";
  return fmt::format("not counted above the limit of {} vertices", limits::classified_vertices);
}

/// Such as "64 at 0°, 64 at 60°", for the directions inside the layers or for the others.
std::string directions_text(const layer_decomposition& layers, bool inside_layers) {
  std::vector<std::string> items;
  for (const edge_direction& direction : layers.directions) {
    if (direction.inside_layers != inside_layers) continue;
    const std::string length = fmt::format("{:.4g}", std::abs(direction.position));
    items.push_back(fmt::format("{} at {:g}°{}", direction.edges,
                                std::round(line_angle(direction.position) * 100) / 100,
                                length == "1" ? "" : " of length " + length));
  }
  return items.empty() ? "none" : fmt::format("{}", fmt::join(items, ", "));
}

}  // namespace
}  // namespace detail

graph_analysis analyze(const input_graph& input, const checked_graph& checked,
                       const analysis_options& options) {
  graph_analysis result{checked.edges.edges.size(), !checked.numerical, degrees(checked.edges)};
  // nauty's time grows fast on large, symmetric graphs.
  if (checked.edges.vertices <= limits::classified_vertices)
    result.automorphisms = detail::if_possible([&] { return automorphism_count(checked.edges); });
  const std::optional<graph> copy = detail::copy_on_a_lattice(input, checked, options.lattice);
  if (copy) result.minkowski = decompose(*copy, options.budget);
  if (const auto points = detail::add_layers(result, input, checked, copy))
    result.isometries = detail::if_possible([&] { return detail::find_isometries(*points); });
  return result;
}

std::optional<layer_decomposition> find_layers(const input_graph& input,
                                               const checked_graph& checked) {
  graph_analysis result;
  detail::add_layers(result, input, checked,
                     detail::has_exact_expressions(input, checked)
                         ? std::nullopt
                         : detail::copy_on_a_lattice(input, checked, {}));
  return std::move(result.layers);
}

std::string to_string(const graph_analysis& analysis) {
  const std::size_t n = analysis.degrees.size();
  std::string text =
      fmt::format("n = {}, {} edge{}{}", n, analysis.edges, analysis.edges == 1 ? "" : "s",
                  analysis.exact ? "" : " (numerical)");
  const auto add = [&](std::string_view name, std::string_view value) {
    text += fmt::format("\n  {}: {}", name, value);
  };
  if (!analysis.exact && analysis.layers)
    add("taken as rounded points of the lattice", printable_text(analysis.lattice));
  add("vertices", detail::histogram_text(analysis.degrees, "degree"));
  add("automorphisms", detail::automorphisms_text(analysis));
  add("isometries", analysis.isometries        ? to_string(*analysis.isometries)
                    : analysis.layers && n < 2 ? "infinitely many"
                                               : "unknown");
  add("Minkowski sum", analysis.minkowski ? to_string(*analysis.minkowski)
                       : analysis.layers
                           ? "unknown, because the points are on no lattice that a search can use"
                           : "unknown without lattice coordinates");
  if (analysis.layers && analysis.edges > 0) {
    add("layers", detail::histogram_text(analysis.layers->sizes, "size"));
    add("edges inside layers", detail::directions_text(*analysis.layers, true));
    add("edges between layers", detail::directions_text(*analysis.layers, false));
  }
  return text + "\n  " + analysis.summary;
}

}  // namespace udg
