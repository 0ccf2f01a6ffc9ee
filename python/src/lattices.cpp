#include <string>
#include <vector>

#include "bindings.hpp"
#include "udg/io/formats/lattice_file.hpp"
#include "udg/lattice/candidates.hpp"
#include "udg/lattice/leg.hpp"

namespace udg::python {
namespace {

made_array<std::int64_t> units_of(const any_lattice& lattice) {
  std::vector<std::int64_t> values;
  for (const lattice_vector& unit : lattice.units())
    values.insert(values.end(), unit.begin(), unit.begin() + lattice.rank());
  return to_array(std::move(values), {lattice.units().size(), lattice.rank()});
}

}  // namespace

void bind_lattices(nb::module_& module) {
  nb::class_<any_lattice>(module, "Lattice")
      .def("name", &any_lattice::name)
      .def("rank", &any_lattice::rank)
      .def("symmetry_count", &any_lattice::symmetry_count)
      .def("units", &units_of)
      .def("to_json",
           [](const any_lattice& lattice) {
             return lattice.definition() ? to_lattice_file(*lattice.definition()) : "";
           })
      .def("distances", &any_lattice::distances)
      .def("with_distances",
           nb::overload_cast<const any_lattice&, std::vector<std::string>>(&with_distances))
      .def("equals", [](const any_lattice& a, const any_lattice& b) { return a == b; })
      .def("with_leg", [](const any_lattice& lattice, const given_array<std::int32_t, 1>& foot) {
        return add_leg(lattice, to_graph(lattice, foot.data(), 1, foot.size())[0]);
      });
  module.def("lattice_by_name", &lattice_by_name);
  module.def("remark_on_lattice", &remark_on_lattice);
  module.def("read_lattice", &read_lattice);
  module.def("lattice_from_json", [](const std::string& object) { return parse_lattice(object); });
  module.def("shortlist", [](std::size_t n) {
    if (n == 0) throw input_error("a size to search at must be at least 1");
    require_at_most(n, limits::search_vertices, "the number of vertices");
    std::vector<std::string> names;
    for (const lattice_candidate& each : shortlist(n)) names.push_back(each.name);
    return names;
  });
}

}  // namespace udg::python
