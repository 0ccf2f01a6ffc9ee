#include <nanobind/stl/map.h>

#include <algorithm>
#include <cstdint>
#include <exception>
#include <map>
#include <nlohmann/json.hpp>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "any_points.hpp"
#include "bindings.hpp"
#include "gil.hpp"
#include "udg/run/search.hpp"

namespace udg::python {
namespace {

/// The user's own objective and constraint, as Python functions. To stop the search, the objective
/// returns too few values or a None among them, and the constraint returns None.
struct own_question {
  std::string objective_name;
  nb::object objective;  // from a list of records to their values
  std::size_t least_batch;
  std::string constraint_name;
  nb::object constraint;

  void give_to(search_job& job, released_gil& gil) const {
    const auto call = [&gil](const auto& action) {
      if (const auto thrown = gil.taken_for(action)) std::rethrow_exception(thrown);
    };
    const auto values = [this, call](std::span<const graph> graphs,
                                     std::span<std::optional<double>> found) {
      const std::vector<record> counted(graphs.begin(), graphs.end());
      std::vector<std::optional<double>> given;
      call([&] { given = nb::cast<decltype(given)>(objective(counted)); });
      std::copy_n(given.begin(), std::min(given.size(), found.size()), found.begin());
      if (std::ranges::count(found, std::optional<double>()) > 0) throw stop_search{};
    };
    const auto allows = [this, call](const graph& g) {
      std::optional<bool> verdict;
      call([&] { verdict = nb::cast<std::optional<bool>>(constraint(record(g))); });
      if (!verdict) throw stop_search{};
      return *verdict;
    };
    if (!objective_name.empty()) job.objective = {objective_name, {}, values, least_batch};
    if (constraint_name.empty()) return;
    const std::string built_in = std::exchange(job.built_in_constraints, {}).text();
    job.constraint = graph_constraint(
        built_in.empty() ? constraint_name : built_in + "; " + constraint_name, allows);
  }
};

/// report(seconds, runs, n, edges, lattice, question, value, evaluations) returns whether to go on,
/// and an error in it stops the search. `pack` is an archive_packer. Returns the error that ended
/// the search, if there was one. `result` gets what was found, even after an error.
std::exception_ptr search(search_job job, const own_question& own, const nb::callable& report,
                          const nb::callable& pack, search_result& result) {
  released_gil gil;
  std::exception_ptr failure;
  own.give_to(job, gil);
  job.quiet = true;
  job.stops_on_signals = false;
  job.on_progress = [&](const record_table& table, const work_done& work) {
    const std::size_t n = table.max_vertices();
    bool goes_on = false;
    const auto ask = [&] {
      goes_on = nb::cast<bool>(report(work.seconds, work.runs, n, n > 0 ? table.edges(n) : 0,
                                      n > 0 ? table.lattice_at(n).name() : "", table.question(),
                                      n > 0 ? table.merit_at(n).value : 0, work.evaluations));
    };
    if (!failure) failure = gil.taken_for(ask);
    return goes_on;
  };
  // Python always has zipfile, and may have been built without libzip.
  job.pack_database = [&](const auto& archive, const auto& files, const std::string& comment) {
    if (const auto thrown = gil.taken_for([&] { pack(archive, files, comment); }))
      std::rethrow_exception(thrown);
  };
  job.on_failure = [&](const search_result& found) { result = found; };
  try {
    result = run_search(job);
  } catch (const stop_search&) {
    result.reason = stop_reason::requested;  // while the starts were checked
  } catch (const std::exception&) {
    return std::current_exception();
  }
  return failure;
}

using setting_value = std::variant<bool, std::uint64_t, std::int64_t, double, std::string>;

/// The keys are those of run.json, so a new plain setting needs no line in this file.
search_job job_with(const std::map<std::string, setting_value>& settings) {
  nlohmann::ordered_json values = nlohmann::ordered_json::object();
  for (const auto& setting : settings)
    std::visit([&](const auto& value) { values[setting.first] = value; }, setting.second);
  return with_settings({}, values);
}

/// The members that are bound here are those that run.json does not hold as they are.
void bind_job(nb::module_& module) {
  nb::class_<search_job>(module, "Job")
      .def_static("with_settings", &job_with)
      .def_rw("lattices", &search_job::lattices)
      .def_rw("distances", &search_job::distances)
      .def_rw("at", &search_job::at)
      .def_rw("race", &search_job::race)
      .def_rw("until", &search_job::until)
      .def_rw("out", &search_job::out)
      .def_rw("resume", &search_job::resume)
      .def_rw("saves", &search_job::saves)
      .def_rw("database", &search_job::database)
      .def_rw("threads", &search_job::threads)
      .def("set_width",
           [](search_job& job, const std::string& text) { job.width = width_schedule(text); })
      .def("add_target", [](search_job& job, std::size_t n,
                            std::size_t edges) { job.targets.push_back({n, edges}); })
      .def("add_start", [](search_job& job, const any_points& start) {
        job.start.emplace_back(as_input(start));
      });
}

}  // namespace

void bind_searches(nb::module_& module) {
  bind_job(module);
  nb::class_<own_question>(module, "OwnQuestion")
      .def("__init__", [](own_question* place, const std::string& objective_name,
                          const nb::callable& objective, std::size_t least_batch,
                          const std::string& constraint_name, const nb::callable& constraint) {
        new (place)
            own_question{objective_name, objective, least_batch, constraint_name, constraint};
      });
  // The outcome goes to deliver(), so that Python has it even when this call raises.
  module.def(
      "search", [](const search_job& job, const own_question& own, const nb::callable& report,
                   const nb::callable& pack, const nb::callable& deliver) {
        search_result result;
        const std::exception_ptr failure = search(job, own, report, pack, result);
        const work_done& work = result.work;
        deliver(std::tuple(result.best.all(), !result.directory.empty(), to_string(result.reason),
                           work.seconds, work.runs, work.moves, work.graphs, work.evaluations));
        if (failure) std::rethrow_exception(failure);
      });
}

}  // namespace udg::python
