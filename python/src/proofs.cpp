#include <exception>
#include <string>
#include <vector>

#include "bindings.hpp"
#include "gil.hpp"
#include "udg/graph/constraint_list.hpp"
#include "udg/run/prove.hpp"

namespace udg::python {
namespace {

/// report(seconds, settled, visited, seconds left, line) returns whether to go on. on_graph(graph)
/// returns whether it has taken the graph. keep(best graphs, classes, is finished, statement) gets
/// the result, even if an error follows.
void prove(proof_job job, const nb::callable& report, const nb::object& on_graph,
           const nb::callable& keep) {
  const bool wants_graphs = !on_graph.is_none();
  released_gil gil;
  const auto call = [&](const auto& action) {
    if (const auto thrown = gil.taken_for(action)) std::rethrow_exception(thrown);
  };
  job.quiet = true;
  job.stops_on_signals = false;
  job.on_progress = [&](const proof_progress& now) {
    bool goes_on = false;
    call([&] {
      goes_on = nb::cast<bool>(
          report(now.seconds, now.settled, now.visited, now.seconds_left, to_string(now)));
    });
    return goes_on;
  };
  const auto deliver = [&](const record& found) {
    bool is_taken = false;
    call([&] { is_taken = nb::cast<bool>(on_graph(record(found))); });
    if (!is_taken) throw stop_search{};
  };
  if (wants_graphs) job.on_graph = deliver;
  const auto hand_over = [&](const proof_result& result) {
    std::vector<record> best;
    for (const proven_size& each : result.sizes) best.push_back(each.best);
    call([&] { keep(best, result.classes, result.is_finished, statement_of(result)); });
  };
  job.on_failure = hand_over;
  hand_over(run_proof(job));
}

}  // namespace

void bind_proofs(nb::module_& module) {
  const auto or_none = nb::for_setter(nb::arg().none());
  nb::class_<proof_job>(module, "ProofJob")
      .def(nb::init<>())
      .def_rw("lattice", &proof_job::lattice, or_none)
      .def_rw("distances", &proof_job::distances)
      .def_rw("max_vertices", &proof_job::max_vertices)
      .def_rw("all", &proof_job::all)
      .def_rw("at", &proof_job::at)
      .def_rw("min_edges", &proof_job::min_edges, or_none)
      .def_rw("time", &proof_job::time, or_none)
      .def_rw("out", &proof_job::out)
      .def_rw("resume", &proof_job::resume)
      .def_rw("threads", &proof_job::threads)
      .def("set_constraints", [](proof_job& job, const std::string& text) {
        job.built_in_constraints = constraint_list::from_text(text);
      });
  module.def("prove", prove, nb::arg(), nb::arg(), nb::arg().none(), nb::arg());
}

}  // namespace udg::python
