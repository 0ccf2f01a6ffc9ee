#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <memory>
#include <string>

#include "json.hpp"
#include "streams.hpp"
#include "udg/analysis/isomorphism.hpp"
#include "udg/analysis/minkowski.hpp"
#include "udg/io/read/analyze.hpp"
#include "udg/io/read/own_lattice.hpp"

namespace udg::program {
namespace {

struct analyze_command {
  graph_source source;
  std::uint64_t budget = default_decomposition_budget;
  std::size_t every = 1;
  bool as_json = false;

  /// Decomposing needs exact coordinates, so a drawing is first looked for in the likely lattices.
  std::optional<udg::graph> on_a_lattice(const input_graph& input,
                                         const checked_graph& checked) const {
    if (const auto* points = std::get_if<udg::graph>(&input.content)) return *points;
    if (std::holds_alternative<abstract_graph>(input.content)) return std::nullopt;
    for (const std::string& name : source.lattice.empty()
                                       ? std::vector<std::string>{"moser", "sqrt2", "moser-ring:1"}
                                       : std::vector{source.lattice}) {
      embedding found = embed_input(input, checked, find_lattice(name), 1'000'000);
      if (found.points) return std::move(found.points);
    }
    return std::nullopt;
  }

  static json to_json(const minkowski_decomposition& parts) {
    json summands = json::array();
    for (const udg::graph& summand : parts.summands) {
      json rows = json::array();
      for (std::size_t v = 0; v < summand.size(); ++v)
        rows.push_back(std::vector(summand.row(v).begin(), summand.row(v).end()));
      summands.push_back(
          {{"n", summand.size()}, {"edges", count_edges(summand)}, {"points", rows}});
    }
    return {{"is_sum", parts.is_sum()},
            {"disjoint", parts.disjoint},
            {"complete", parts.complete},
            {"lattice", parts.summands[0].lattice().name()},
            {"summands", summands}};
  }

  void print(const checked_graph& checked,
             const std::optional<minkowski_decomposition>& parts) const {
    const abstract_graph& g = checked.edges;
    const std::vector<std::size_t> all_degrees = degrees(g);
    // nauty's time grows fast on large, symmetric graphs.
    const std::optional<group_order> order = g.vertices <= limits::classified_vertices
                                                 ? std::optional(automorphism_count(g))
                                                 : std::nullopt;
    if (as_json) {
      json line{{"n", g.vertices},
                {"edges", g.edges.size()},
                {"exact", !checked.numerical},
                {"degrees", all_degrees},
                {"automorphisms", nullptr},
                {"minkowski", parts ? to_json(*parts) : json()}};
      if (order && order->exponent == 0)
        line["automorphisms"] = static_cast<std::uint64_t>(order->mantissa);
      if (order && order->exponent != 0) line["automorphisms"] = to_string(*order);
      fmt::print("{}\n", json_text(line));
      return;
    }
    std::map<std::size_t, std::size_t> histogram;
    for (const std::size_t degree : all_degrees) ++histogram[degree];
    std::vector<std::string> counts;
    for (const auto& [degree, count] : histogram)
      counts.push_back(fmt::format("{} of degree {}", count, degree));
    fmt::print("n = {}, {} edges{}\n  vertices: {}\n  automorphisms: {}\n  Minkowski sum: {}\n",
               g.vertices, g.edges.size(), checked.numerical ? " (numerical)" : "",
               fmt::join(counts, ", "),
               order ? to_string(*order) : "not counted above the limit of 10000 vertices",
               parts ? to_string(*parts) : "unknown without lattice coordinates; see udg embed");
  }

  int run() const {
    if (every == 0) throw input_error("--every must be at least 1");
    std::size_t seen = 0;
    std::size_t decided = 0;
    std::size_t sums = 0;
    source.read([&](const input_graph& input) {
      if (seen++ % every != 0) return;
      const checked_graph checked = source.checked(input);
      std::optional<minkowski_decomposition> parts;
      if (const std::optional<udg::graph> points = on_a_lattice(input, checked))
        parts = decompose(*points, budget);
      decided += parts && (parts->is_sum() || parts->complete);
      sums += parts && parts->is_sum();
      print(checked, parts);
      if (const auto layers = find_layers(input, checked); layers && !as_json)
        fmt::print("{}.\n", to_string(*layers));
    });
    std::fflush(stdout);
    if (decided > 1) {
      fmt::print(
          stderr,
          "{} of the {} graphs decided ({:.1f}%) are A + B with two or more points in each.\n",
          sums, decided, 100.0 * static_cast<double>(sums) / static_cast<double>(decided));
    }
    return success;
  }
};

}  // namespace

action define_analyze(CLI::App& app) {
  const auto self = std::make_shared<analyze_command>();
  self->source.declare(app);
  app.add_option("--budget", self->budget, "For decomposing each graph (default: 50000000)")
      ->type_name("STEPS")
      ->transform(whole_number);
  app.add_option("--every", self->every, "Take every K-th graph only, to sample a database")
      ->type_name("K")
      ->transform(whole_number);
  app.add_flag("--json", self->as_json,
               "One JSON object for each graph, with its summands' points");
  return [self] { return self->run(); };
}

}  // namespace udg::program
