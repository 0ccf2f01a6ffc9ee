#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <vector>

#include "bindings.hpp"
#include "gil.hpp"
#include "udg/io/read/expressions.hpp"
#include "udg/io/read/own_lattice.hpp"

namespace udg::python {
namespace {

/// Anyone's points of the plane, counted.
struct counted_points {
  input_graph input;
  checked_graph checked;

  counted_points(plane_points points, std::optional<double> tolerance) : input{std::move(points)} {
    require_at_most(vertices_of(input), limits::points, "the number of points");
    const released_gil others_may_run;
    checked = check(input, tolerance);
  }

  /// Nothing for an exact count.
  std::optional<std::tuple<double, double, double, bool>> margins() const {
    if (!checked.numerical) return std::nullopt;
    const numerical_margins& own = *checked.numerical;
    return std::tuple(own.tolerance, own.worst_edge, own.gap, own.ambiguous());
  }

  std::optional<record> on(const any_lattice& lattice) const {
    const released_gil others_may_run;
    std::optional<graph> found = embed_input(input, checked, lattice).points;
    return found ? std::optional(record(std::move(*found))) : std::nullopt;
  }

  record on_their_own() const {
    const released_gil others_may_run;
    return record(on_own_lattice(input, checked));
  }
};

counted_points count_floats(const given_array<double, 2>& plane, std::optional<double> tolerance,
                            double rounding) {
  if (plane.shape(1) != 2) throw input_error("points of the plane have 2 columns");
  plane_points points;
  for (std::size_t v = 0; v < plane.shape(0); ++v)
    points.positions.emplace_back(plane(v, 0), plane(v, 1));
  points.rounding = std::max(rounding, rounding_of(points.positions));
  return {std::move(points), tolerance};
}

counted_points count_texts(const std::vector<std::array<std::string, 2>>& texts,
                           std::optional<double> tolerance) {
  return {parse_points(texts), tolerance};
}

}  // namespace

void bind_points(nb::module_& module) {
  nb::class_<counted_points>(module, "CountedPoints")
      .def("size", [](const counted_points& own) { return own.checked.edges.vertices; })
      .def("edge_list", [](const counted_points& own) { return edge_array(own.checked.edges); })
      .def("margins", &counted_points::margins)
      .def("on", &counted_points::on)
      .def("on_their_own", &counted_points::on_their_own);
  module.def("count_floats", &count_floats, nb::arg(), nb::arg().none(), nb::arg());
  module.def("count_texts", &count_texts, nb::arg(), nb::arg().none());
}

}  // namespace udg::python
