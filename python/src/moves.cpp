// A stepper and its beams are for one thread at a time, so these calls keep the GIL.

#include <vector>

#include "bindings.hpp"
#include "udg/run/search.hpp"
#include "udg/search/batch_annealer.hpp"
#include "udg/search/beam_stepper.hpp"

namespace udg::python {
namespace {

using beam = beam_batch<>;
using stepper = beam_stepper<>;

template <std::integral T>
made_array<T> on_host(const thrust::device_vector<T>& values) {
  return to_array(copy_to_host(values), {values.size()});
}

thrust::device_vector<std::uint64_t> on_device(const given_array<std::uint64_t, 1>& values) {
  return copy_to_device(std::span(values.data(), values.size()));
}

made_array<std::int32_t> batch_points(const udg_batch<>& batch) {
  std::vector<std::int32_t> values;
  for (const graph& g : batch.to_host())
    values.insert(values.end(), g.coordinates().begin(), g.coordinates().end());
  return to_array(std::move(values), {batch.size(), batch.vertices(), batch.lattice().rank()});
}

/// model(parents, points, edges, visits, hashes, scores, removed) returns the new scores.
candidate_model model_of(const stepper& own, const nb::callable& model, bool is_distinct) {
  const candidate_model ask = [&model, rank = own.lattice().rank()](candidate_arrays& all) {
    const auto column = [](const auto& values) { return to_array(values, {values.size()}); };
    const nb::object result =
        model(column(all.parents), to_array(all.points, {all.points.size() / rank, rank}),
              column(all.edges), column(all.visits), column(all.hashes), column(all.scores),
              column(all.removed));
    const auto scores = nb::cast<given_array<std::int32_t, 1>>(result);
    all.scores.assign(scores.data(), scores.data() + scores.size());
  };
  return is_distinct ? once_for_each_graph(ask) : ask;
}

template <class Part>
  requires requires(const Part& part, state_writer& out) { part.save(out); }
nb::bytes state_of(const Part& part) {
  state_writer out;
  part.save(out);
  return nb::bytes(out.bytes().data(), out.bytes().size());
}

void bind_beams(nb::module_& module) {
  nb::class_<beam>(module, "Beam")
      .def("size", &beam::size)
      .def("vertices", &beam::vertices)
      .def("save", &state_of<beam>)
      .def_static("load",
                  [](const any_lattice& lattice, const nb::bytes& state) {
                    state_reader in({state.c_str(), state.size()});
                    return stepper(lattice, {.visitation_bits = 8}).load_beam(in);
                  })
      .def("best", &beam::best)
      .def("at", [](const beam& own, std::size_t index) { return record(own[index]); })
      .def("lattice", [](const beam& own) { return own.lattice(); })
      .def("points", [](const beam& own) { return batch_points(own.graphs()); })
      .def("edges", [](const beam& own) { return on_host(own.edges()); })
      .def("scores", [](const beam& own) { return on_host(own.scores()); })
      .def("hashes", [](const beam& own) { return on_host(own.hashes()); })
      .def("join", [](const beam& own, const beam& other) { return join(own, other); })
      .def("take", [](const beam& own, const given_array<std::uint64_t, 1>& indices) {
        return gather(own, on_device(indices));
      });
}

void bind_stepper(nb::module_& module) {
  nb::class_<stepper>(module, "Stepper")
      .def("__init__",
           [](stepper* place, const any_lattice& lattice, std::size_t width, std::size_t groups,
              bool keep_ties, std::uint64_t seed, const std::string& constraint) {
             new (place) stepper(lattice, {.width = width,
                                           .keep_ties = keep_ties,
                                           .groups = groups,
                                           .seed = seed,
                                           .constraint = constraint_named(constraint)});
           })
      .def("start",
           [](stepper& own, const given_array<std::int32_t, 3>& points) {
             return own.start(to_graphs(own.lattice(), points));
           })
      .def("up", nb::overload_cast<const beam&>(&stepper::up))
      .def("up", nb::overload_cast<const beam&, const beam&>(&stepper::up))
      .def("up_by",
           [](stepper& own, const beam& from, const nb::callable& model, bool is_distinct) {
             return own.up_by(from, model_of(own, model, is_distinct));
           })
      .def("down_by",
           [](stepper& own, const beam& from, const nb::callable& model, bool is_distinct) {
             return own.down_by(from, model_of(own, model, is_distinct));
           })
      .def("save", &state_of<stepper>)
      .def("load",
           [](stepper& own, const nb::bytes& state) {
             state_reader in({state.c_str(), state.size()});
             own.load(in);
           })
      .def("down", nb::overload_cast<const beam&>(&stepper::down))
      .def("down", nb::overload_cast<const beam&, const beam&>(&stepper::down))
      .def("visits", [](const stepper& own, const given_array<std::uint64_t, 1>& hashes) {
        return on_host(own.visitation().counts(on_device(hashes)));
      });
}

}  // namespace

void bind_moves(nb::module_& module) {
  module.def("backend",
             [] { return std::tuple(backend_name, vector_instructions(), team_count()); });
  bind_beams(module);
  bind_stepper(module);
  nb::class_<batch_annealer<>>(module, "Annealer")
      .def("__init__",
           [](batch_annealer<>* place, const any_lattice& lattice, std::uint64_t seed,
              const std::string& constraint) {
             new (place) batch_annealer<>(
                 lattice, {.seed = seed, .constraint = constraint_named(constraint)});
           })
      .def("anneal", [](batch_annealer<>& own, const any_lattice& lattice,
                        const given_array<std::int32_t, 3>& points) {
        const auto heed_ctrl_c = [] {
          if (PyErr_CheckSignals() != 0) throw nb::python_error();
        };
        return batch_points(
            own.anneal(udg_batch<>(to_graphs(lattice, points), lattice), heed_ctrl_c));
      });
}

}  // namespace udg::python
