#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "bindings.hpp"
#include "counted_points.hpp"
#include "udg/analysis/embed_graph.hpp"
#include "udg/io/read/expressions.hpp"
#include "udg/io/read/point_set.hpp"

namespace udg::python {
namespace {

counted_points count(plane_points points, std::optional<double> tolerance) {
  require_at_most(points.positions.size(), limits::points, "the number of points");
  const released_gil others_may_run;
  input_graph input;
  input.content = std::move(points);
  return {std::move(input), tolerance};
}

counted_points count_floats(const given_array<double, 2>& plane, std::optional<double> tolerance,
                            double rounding) {
  if (plane.shape(1) != 2) throw input_error("points of the plane have 2 columns");
  plane_points points;
  for (std::size_t v = 0; v < plane.shape(0); ++v)
    points.positions.emplace_back(plane(v, 0), plane(v, 1));
  points.rounding = std::max(rounding, rounding_of(points.positions));
  return count(std::move(points), tolerance);
}

counted_points count_texts(const std::vector<std::array<std::string, 2>>& texts,
                           std::optional<double> tolerance) {
  return count(parse_points(texts), tolerance);
}

/// The graph if one was found, and whether the search was undecided. Edges are sorted pairs.
std::tuple<std::optional<record>, bool> embed_graph(
    std::size_t vertices, const std::vector<std::array<std::uint32_t, 2>>& edges,
    const any_lattice& lattice) {
  require_at_most(vertices, limits::points, "the number of vertices");
  const released_gil others_may_run;
  abstract_graph g{vertices};
  for (const auto& [a, b] : edges) g.edges.emplace_back(a, b);
  embedding result = embed(g, lattice);
  if (!result.points) return {std::nullopt, result.status == embedding_status::undecided};
  return {record(std::move(*result.points)), false};
}

made_array<double> plane_array(const std::vector<std::complex<double>>& positions) {
  std::vector<double> values;
  for (const std::complex<double>& p : positions) values.insert(values.end(), {p.real(), p.imag()});
  return to_array(std::move(values), {positions.size(), 2});
}

void bind_point_sets(nb::module_& module) {
  nb::class_<point_set>(module, "PointSet")
      .def(nb::init<const std::vector<std::string>&>())
      .def("__init__",
           [](point_set* place, const record& given) { new (place) point_set(given.expanded()); })
      .def("__init__", [](point_set* place,
                          const counted_points& given) { new (place) point_set(given.input); })
      .def("size", &point_set::size)
      .def("plane", [](const point_set& own) { return plane_array(own.plane()); })
      .def("counted",
           [](const point_set& own) { return counted_points(own.as_input(), std::nullopt); })
      .def("plus", [](const point_set& a, const point_set& b) { return a + b; })
      .def("plus", [](const point_set& a, const std::string& z) { return a + z; })
      .def("union", &point_set::operator|)
      .def("times", &point_set::operator*)
      .def("where", &point_set::operator[])
      .def("core", &point_set::core);
}

}  // namespace

void bind_points(nb::module_& module) {
  nb::class_<counted_points>(module, "CountedPoints")
      .def("size", [](const counted_points& own) { return own.checked.edges.vertices; })
      .def("edge_list", [](const counted_points& own) { return edge_array(own.checked.edges); })
      .def("plane", [](const counted_points& own) { return plane_array(positions_of(own.input)); })
      .def("margins", &counted_points::margins)
      .def("on", &counted_points::on)
      .def("on_their_own", &counted_points::on_their_own);
  bind_point_sets(module);
  module.def("embed_graph", &embed_graph);
  module.def("count_floats", &count_floats, nb::arg(), nb::arg().none(), nb::arg());
  module.def(
      "count_complex_texts",
      [](const std::vector<std::string>& texts, std::optional<double> tolerance) {
        return count(parse_complex_points(texts), tolerance);
      },
      nb::arg(), nb::arg().none());
  module.def("count_texts", &count_texts, nb::arg(), nb::arg().none());
}

}  // namespace udg::python
