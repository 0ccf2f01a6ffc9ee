#include <cstdint>
#include <exception>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "any_points.hpp"
#include "bindings.hpp"
#include "gil.hpp"
#include "udg/analysis/colour_stepper.hpp"
#include "udg/io/read/question.hpp"
#include "udg/io/read/wide_graph.hpp"
#include "udg/run/colour.hpp"

namespace udg::python {
namespace {

/// report(seconds, runs, smallest, line) returns whether to go on.
colour_result search_for_colours(colour_job job, const nb::callable& report) {
  released_gil gil;
  job.quiet = true;
  job.stops_on_signals = false;
  job.on_progress = [&](const colour_progress& now) {
    bool goes_on = false;
    const std::exception_ptr thrown = gil.taken_for([&] {
      goes_on = nb::cast<bool>(report(now.seconds, now.runs, now.smallest, to_string(now)));
    });
    if (thrown) std::rethrow_exception(thrown);
    return goes_on;
  };
  return run_colour(job);
}

std::optional<wide_graph> colour_step(colour_stepper& stepper, const std::string& step,
                                      const std::optional<wide_graph>& g,
                                      std::optional<double> time) {
  released_gil gil;
  const colour_step_budget budget{time, heeding_ctrl_c(gil)};
  if (!g) return stepper.grow(budget);
  if (step == "grow") return stepper.grow(*g, budget);
  return step == "shrink" ? stepper.shrink(*g, budget) : stepper.exchange(*g, budget);
}

void bind_wide_graphs(nb::module_& module) {
  nb::class_<wide_lattice>(module, "WideLattice")
      .def(nb::init<const any_lattice&>())
      .def_static("find", &find_wide_lattice)
      .def("name", &wide_lattice::name)
      .def("units", &wide_lattice::units)
      .def("with_distances", [](const wide_lattice& lattice, std::vector<std::string> distances) {
        return with_distances(lattice, std::move(distances));
      });
  nb::class_<wide_graph>(module, "WideGraph")
      .def(nb::init<wide_lattice, std::vector<wide_vector>>())
      .def_static(
          "of",
          [](const any_points& points, const std::vector<std::string>& distances) {
            const input_graph input = as_input(points);
            return to_wide_graph(distances.empty() ? input : at_distances(input, distances));
          })
      .def_ro("lattice", &wide_graph::lattice)
      .def_ro("points", &wide_graph::points)
      .def("size", [](const wide_graph& g) { return g.points.size(); })
      .def("as_input", [](const wide_graph& g) { return udg::as_input(g); });
}

}  // namespace

void bind_colour_searches(nb::module_& module) {
  bind_wide_graphs(module);
  const auto or_none = nb::for_setter(nb::arg().none());
  nb::class_<colour_job>(module, "ColourJob")
      .def(nb::init<>())
      .def_rw("lattice", &colour_job::lattice, or_none)
      .def_rw("chromatic", &colour_job::chromatic)
      .def_rw("distances", &colour_job::distances)
      .def_rw("seed", &colour_job::seed, or_none)
      .def_rw("time", &colour_job::time, or_none)
      .def_rw("runs", &colour_job::runs, or_none)
      .def_rw("until", &colour_job::until)
      .def_rw("out", &colour_job::out)
      .def_rw("saves", &colour_job::saves)
      .def_rw("resume", &colour_job::resume)
      .def_rw("threads", &colour_job::threads)
      .def("set_start", [](colour_job& job, const any_points& g) { job.start = as_input(g); })
      .def("set_constraints", [](colour_job& job, const std::string& text) {
        job.constraints = constraint_list::from_text(text);
      });
  module.def("colour", [](const colour_job& job, const nb::callable& report) {
    const colour_result result = search_for_colours(job, report);
    return std::tuple(result.best, result.periodic.has_value(), result.runs, to_string(result));
  });
  nb::class_<colour_stepper>(module, "ColourStepper")
      .def("__init__",
           [](colour_stepper* place, const wide_lattice& lattice, std::size_t chromatic,
              std::uint64_t seed, const std::string& constraints) {
             new (place)
                 colour_stepper(lattice, chromatic, seed, constraint_list::from_text(constraints));
           })
      .def("step", &colour_step, nb::arg(), nb::arg().none(), nb::arg().none());
}

}  // namespace udg::python
