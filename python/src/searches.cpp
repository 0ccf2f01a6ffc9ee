#include <exception>
#include <string>
#include <vector>

#include "bindings.hpp"
#include "counted_points.hpp"
#include "gil.hpp"
#include "udg/run/search.hpp"

namespace udg::python {
namespace {

/// report(seconds, runs, n, edges, lattice) says whether to go on. An error in it stops the search,
/// and is raised once the results are saved. pack is an archive_packer.
search_result search(search_job job, const nb::callable& report, const nb::callable& pack) {
  released_gil gil;
  std::exception_ptr failure;
  job.quiet = true;
  job.stops_on_signals = false;
  job.on_progress = [&](const record_table& table, const work_done& work) {
    const std::size_t n = table.max_vertices();
    bool goes_on = false;
    const auto ask = [&] {
      goes_on = nb::cast<bool>(report(work.seconds, work.runs, n, n > 0 ? table.edges(n) : 0,
                                      n > 0 ? table.lattice_at(n).name() : ""));
    };
    if (!failure) failure = gil.taken_for(ask);
    return goes_on;
  };
  // Python always has zipfile, and may have been built without libzip.
  job.pack_database = [&](const auto& archive, const auto& files, const std::string& comment) {
    if (const auto thrown = gil.taken_for([&] { pack(archive, files, comment); }))
      std::rethrow_exception(thrown);
  };
  search_result result = run_search(job);
  if (failure) std::rethrow_exception(failure);
  return result;
}

void bind_job(nb::module_& module) {
  const auto or_none = nb::for_setter(nb::arg().none());
  nb::class_<search_job>(module, "Job")
      .def(nb::init<>())
      .def_rw("lattices", &search_job::lattices)
      .def_rw("distances", &search_job::distances)
      .def_rw("triangle_free", &search_job::triangle_free)
      .def_rw("min_distance", &search_job::min_distance)
      .def_rw("max_vertices", &search_job::max_vertices)
      .def_rw("at", &search_job::at)
      .def_rw("race", &search_job::race)
      .def_rw("seed", &search_job::seed, or_none)
      .def_rw("batch", &search_job::batch)
      .def_rw("keep_ties", &search_job::keep_ties)
      .def_rw("max_classes", &search_job::max_classes)
      .def_rw("time", &search_job::time, or_none)
      .def_rw("runs", &search_job::runs, or_none)
      .def_rw("until", &search_job::until, or_none)
      .def_rw("out", &search_job::out)
      .def_rw("resume", &search_job::resume)
      .def_rw("saves", &search_job::saves)
      .def_rw("compact", &search_job::compact)
      .def_rw("database", &search_job::database, or_none)
      .def_rw("command", &search_job::command)
      .def_rw("threads", &search_job::threads)
      .def("set_strategy", [](search_job& job, const std::string& name) { job.strategy = name; })
      .def("set_width",
           [](search_job& job, const std::string& text) { job.width = width_schedule(text); })
      .def("add_target", [](search_job& job, std::size_t n,
                            std::size_t edges) { job.targets.push_back({n, edges}); })
      .def("add_start",
           [](search_job& job, const record& start) { job.start.emplace_back(start.expanded()); })
      .def("add_start", [](search_job& job, const counted_points& start) {
        job.start.emplace_back(start.input, start.tolerance);
      });
}

}  // namespace

void bind_searches(nb::module_& module) {
  bind_job(module);
  module.def("search",
             [](const search_job& job, const nb::callable& report, const nb::callable& pack) {
               const search_result result = search(job, report, pack);
               const work_done& work = result.work;
               return std::tuple(result.best.all(), to_string(result.reason), work.seconds,
                                 work.runs, work.moves, work.graphs);
             });
}

}  // namespace udg::python
