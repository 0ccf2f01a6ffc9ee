#include <chrono>
#include <exception>
#include <optional>
#include <string>
#include <vector>

#include "../../examples/udg/engine.hpp"
#include "bindings.hpp"
#include "gil.hpp"

namespace udg::python {
namespace {

struct search_request {
  search_options options;
  std::vector<any_lattice> lattices;
  std::vector<record> start;
  std::string strategy;
  std::string constraint;
  std::vector<std::string> distances;  // for lattices that the search chooses
  std::optional<double> seconds;
  std::optional<std::uint64_t> runs;
  std::size_t threads = 0;
};

/// As the program does it, so that both find the same graphs.
search_options sized(search_request& request) {
  search_options options = request.options;
  for (const record& each : request.start) options.start.push_back(each.expanded());
  const machine host = program::start_backend(request.threads, 0).host;
  options.constraint = program::constraint_named(request.constraint);
  if (request.lattices.empty())
    request.lattices = program::choose_lattices(options, request.distances);
  const machine fixed{request.runs ? 1 : host.teams, host.memory_bytes};
  if (options.batch == 0)
    options.batch =
        program::size_for(request.strategy, request.lattices, options, fixed, false).batch;
  options.memory_bytes =
      program::size_for(request.strategy, request.lattices, options, host, false).memory_bytes;
  return options;
}

/// report(seconds, runs, n, edges, lattice) says whether to go on. An error in it stops the search.
auto run_search(search_request request, const nb::callable& report) {
  released_gil gil;
  const search_options options = sized(request);
  program::engine search(request.lattices, options, request.strategy);
  std::exception_ptr failure;
  search.observe({.on_progress = [&](const record_table& table, const work_done& work) {
    const std::size_t n = table.max_vertices();
    bool goes_on = false;
    const auto ask = [&] {
      goes_on = nb::cast<bool>(report(work.seconds, work.runs, n, n > 0 ? table.edges(n) : 0,
                                      n > 0 ? table.lattice_at(n).name() : ""));
    };
    if (!failure) failure = gil.taken_for(ask);
    if (!goes_on) search.request_stop();
  }});
  search_budget budget{.runs = request.runs};
  if (request.seconds) budget.time = std::chrono::duration<double>(*request.seconds);
  std::vector<record> found = search.run(budget).all();
  if (failure) std::rethrow_exception(failure);
  const work_done& work = search.work();
  return std::tuple(std::move(found), to_string(search.reason()), work.seconds, work.runs,
                    work.moves, work.graphs);
}

}  // namespace

void bind_searches(nb::module_& module) {
  nb::class_<search_options>(module, "Options")
      .def_rw("max_vertices", &search_options::max_vertices)
      .def_rw("at", &search_options::at)
      .def_rw("seed", &search_options::seed)
      .def_rw("width", &search_options::width)
      .def_rw("batch", &search_options::batch)
      .def_rw("keep_ties", &search_options::keep_ties);
  nb::class_<search_request>(module, "Request")
      .def(nb::init<>())
      .def_rw("options", &search_request::options)
      .def_rw("lattices", &search_request::lattices)
      .def_rw("start", &search_request::start)
      .def_rw("strategy", &search_request::strategy)
      .def_rw("constraint", &search_request::constraint)
      .def_rw("distances", &search_request::distances)
      .def_rw("seconds", &search_request::seconds, nb::for_setter(nb::arg().none()))
      .def_rw("runs", &search_request::runs, nb::for_setter(nb::arg().none()))
      .def_rw("threads", &search_request::threads);
  module.def("search", &run_search);
  module.def("backend", [] {
    const program::backend_facts facts = program::start_backend(0, 0);
    return std::tuple(facts.name, facts.vectors, facts.host.teams);
  });
  module.def("set_threads", [](std::size_t threads) { program::start_backend(threads, 0); });
}

}  // namespace udg::python
