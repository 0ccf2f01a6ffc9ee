#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "any_points.hpp"
#include "bindings.hpp"
#include "gil.hpp"
#include "udg/io/formats/graph6.hpp"
#include "udg/io/read/expressions.hpp"
#include "udg/io/read/own_lattice.hpp"
#include "udg/io/read/point_set.hpp"
#include "udg/io/read/question.hpp"
#include "udg/io/read/verify.hpp"

namespace udg::python {
namespace {

using edge_pairs = std::vector<std::array<std::uint32_t, 2>>;

input_graph input_of(plane_points points) {
  require_at_most(points.positions.size(), limits::points, "the number of points");
  return {std::move(points)};
}

input_graph from_floats(const given_array<double, 2>& plane, double rounding) {
  if (plane.shape(1) != 2) throw input_error("points of the plane have 2 columns");
  plane_points points;
  for (std::size_t v = 0; v < plane.shape(0); ++v)
    points.positions.emplace_back(plane(v, 0), plane(v, 1));
  points.rounding = std::max(rounding, rounding_of(points.positions));
  return input_of(std::move(points));
}

/// `pairs` must be sorted, with the smaller end of each first, and without repeats.
abstract_graph graph_of(std::size_t vertices, const edge_pairs& pairs) {
  require_at_most(vertices, limits::points, "the number of vertices");
  abstract_graph g{vertices};
  for (const auto& [a, b] : pairs) {
    if (b >= vertices) throw check_error("an edge is listed, but there is no point {}", b);
    g.edges.emplace_back(a, b);
  }
  return g;
}

verification verify_claims(const any_points& points, std::optional<std::size_t> claimed_edges,
                           const edge_pairs& listed) {
  const released_gil others_may_run;
  input_graph input = as_input(points);
  if (claimed_edges) input.claimed_edges = claimed_edges;
  // Python reports wrong edges by the user's own names for the points, so it passes no names.
  const std::size_t n = vertices_of(input);
  if (!listed.empty())
    input.listed = listed_edges{graph_of(n, listed).edges, std::vector<std::string>(n)};
  return verify(input, {.lists_edges = true});
}

/// Returns the tolerance, the worst edge, the gap and whether the count is ambiguous, or nothing
/// unless there is a numerical count.
std::optional<std::tuple<double, double, double, bool>> margins_of(const verification& found) {
  if (!found.count || !found.count->numerical) return std::nullopt;
  const numerical_margins& own = *found.count->numerical;
  return std::tuple(own.tolerance, own.worst_edge, own.gap, own.ambiguous());
}

checked_graph as_checked(const verification& found) {
  return {found.edges, found.count ? found.count->numerical : std::nullopt};
}

std::optional<record> embed_points(const input_graph& input, const verification& found,
                                   const any_lattice& lattice) {
  const released_gil others_may_run;
  std::optional<graph> points = embed_input(input, as_checked(found), lattice).points;
  return points ? std::optional(record(std::move(*points))) : std::nullopt;
}

void bind_point_sets(nb::module_& module) {
  nb::class_<point_set>(module, "PointSet")
      .def(nb::init<const std::vector<std::string>&>())
      .def("__init__", [](point_set* place,
                          const any_points& given) { new (place) point_set(as_input(given)); })
      .def("as_input", [](const point_set& own) { return own.as_input(); })
      .def("plus", [](const point_set& a, const point_set& b) { return a + b; })
      .def("plus", [](const point_set& a, const std::string& z) { return a + z; })
      .def("conjugate", &point_set::conjugate)
      .def("exact", &point_set::exact)
      .def("union", &point_set::operator|)
      .def("times", &point_set::operator*)
      .def("where", &point_set::operator[])
      .def("core", &point_set::core);
}

}  // namespace

void bind_points(nb::module_& module) {
  nb::class_<input_graph>(module, "InputGraph")
      .def_static("from_floats", &from_floats)
      .def_static("from_texts",
                  [](const std::vector<std::array<std::string, 2>>& texts) {
                    return input_of(parse_points(texts));
                  })
      .def_static("from_complex_texts",
                  [](const std::vector<std::string>& texts) {
                    return input_of(parse_complex_points(texts));
                  })
      .def_static("from_edges",
                  [](std::size_t vertices, const edge_pairs& edges) {
                    return input_graph{graph_of(vertices, edges)};
                  })
      .def_static("from_graph6",
                  [](const std::string& line) { return input_graph{parse_graph6(line)}; })
      .def("vertices", [](const input_graph& own) { return vertices_of(own); })
      .def("with_tolerance", [](input_graph own, double tolerance) {
        own.tolerance = tolerance;
        return own;
      });
  nb::class_<verification>(module, "Verification")
      .def_ro("failure", &verification::failure)
      .def_ro("wrong_edges", &verification::wrong_edges)
      .def("edge_list", [](const verification& found) { return edge_array(found.edges); })
      .def("margins", &margins_of);
  bind_point_sets(module);
  module.def("plane",
             [](const any_points& points) { return plane_array(positions_of(as_input(points))); });
  module.def("at_distances",
             [](const any_points& points, const std::vector<std::string>& distances) {
               return at_distances(as_input(points), distances);
             });
  module.def("verify", &verify_claims, nb::arg(), nb::arg().none(), nb::arg());
  module.def("embed_points", &embed_points);
  module.def("on_own_lattice", [](const input_graph& input, const verification& found) {
    const released_gil others_may_run;
    return record(on_own_lattice(input, as_checked(found)));
  });
}

}  // namespace udg::python
