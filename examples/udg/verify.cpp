#include <memory>
#include <string>

#include "json.hpp"
#include "streams.hpp"

namespace udg::program {
namespace {

struct verify_command {
  graph_source source;
  std::string edge_file;
  bool as_json = false;

  static json to_json(const input_graph& input, const checked_count& result) {
    json line{{"n", result.vertices}, {"edges", result.edges}, {"exact", !result.numerical}};
    line["method"] = result.numerical ? "numerical" : "exact";
    if (const auto* points = std::get_if<udg::graph>(&input.content))
      line["lattice"] = points->lattice().name();
    if (input.lattice_assumed) line["lattice_assumed"] = true;
    if (const std::optional<numerical_margins>& margins = result.numerical) {
      line.update({{"tolerance", margins->tolerance},
                   {"worst_edge", margins->worst_edge},
                   {"gap", margins->gap},
                   {"gap_is_lower_bound", margins->gap_is_lower_bound},
                   {"ambiguous", margins->ambiguous()}});
    }
    return line;
  }

  static std::string to_text(const input_graph& input, const checked_count& result) {
    const std::string counts = fmt::format("n = {}, {} edges, ", result.vertices, result.edges);
    if (const auto* points = std::get_if<udg::graph>(&input.content)) {
      return counts + "exact, on " + printable_text(points->lattice().name()) +
             (input.lattice_assumed ? " (assumed; --lattice names another)" : "");
    }
    if (!result.numerical) return counts + "exact";
    const numerical_margins& margins = *result.numerical;
    return counts +
           fmt::format(
               "numerical: tolerance {:.2g}, worst edge off by {:.2g}, gap to the nearest non-edge "
               "{}{:.2g}{}",
               margins.tolerance, margins.worst_edge, margins.gap_is_lower_bound ? "over " : "",
               margins.gap,
               margins.ambiguous() ? "; ambiguous, as the count depends on the tolerance" : "");
  }

  int run() const {
    const std::optional<abstract_graph> listed =
        edge_file.empty() ? std::nullopt
                          : std::optional(check(graph_source{edge_file}.read_one()).edges);
    std::size_t graphs = 0;
    std::size_t failures = 0;
    source.read([&](const input_graph& input) {
      if (std::holds_alternative<abstract_graph>(input.content)) {
        throw input_error("the graph has no coordinates to verify; udg embed can look for some");
      }
      ++graphs;
      try {
        const checked_count result = check_count(input, source.tolerance);
        fmt::print("{}\n", as_json ? json_text(to_json(input, result)) : to_text(input, result));
        if (listed && *listed != check(input, source.tolerance).edges)
          throw check_error("the unit distances are not the edges of {}", edge_file);
        if (result.numerical && result.numerical->ambiguous())
          throw check_error("the gap is ambiguous; give more digits, or a --tolerance");
      } catch (const check_error& cause) {
        ++failures;
        fmt::print(stderr, "udg: {}{}{}\n", printable_text(input.place),
                   input.place.empty() ? "" : ": ", cause.what());
      }
    });
    std::fflush(stdout);
    fmt::print(stderr, "{} of {} graphs passed.\n", graphs - failures, graphs);
    return failures == 0 ? success : check_failed;
  }
};

}  // namespace

action define_verify(command& line) {
  const auto self = std::make_shared<verify_command>();
  self->source.declare(line);
  line.text("--edges", "FILE", "A DIMACS or graph6 file that the unit distances must equal",
            self->edge_file);
  line.flag("--json", "One JSON object for each graph", self->as_json);
  return [self] { return self->run(); };
}

}  // namespace udg::program
