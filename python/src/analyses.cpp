#include <cstdint>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "any_points.hpp"
#include "bindings.hpp"
#include "gil.hpp"
#include "udg/io/read/analyze.hpp"
#include "udg/io/read/verify.hpp"

namespace udg::python {
namespace {

graph_analysis analyze_points(const any_points& points, const verification& found,
                              const std::optional<any_lattice>& lattice,
                              std::optional<std::uint64_t> budget) {
  const released_gil others_may_run;
  return analyze(as_input(points),
                 {found.edges, found.count ? found.count->numerical : std::nullopt},
                 {lattice, budget.value_or(default_decomposition_budget)});
}

graph_analysis analyze_edges(std::size_t vertices, const std::vector<edge>& edges) {
  const released_gil others_may_run;
  const abstract_graph g{vertices, edges};
  return analyze({g}, {g});
}

/// A method that gives one optional member of an analysis as plain values, or else None.
template <std::copyable Part, std::invocable<const Part&> Convert>
auto part_as(std::optional<Part> graph_analysis::* member, Convert convert) {
  return [=](const graph_analysis& found) {
    const std::optional<Part>& part = found.*member;
    return part ? std::optional(convert(*part)) : std::nullopt;
  };
}

auto order_values(const group_order& order) { return std::tuple(order.mantissa, order.exponent); }

auto isometry_values(const point_isometries& found) {
  return std::tuple(found.rotations, found.mirrors,
                    std::pair(found.centre.real(), found.centre.imag()));
}

auto layer_values(const layer_decomposition& layers) {
  return std::tuple(layers.sizes, layers.layer_of, to_string(layers.shape), layers.edges_inside,
                    layers.edges_between);
}

auto direction_values(const layer_decomposition& layers) {
  std::vector<std::tuple<std::size_t, bool, double, double, wide_vector>> rows;
  for (const edge_direction& each : layers.directions) {
    rows.emplace_back(each.edges, each.inside_layers, line_angle(each.position),
                      std::abs(each.position), each.vector);
  }
  return rows;
}

auto minkowski_values(const minkowski_decomposition& parts) {
  return std::tuple(std::vector<record>(parts.summands.begin(), parts.summands.end()),
                    parts.disjoint, parts.complete);
}

}  // namespace

void bind_analyses(nb::module_& module) {
  nb::class_<graph_analysis>(module, "Analysis")
      .def_ro("edges", &graph_analysis::edges)
      .def_ro("exact", &graph_analysis::exact)
      .def_ro("degrees", &graph_analysis::degrees)
      .def_ro("lattice", &graph_analysis::lattice)
      .def_ro("summary", &graph_analysis::summary)
      .def("text", [](const graph_analysis& found) { return to_string(found); })
      .def("automorphisms", part_as(&graph_analysis::automorphisms, order_values))
      .def("isometries", part_as(&graph_analysis::isometries, isometry_values))
      .def("layers", part_as(&graph_analysis::layers, layer_values))
      .def("directions", part_as(&graph_analysis::layers, direction_values))
      .def("minkowski", part_as(&graph_analysis::minkowski, minkowski_values));
  module.def("analyze", &analyze_points, nb::arg(), nb::arg(), nb::arg().none(), nb::arg().none());
  module.def("analyze_edges", &analyze_edges);
}

}  // namespace udg::python
