#include <fmt/ranges.h>

#include <memory>
#include <set>
#include <string>

#include "streams.hpp"
#include "udg/io/formats/records_file.hpp"
#include "udg/io/read/own_lattice.hpp"

namespace udg::program {
namespace {

struct embed_command {
  graph_source source;
  output_target target;
  std::string lattice_name;
  std::uint64_t budget = default_embedding_budget;
  bool any_shape = false;

  /// With no lattice named, points that do not fit moser get their own.
  embedding embedded_in(const any_lattice& lattice, const input_graph& input,
                        const checked_graph& checked) const {
    if (any_shape) return embed(checked.edges, lattice, budget);
    const bool may_choose =
        lattice_name.empty() && !std::holds_alternative<abstract_graph>(input.content);
    embedding result;
    if (!may_choose || distances_of(input) == lattice.distances())
      result = embed_input(input, checked, lattice, budget);
    try {
      if (may_choose && !result.points)
        result.points = on_own_lattice(input, checked, source.stem());
    } catch (const input_error& cause) {
      print_remark(printable_text(cause.what()) + '.');
    }
    return result;
  }

  int run() const {
    require_fitting_extension(target.path, "jsonl");
    any_lattice lattice = lattice_named(lattice_name.empty() ? "moser" : lattice_name);
    if (!source.distances.empty() && !lattice_name.empty())
      lattice = with_distances(lattice, source.distances);
    const std::string name = printable_text(lattice.name());
    std::set<std::string> used{name};
    std::size_t graphs = 0;
    std::size_t embedded = 0;
    target.stream([&](const output_target::writer& write) {
      source.read([&](const input_graph& input) {
        const checked_graph checked = source.checked(input);
        const embedding result = embedded_in(lattice, input, checked);
        ++graphs;
        if (result.points) {
          if (++embedded == 1) used.clear();
          used.insert(printable_text(result.points->lattice().name()));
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
    fmt::print(stderr, "{} of {} graphs embedded in {}.\n", embedded, graphs,
               fmt::join(used, ", "));
    return embedded == graphs ? success : check_failed;
  }
};

}  // namespace

action define_embed(CLI::App& app) {
  const auto self = std::make_shared<embed_command>();
  self->source.declare(app, "--from-lattice");
  self->target.declare(app);
  app.add_option("--lattice", self->lattice_name,
                 "The lattice to embed in (default: moser, or else the points' own)")
      ->type_name("NAME|FILE");
  app.add_option("--budget", self->budget, "For each graph (default: 200000000)")
      ->type_name("STEPS")
      ->transform(whole_number);
  app.add_flag("--any-shape", self->any_shape,
               "Keep only a drawing's edges, and let its shape change");
  return [self] { return self->run(); };
}

}  // namespace udg::program
