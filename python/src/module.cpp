#include "bindings.hpp"
#include "udg/run/option_text.hpp"
#include "udg/version.hpp"

NB_MODULE(_core, module) {
  namespace nb = nanobind;
  // Graphs that a notebook still holds at its exit are not leaks.
  nb::set_leak_warnings(false);
  // Later translators are tried first, so a subtype follows its base.
  const nb::exception<udg::input_error> input(module, "InputError", PyExc_ValueError);
  const nb::exception<udg::limit_error> limit(module, "LimitError", input);
  const nb::exception<udg::check_error> check(module, "CheckError", PyExc_ValueError);
  nb::register_exception_translator([](const std::exception_ptr& thrown, void*) {
    try {
      std::rethrow_exception(thrown);
    } catch (const udg::system_error& cause) {
      PyErr_SetString(PyExc_OSError, cause.what());
    } catch (const std::filesystem::filesystem_error& cause) {
      PyErr_SetString(PyExc_OSError, cause.what());
    }
  });
  module.attr("version") = udg::version;
  module.attr("largest_coordinate") = udg::limits::coordinate;
  module.def("split_list", &udg::split_list);
  udg::python::bind_lattices(module);
  udg::python::bind_graphs(module);
  udg::python::bind_points(module);
  udg::python::bind_files(module);
  udg::python::bind_databases(module);
  udg::python::bind_searches(module);
  udg::python::bind_proofs(module);
  udg::python::bind_moves(module);
  udg::python::bind_analyses(module);
  udg::python::bind_embeddings(module);
  udg::python::bind_colourings(module);
  udg::python::bind_colour_searches(module);
}
