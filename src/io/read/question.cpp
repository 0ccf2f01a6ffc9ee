#include "udg/io/read/question.hpp"

#include <algorithm>
#include <cstdint>
#include <variant>

#include "io/read/counting.hpp"
#include "io/read/distance_setter.hpp"
#include "io/read/edge_rows.hpp"
#include "io/read/exact_plane.hpp"

namespace udg {
namespace detail {

/// Returns the vertex that is nearest to each of `places`, or nothing if some place has no vertex
/// within the tolerance.
std::optional<std::vector<std::uint32_t>> vertices_at(
    const std::vector<std::complex<double>>& places,
    const std::vector<std::complex<double>>& positions, double tolerance) {
  const pair_finder finder(positions, 0);
  std::vector<std::uint32_t> vertices;
  for (const std::complex<double>& place : places) {
    std::pair<double, std::uint32_t> nearest{HUGE_VAL, 0};
    finder.for_each_near(place, tolerance, [&](std::uint32_t v) {
      nearest = std::min(nearest, {std::abs(positions[v] - place), v});
    });
    if (nearest.first == HUGE_VAL) return std::nullopt;
    vertices.push_back(nearest.second);
  }
  return vertices;
}

/// Returns the edges of `other`, renumbered as vertices of `input`. Vertices are matched by where
/// they lie, by their labels or numbers, or else by their order.
listed_edges edges_given_by(const input_graph& other, const input_graph& input, double tolerance,
                            bool is_subgraph) {
  const auto* plane = std::get_if<plane_points>(&other.content);
  const bool is_abstract = std::holds_alternative<abstract_graph>(other.content);
  abstract_graph given{vertices_of(other),
                       other.listed ? other.listed->edges : check(other).edges.edges};
  if (is_abstract && !other.labels.empty()) {
    std::vector<named_edge> pairs;
    for (const auto& [a, b] : given.edges) pairs.push_back({other.labels[a], other.labels[b]});
    const auto is_a_number = [&](const std::string& label) {
      return parse_index(label).value_or(UINT32_MAX) <= vertices_of(input);
    };
    if (std::ranges::all_of(other.labels, is_a_number) || edges_by_name(pairs, input.labels) ||
        given.vertices != vertices_of(input))
      return edges_among(input, pairs);
    return {given.edges, other.labels,
            "; the points do not have these labels, so the vertices were matched by their order"};
  }
  if (plane != nullptr) tolerance += tolerance_for(plane->positions, plane->rounding);
  if (const auto places = is_abstract
                              ? std::nullopt
                              : vertices_at(positions_of(other), positions_of(input), tolerance)) {
    for (edge& each : given.edges)
      each = std::minmax((*places)[each.first], (*places)[each.second]);
    sort_simple_edges(given);
  } else if (contains(other.reading, "with segments")) {
    throw check_error("the end of a segment is none of the points");
  } else if (given.vertices > vertices_of(input) ||
             (given.vertices < vertices_of(input) && !is_subgraph)) {
    throw check_error("it has {} vertices, and there are {} points", given.vertices,
                      vertices_of(input));
  }
  return {std::move(given.edges)};
}

void require_constraints(const input_graph& input, const constraint_list& asked,
                         const std::optional<numerical_margins>& numerical,
                         const std::function<abstract_graph()>& edges) {
  const auto close_pair = [&](const least_distance& least) {
    if (const auto* points = std::get_if<graph>(&input.content))
      return close_pair_in(*points, least);
    const auto& plane = std::get<plane_points>(input.content);
    points_with_roots exact = with_roots(plane);
    const auto is_short = [&](std::uint32_t a, std::uint32_t b) {
      if (numerical) return false;
      try {
        return least.exceeds(squared_distance(plane, {a, b}));
      } catch (const input_error&) {
        if (const std::optional<int> sign = exact.compare_distance({a, b}, least.text))
          return *sign < 0;
        throw limit_error("the distance of points {} and {} is too hard to compare exactly with {}",
                          a + 1, b + 1, least.text);
      }
    };
    const double rounding = 1e-10 * (1 + largest_coordinate(plane.positions));
    return close_pair_in(plane.positions, least, numerical ? numerical->tolerance : rounding,
                         is_short);
  };
  require_unbroken(asked.violation({edges, close_pair}));
}

}  // namespace detail

input_graph at_distances(input_graph input, const std::vector<std::string>& distances) {
  return distances.empty() ? input : detail::distance_setter(distances)(std::move(input));
}

checked_graph check_distances(const input_graph& input, const std::vector<std::string>& distances,
                              std::optional<double> tolerance) {
  return check(at_distances(input, distances), tolerance);
}

void check_edges(const input_graph& input, const checked_graph& checked, const input_graph& other,
                 bool is_subgraph) {
  const listed_edges given = detail::edges_given_by(
      other, input, checked.numerical ? checked.numerical->tolerance : 1e-9, is_subgraph);
  const auto name = [&](std::uint32_t v) {
    return given.names.empty() ? fmt::format("point {}", v + 1) : quote_input(given.names[v]);
  };
  const auto those_only_in = [&](const std::vector<edge>& own, const std::vector<edge>& others,
                                 const char* kind) {
    std::vector<edge> only;
    std::ranges::set_difference(own, others, std::back_inserter(only));
    return only.empty() ? fmt::format("0 {}", kind)
                        : fmt::format("{} {} (the first from {} to {})", only.size(), kind,
                                      name(only[0].first), name(only[0].second));
  };
  const bool has_no_extra = std::ranges::includes(checked.edges.edges, given.edges);
  if (has_no_extra && (is_subgraph || given.edges.size() == checked.edges.edges.size())) return;
  throw check_error("{}, {}{}{}", those_only_in(checked.edges.edges, given.edges, "missing"),
                    those_only_in(given.edges, checked.edges.edges, "extra"), given.advice,
                    has_no_extra ? "; --subgraph accepts a list that lacks some" : "");
}

void check_constraints(const input_graph& input, const checked_graph& checked,
                       const constraint_list& asked) {
  detail::require_constraints(input, asked, checked.numerical, [&] { return checked.edges; });
}

}  // namespace udg
