#include <memory>
#include <string>

#include "streams.hpp"
#include "udg/io/formats/records_file.hpp"
#include "udg/io/read/own_lattice.hpp"

namespace udg::program {
namespace {

struct embed_command {
  graph_source source;
  output_target target;
  std::string lattice_name = "moser";
  std::uint64_t budget = default_embedding_budget;
  bool any_shape = false;

  int run() const {
    const any_lattice lattice = find_lattice(lattice_name);
    const std::string name = printable_text(lattice.name());
    std::size_t graphs = 0;
    std::size_t embedded = 0;
    target.stream([&](const auto& write) {
      source.read([&](const input_graph& input) {
        const checked_graph checked = source.checked(input);
        const embedding result = any_shape ? embed(checked.edges, lattice, budget)
                                           : embed_input(input, checked, lattice, budget);
        ++graphs;
        if (result.points) {
          ++embedded;
          write(to_json_line(record(*result.points)));
          return;
        }
        const bool drawing = !any_shape && !std::holds_alternative<abstract_graph>(input.content);
        fmt::print(
            stderr, "Graph {} (n = {}, {} edges): {}.\n", graphs, checked.edges.vertices,
            checked.edges.edges.size(),
            result.status == embedding_status::none
                ? fmt::format("there are no coordinates in {}{}", name,
                              drawing ? " for this drawing" : "")
                : fmt::format("undecided, as the budget{} ran out",
                              lattice.units_complete() ? "" : " or the list of unit vectors"));
      });
    });
    std::fflush(stdout);
    fmt::print(stderr, "{} of {} graphs embedded in {}.\n", embedded, graphs, name);
    return embedded == graphs ? success : check_failed;
  }
};

}  // namespace

action define_embed(command& line) {
  const auto self = std::make_shared<embed_command>();
  self->source.declare(line, "--from-lattice");
  self->target.declare(line);
  line.text("--lattice", "NAME|FILE", "The lattice to embed in (default: moser)",
            self->lattice_name);
  line.number("--budget", "STEPS", "For each graph (default: 200000000)", self->budget);
  line.flag("--any-shape", "Keep only a drawing's edges, and let its shape change",
            self->any_shape);
  return [self] { return self->run(); };
}

}  // namespace udg::program
