#include <nanobind/stl/map.h>

#include <cstdint>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "bindings.hpp"
#include "udg/io/read/database_index.hpp"

namespace udg::python {
namespace {

/// Returns the points and the objective's values of all the graphs of n points. unpack(file) gives
/// the bytes of a file in the archive.
std::tuple<made_array<std::int32_t>, made_array<double>> read_size(const database_index& index,
                                                                   std::size_t n,
                                                                   const nb::callable& unpack) {
  const auto bytes_of = [&](const std::string& file) {
    const auto bytes = nb::cast<nb::bytes>(unpack(file));
    return std::string(bytes.c_str(), bytes.size());
  };
  std::vector<std::int32_t> points;
  std::vector<double> values;
  read_database(index, n, bytes_of, [&](const input_graph& found) {
    const auto coordinates = std::get<graph>(found.content).coordinates();
    points.insert(points.end(), coordinates.begin(), coordinates.end());
    values.push_back(found.annotation.value);
  });
  const std::size_t graphs = values.size();
  return {to_array(std::move(points), {graphs, n, index.lattice.rank()}),
          to_array(std::move(values), {graphs})};
}

}  // namespace

void bind_databases(nb::module_& module) {
  nb::class_<database_index>(module, "DatabaseIndex")
      .def_ro("arrays", &database_index::arrays)
      .def("lattice", [](const database_index& own) { return own.lattice; })
      .def("objective", [](const database_index& own) { return own.question.objective; })
      .def("read", &read_size);
  module.def(
      "index_database",
      [](const nb::bytes& comment, const std::vector<std::string>& files,
         const std::optional<any_lattice>& lattice) {
        return index_database({comment.c_str(), comment.size()}, files, lattice);
      },
      nb::arg(), nb::arg(), nb::arg().none());
}

}  // namespace udg::python
