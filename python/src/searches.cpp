#include <algorithm>
#include <array>
#include <chrono>
#include <exception>
#include <optional>
#include <string>
#include <vector>

#include "../../examples/udg/engine.hpp"
#include "bindings.hpp"
#include "gil.hpp"
#include "kept_parts.hpp"
#include "udg/records/published.hpp"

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
  bool race = false;
  std::vector<std::array<std::size_t, 2>> until;  // n and edges
};

/// As the program does it, so that both find the same graphs.
search_options sized(search_request& request) {
  search_options options = request.options;
  for (const record& each : request.start) options.start.push_back(each.expanded());
  const machine host = program::start_backend(request.threads, 0).host;
  options.constraint = program::constraint_named(request.constraint);
  if (request.race) options.choice = lattice_choice::race;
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

/// Those at the sizes of the search.
std::vector<target> targets_of(const search_request& request, const search_options& options) {
  const std::vector<std::size_t> sizes = sizes_of(options);
  std::vector<target> targets;
  for (const auto& [n, edges] : request.until) {
    if (std::ranges::binary_search(sizes, n)) targets.push_back({n, edges});
  }
  if (targets.empty() && !request.until.empty())
    throw input_error("until has no count at the sizes of this search");
  return targets;
}

/// report(seconds, runs, n, edges, lattice) says whether to go on. store(points), unless it is
/// None, gets the graphs kept. An error in either stops the search.
auto run_search(search_request request, const nb::callable& report, const nb::object& store) {
  released_gil gil;
  const search_options options = sized(request);
  const std::vector<target> targets = targets_of(request, options);
  program::engine search(request.lattices, options, request.strategy);
  std::exception_ptr failure;
  const auto call_python = [&](const std::function<void()>& call) {
    if (!failure) failure = gil.taken_for(call);
    if (failure) search.request_stop();
  };
  kept_parts kept(
      [&, rank = request.lattices[0].rank()](std::size_t n, std::vector<std::int32_t> part) {
        const std::size_t graphs = part.size() / n / rank;
        call_python([&] { store(to_array(std::move(part), {graphs, n, rank})); });
      });
  search_observer hooks{.on_progress = [&](const record_table& table, const work_done& work) {
    const std::size_t n = table.max_vertices();
    call_python([&] {
      if (!nb::cast<bool>(report(work.seconds, work.runs, n, n > 0 ? table.edges(n) : 0,
                                 n > 0 ? table.lattice_at(n).name() : "")))
        search.request_stop();
    });
  }};
  if (!store.is_none()) hooks.on_kept = [&](const kept_graphs& graphs) { kept.add(graphs); };
  search.observe(hooks);
  search_budget budget{.runs = request.runs};
  if (request.seconds) budget.time = std::chrono::duration<double>(*request.seconds);
  if (!targets.empty())
    budget.until = [&](const record_table& table) {
      return shortfalls(table, targets, SIZE_MAX).empty();
    };
  std::vector<record> found = search.run(budget).all();
  kept.flush();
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
      .def_rw("threads", &search_request::threads)
      .def_rw("race", &search_request::race)
      .def_rw("until", &search_request::until);
  module.def("search", &run_search, nb::arg(), nb::arg(), nb::arg().none());
  module.def("published", [] {
    std::vector<std::array<std::size_t, 2>> counts;
    for (const auto& [n, edges] : published_targets()) counts.push_back({n, edges});
    return counts;
  });
  module.def("backend", [] {
    const program::backend_facts facts = program::start_backend(0, 0);
    return std::tuple(facts.name, facts.vectors, facts.host.teams);
  });
  module.def("set_threads", [](std::size_t threads) { program::start_backend(threads, 0); });
}

}  // namespace udg::python
