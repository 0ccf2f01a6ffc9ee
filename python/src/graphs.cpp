#include <algorithm>
#include <array>
#include <complex>
#include <string>
#include <tuple>
#include <vector>

#include "bindings.hpp"
#include "gil.hpp"
#include "udg/graph/constraint_list.hpp"
#include "udg/lattice/exact_position.hpp"

namespace udg::python {
namespace {

made_array<std::int32_t> points_of(const record& found) {
  const graph g = found.expanded();
  return to_array(std::vector(g.coordinates().begin(), g.coordinates().end()),
                  {g.size(), g.lattice().rank()});
}

std::vector<std::array<std::string, 2>> exact_positions(const record& found) {
  std::vector<std::array<std::string, 2>> positions;
  for (const lattice_vector& point : found.expanded().points())
    positions.push_back(exact_position(found.lattice(), point));
  return positions;
}

made_array<double> planes_of(const any_lattice& lattice,
                             const given_array<std::int32_t, 3>& points) {
  std::vector<double> values;
  for (const graph& g : to_graphs(lattice, points)) {
    for (const std::complex<double>& p : positions_of(g))
      values.insert(values.end(), {p.real(), p.imag()});
  }
  return to_array(std::move(values), {points.shape(0), points.shape(1), 2});
}

made_array<std::int64_t> edge_counts(const any_lattice& lattice,
                                     const given_array<std::int32_t, 3>& points) {
  std::vector<std::int64_t> counts;
  for (const graph& g : to_graphs(lattice, points)) counts.push_back(count_edges(g));
  return to_array(std::move(counts), {points.shape(0)});
}

made_array<std::uint8_t> adjacencies(const any_lattice& lattice,
                                     const given_array<std::int32_t, 3>& points) {
  const std::size_t n = points.shape(1);
  std::vector<std::uint8_t> cells(points.shape(0) * n * n);
  std::uint8_t* matrix = cells.data();
  for (const graph& g : to_graphs(lattice, points)) {
    for (const auto& [a, b] : to_abstract(g).edges) matrix[a * n + b] = matrix[b * n + a] = 1;
    matrix += n * n;
  }
  return to_array(std::move(cells), {points.shape(0), n, n});
}

/// Each setting has a built-in constraint's name, whether the keyword's value is true, and that
/// value as text. The table of constraints decides which of the last two counts.
std::string constraint_text(
    const std::vector<std::tuple<std::string, bool, std::string>>& settings) {
  constraint_list list;
  for (const auto& [name, is_true, text] : settings) {
    const auto table = built_in_constraint_table();
    const auto kind = std::ranges::find(table, name, &built_in_constraint::name);
    const bool is_flag = kind == table.end() || kind->parameter.empty();
    if (is_flag ? is_true : !text.empty()) list.set(name, is_flag ? "" : text);
  }
  return list.text();
}

}  // namespace

void bind_graphs(nb::module_& module) {
  nb::class_<record>(module, "Record")
      .def("vertices", &record::vertices)
      .def("edges", &record::edges)
      .def("constraint", [](const record& found) { return found.answers().constraint.text(); })
      .def("with_constraint",
           [](const record& found, const std::string& constraint) {
             question asked = found.answers();
             asked.constraint = constraint_list::from_text(constraint);
             asked.constraint.check(found.expanded());
             return found.answering(asked, found.annotation().value);
           })
      .def("value", &record::value)
      .def("objective", [](const record& found) { return found.answers().objective; })
      .def("with_value",
           [](const record& found, const std::string& objective, double value) {
             question asked = found.answers();
             asked.objective = objective;
             return found.answering(asked, value);
           })
      .def("as_filled_in", &record::as_filled_in)
      .def("is_filled_in", &record::is_filled_in)
      .def("lattice", [](const record& found) { return found.lattice(); })
      .def("points", &points_of)
      .def("edge_list",
           [](const record& found) { return edge_array(to_abstract(found.expanded())); })
      .def("exact", &exact_positions);
  module.def("count", [](const any_lattice& lattice, const given_array<std::int32_t, 2>& points) {
    graph g = to_graph(lattice, points.data(), points.shape(0), points.shape(1));
    const released_gil others_may_run;
    return record(std::move(g));
  });
  module.def("constraint_text", &constraint_text);
  module.def("planes", &planes_of);
  module.def("edge_counts", &edge_counts);
  module.def("adjacencies", &adjacencies);
}

}  // namespace udg::python
