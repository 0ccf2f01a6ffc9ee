#include "udg/io/read/analyze.hpp"

#include <fmt/format.h>

#include <memory>
#include <string>

#include "json.hpp"
#include "streams.hpp"

namespace udg::program {
namespace {

struct analyze_command {
  graph_source source;
  std::uint64_t budget = default_decomposition_budget;
  std::size_t every = 1;
  bool as_json = false;

  /// An order that is only approximate is text, such as "1.907450e2106".
  static json to_json(const group_order& order) {
    return order.exponent == 0 ? json(static_cast<std::uint64_t>(order.mantissa))
                               : json(to_string(order));
  }

  static json to_json(const point_isometries& isometries) {
    return {{"count", isometries.count()},
            {"rotations", isometries.rotations},
            {"reflections", isometries.mirrors.size()},
            {"centre", {isometries.centre.real(), isometries.centre.imag()}},
            {"mirrors", isometries.mirrors}};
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
    const any_lattice& lattice = parts.summands[0].lattice();
    return {{"is_sum", parts.is_sum()},
            {"disjoint", parts.disjoint},
            {"complete", parts.complete},
            {"lattice", lattice.name()},
            {"basis", definition_of(lattice).basis},
            {"unit_squared", definition_of(lattice).unit_squared},
            {"summands", summands}};
  }

  static json to_json(const edge_direction& direction, bool has_lattice) {
    return {{"edges", direction.edges},
            {"inside_layers", direction.inside_layers},
            {"angle", line_angle(direction.position)},
            {"length", std::abs(direction.position)},
            {"vector", has_lattice ? json(direction.vector) : json()}};
  }

  static json to_json(const graph_analysis& found) {
    const auto or_null = [](const auto& part) { return part ? to_json(*part) : json(); };
    const auto of_layers = [&](auto member) {
      return found.layers ? json(*found.layers.*member) : json();
    };
    const bool has_lattice = !found.lattice.empty();
    json line{{"n", found.degrees.size()},
              {"edges", found.edges},
              {"exact", found.exact},
              {"summary", found.summary},
              {"layers", of_layers(&layer_decomposition::sizes)},
              {"layer_shape", found.layers ? json(to_string(found.layers->shape)) : json()},
              {"edges_inside", of_layers(&layer_decomposition::edges_inside)},
              {"edges_between", of_layers(&layer_decomposition::edges_between)},
              {"lattice", has_lattice ? json(found.lattice) : json()},
              {"directions", found.layers ? json::array() : json()},
              {"isometries", or_null(found.isometries)},
              {"automorphisms", or_null(found.automorphisms)},
              {"degrees", found.degrees},
              {"layer_of", of_layers(&layer_decomposition::layer_of)},
              {"minkowski", or_null(found.minkowski)}};
    if (found.layers) {
      for (const edge_direction& direction : found.layers->directions)
        line["directions"].push_back(to_json(direction, has_lattice));
    }
    return line;
  }

  int run() const {
    if (every == 0) throw input_error("--every must be at least 1");
    analysis_options options{.budget = budget};
    std::size_t seen = 0;
    std::size_t decided = 0;
    std::size_t sums = 0;
    source.read([&](const input_graph& input) {
      if (seen++ % every != 0) return;
      const bool needs_lattice =
          std::holds_alternative<plane_points>(input.content) && !input.wide_lattice;
      if (needs_lattice && !source.lattice.empty() && !options.lattice)
        options.lattice = find_lattice(source.lattice);
      const graph_analysis found = analyze(input, source.checked(input), options);
      const std::optional<minkowski_decomposition>& parts = found.minkowski;
      decided += parts && (parts->is_sum() || parts->complete);
      sums += parts && parts->is_sum();
      fmt::print("{}\n", as_json ? json_text(to_json(found)) : to_string(found));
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
  app.add_flag("--json", self->as_json,
               "Print one JSON object for each graph, with each vertex's layer");
  app.add_option("--every", self->every, "Take only every K-th graph, to sample a large file")
      ->type_name("K")
      ->transform(whole_number);
  app.add_option("--budget", self->budget,
                 "The most steps for writing each graph as a Minkowski sum (default: 50000000)")
      ->type_name("STEPS")
      ->transform(whole_number);
  self->source.declare_reading(app);
  return [self] { return self->run(); };
}

}  // namespace udg::program
