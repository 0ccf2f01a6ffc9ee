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

namespace udg::python {
namespace {

using read_graph = std::variant<record, counted_points>;

/// An empty text leaves its option out.
std::vector<read_graph> read_all(const std::filesystem::path& path, std::optional<std::size_t> n,
                                 const std::optional<any_lattice>& lattice,
                                 const std::string& lattice_name, const std::string& rows,
                                 const std::vector<std::string>& columns, const std::string& pick,
                                 const std::string& unit, std::optional<double> tolerance) {
  const released_gil others_may_run;
  read_options options{.lattice = lattice, .vertices = n, .pick = pick, .columns = columns};
  if (!lattice_name.empty()) choose_lattice(options, lattice_name);
  if (!rows.empty()) options.rows = row_meaning_named(rows);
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

void write_all(const std::filesystem::path& path, const std::vector<record>& list) {
  const released_gil others_may_run;
  write_records(path, list);
}

}  // namespace

void bind_files(nb::module_& module) {
  module.def("read", &read_all, nb::arg(), nb::arg().none(), nb::arg().none(), nb::arg(), nb::arg(),
             nb::arg(), nb::arg(), nb::arg(), nb::arg().none());
  module.def("write", &write_all);
}

}  // namespace udg::python
