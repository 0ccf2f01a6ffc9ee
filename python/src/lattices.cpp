#include <string>
#include <tuple>
#include <vector>

#include "bindings.hpp"
#include "udg/lattice/candidates.hpp"
#include "udg/lattice/leg.hpp"

namespace udg::python {
namespace {

using definition_tuple = std::tuple<std::string, std::vector<std::string>, std::string, std::string,
                                    double, double, std::int64_t, std::vector<std::string>>;

made_array<std::int64_t> units_of(const any_lattice& lattice) {
  std::vector<std::int64_t> values;
  for (const lattice_vector& unit : lattice.units())
    values.insert(values.end(), unit.begin(), unit.begin() + lattice.rank());
  return to_array(std::move(values), {lattice.units().size(), lattice.rank()});
}

std::optional<definition_tuple> own_definition(const any_lattice& lattice) {
  const std::optional<lattice_definition>& own = lattice.definition();
  if (!own) return std::nullopt;
  return definition_tuple{own->name,
                          own->basis,
                          own->unit_squared,
                          own->field.polynomial,
                          own->field.root.real(),
                          own->field.root.imag(),
                          own->bound,
                          own->distances};
}

}  // namespace

void bind_lattices(nb::module_& module) {
  nb::class_<any_lattice>(module, "Lattice")
      .def("name", &any_lattice::name)
      .def("rank", &any_lattice::rank)
      .def("symmetry_count", &any_lattice::symmetry_count)
      .def("units", &units_of)
      .def("definition", &own_definition)
      .def("distances", &any_lattice::distances)
      .def("with_distances", &with_distances)
      .def("equals", [](const any_lattice& a, const any_lattice& b) { return a == b; })
      .def("with_leg", [](const any_lattice& lattice, const given_array<std::int32_t, 1>& foot) {
        return add_leg(lattice, to_graph(lattice, foot.data(), 1, foot.size())[0]);
      });
  module.def("lattice_by_name", &lattice_by_name);
  module.def("define_lattice", [](const definition_tuple& given) {
    const auto& [name, basis, unit_squared, polynomial, real, imag, bound, distances] = given;
    return any_lattice(lattice_definition{
        name, basis, unit_squared, {polynomial, {real, imag}}, bound, distances});
  });
  module.def("shortlist", [](std::size_t n) {
    if (n == 0) throw input_error("a size to search at must be at least 1");
    require_at_most(n, limits::search_vertices, "the number of vertices");
    std::vector<std::string> names;
    for (const lattice_candidate& each : shortlist(n)) names.push_back(each.name);
    return names;
  });
}

}  // namespace udg::python
