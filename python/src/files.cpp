#include <nanobind/stl/variant.h>

#include <filesystem>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "bindings.hpp"
#include "counted_points.hpp"
#include "udg/io/read/unit.hpp"
#include "udg/io/storage/record_book.hpp"
#include "udg/io/write/write.hpp"

namespace udg::python {
namespace {

using read_graph = std::variant<record, counted_points>;

/// An empty `unit` is 1.
std::vector<read_graph> read_all(const std::filesystem::path& path, const read_options& options,
                                 const std::string& unit, std::optional<double> tolerance) {
  const released_gil others_may_run;
  std::vector<read_graph> graphs;
  const auto take = [&](const input_graph& input) {
    if (std::holds_alternative<abstract_graph>(input.content))
      throw input_error("the graph has no coordinates; udg embed can look for some");
    if (!std::holds_alternative<graph>(input.content)) {
      graphs.emplace_back(counted_points{input, tolerance});
    } else {
      graphs.emplace_back(to_record(input));
    }
  };
  const std::vector<std::filesystem::path> files = record_files(path);
  if (files.empty()) throw input_error("{} holds no *.jsonl files", path.string());
  for (const std::filesystem::path& file : files) {
    if (std::filesystem::is_regular_file(file) && std::filesystem::is_empty(file)) continue;
    read_graphs(file, options, [&](const input_graph& input) {
      unit.empty() ? take(input) : take(with_unit(input, unit));
    });
  }
  return graphs;
}

/// The extension chooses the format. Any that names none gets records.
void write_all(const std::filesystem::path& path, const std::vector<record>& list) {
  const released_gil others_may_run;
  const std::string format = format_named(path.extension().string().erase(0, 1));
  const auto visit_all = [&](const graph_visitor& visit) {
    for (const record& each : list) {
      input_graph input{.content = each.expanded(), .constraint = each.constraint()};
      if (each.valuation() != nullptr) input.valuation = *each.valuation();
      visit(input);
    }
  };
  if (format.empty() || format == "jsonl") return write_records(path, list);
  if (format == "npz") return write_archive(path, visit_all);
  if (list.size() != 1 && !has_a_line_for_each_graph(format))
    throw input_error("{} holds one graph, and there are {}", format, list.size());
  atomic_file out(path);
  visit_all([&](const input_graph& input) { out.write(to_format(input, {format})); });
  out.commit();
}

}  // namespace

void bind_files(nb::module_& module) {
  nb::class_<read_options>(module, "ReadOptions")
      .def(nb::init<>())
      .def_rw("vertices", &read_options::vertices, nb::for_setter(nb::arg().none()))
      .def_rw("pick", &read_options::pick)
      .def_rw("columns", &read_options::columns)
      .def_rw("distances", &read_options::distances)
      .def_rw("basis", &read_options::basis)
      .def_rw("transpose", &read_options::transpose)
      .def("set_rows",
           [](read_options& own, const std::string& name) { own.rows = row_meaning_named(name); })
      .def("set_lattice",
           [](read_options& own, const any_lattice& lattice) { own.lattice = lattice; })
      .def("set_lattice", &choose_lattice);
  module.def("read", &read_all, nb::arg(), nb::arg(), nb::arg(), nb::arg().none());
  module.def("write", &write_all);
}

}  // namespace udg::python
