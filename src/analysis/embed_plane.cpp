#include "udg/analysis/embed_plane.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "analysis/plane/plane_search.hpp"
#include "analysis/plane/rhombi.hpp"
#include "analysis/simple_edges.hpp"
#include "udg/analysis/embed_graph.hpp"
#include "udg/graph/edges.hpp"
#include "udg/lattice/by_name.hpp"
#include "udg/lattice/exact_position.hpp"

namespace udg {

plane_embedding embedding_on_lattice(const abstract_graph& g, const graph& points) {
  if (!std::ranges::includes(to_abstract(points).edges, g.edges))
    throw check_error("the coordinates that were found fail the recount");
  plane_embedding answer{embedding_verdict::yes,
                         fmt::format("it lies on the lattice {}", points.lattice().name()),
                         positions_of(points)};
  for (const lattice_vector& point : points.points())
    answer.exact.push_back(exact_position(points.lattice(), point));
  answer.points = points;
  return answer;
}

plane_embedding embed(const abstract_graph& given, const embedding_options& options) {
  if (given.vertices > most_embedded_vertices) {
    throw limit_error(
        "the whole plane is searched for at most {} vertices; a larger graph needs a named lattice",
        most_embedded_vertices);
  }
  if (!options.labels.empty() && options.labels.size() != given.vertices)
    throw input_error("there are {} labels for {} vertices", options.labels.size(), given.vertices);
  abstract_graph g = given;
  detail::sort_simple_edges(g);
  detail::stop_test stop(options.time, options.go_on);

  // A refuted graph lies on no lattice, and the quick rules show that far sooner than the lattices.
  detail::stop_test for_rules = stop.part(0.1);
  std::optional<detail::obstacle> found =
      detail::for_each_rhombus(neighbour_lists(g), [](edge, edge) {});
  if (!found) found = detail::refute_quickly(g, for_rules);
  if (found) return {embedding_verdict::no, found->text(options.labels)};

  detail::stop_test for_lattices = stop.part(0.4);
  for (const std::string_view name : {"moser", "sqrt2", "zeta24"}) {
    const embedding own =
        embed(g, lattice_by_name(name), name == "moser" ? options.budget : options.budget / 1000,
              [&] { return for_lattices.go_on(); });
    if (own.points) return embedding_on_lattice(g, *own.points);
  }
  return detail::search_plane(g, options.labels, stop);
}

}  // namespace udg
