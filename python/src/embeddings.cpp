#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <variant>
#include <vector>

#include "bindings.hpp"
#include "gil.hpp"
#include "udg/analysis/embed_graph.hpp"
#include "udg/analysis/embed_plane.hpp"
#include "udg/io/read/input.hpp"

namespace udg::python {
namespace {

std::optional<record> as_record(std::optional<graph> points) {
  return points ? std::optional(record(std::move(*points))) : std::nullopt;
}

/// Returns the graph if one was found, and whether the search was undecided.
std::tuple<std::optional<record>, bool> embed_in_lattice(const input_graph& input,
                                                         const any_lattice& lattice) {
  released_gil gil;
  embedding result = embed(std::get<abstract_graph>(input.content), lattice,
                           default_embedding_budget, heeding_ctrl_c(gil));
  return {as_record(std::move(result.points)), result.status == embedding_status::undecided};
}

/// Returns the members of a plane_embedding.
auto embed_in_plane(const input_graph& input, std::vector<std::string> labels,
                    std::optional<double> time) {
  plane_embedding answer;
  {
    released_gil gil;
    answer = embed(std::get<abstract_graph>(input.content),
                   {.time = time, .go_on = heeding_ctrl_c(gil), .labels = std::move(labels)});
  }
  return std::tuple(to_string(answer.verdict), answer.reason, plane_array(answer.plane),
                    answer.exact, as_record(std::move(answer.points)));
}

}  // namespace

void bind_embeddings(nb::module_& module) {
  module.def("embed_in_lattice", &embed_in_lattice);
  module.def("embed_in_plane", &embed_in_plane, nb::arg(), nb::arg(), nb::arg().none());
}

}  // namespace udg::python
