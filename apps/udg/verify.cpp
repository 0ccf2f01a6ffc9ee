#include <algorithm>
#include <memory>
#include <string>

#include "book_counts.hpp"
#include "json.hpp"
#include "streams.hpp"
#include "udg/io/read/verify.hpp"

namespace udg::program {
namespace {

std::string lattice_of(const input_graph& input) {
  const auto* points = std::get_if<udg::graph>(&input.content);
  return points != nullptr ? points->lattice().name() : input.lattice_name;
}

json verdict_as_json(const input_graph& input, const checked_count& count,
                     const verification& result) {
  const question asked = question_of(input);
  json line{{"n", count.vertices}, {"edges", count.edges}, {"exact", !count.numerical}};
  line["method"] = count.numerical ? "numerical" : "exact";
  if (!lattice_of(input).empty()) line["lattice"] = lattice_of(input);
  if (input.lattice_assumed) line["lattice_assumed"] = true;
  line["read_as"] = input.reading;
  if (input.listed) line["unlisted"] = count.edges - input.listed->edges.size();
  if (!asked.distances.empty()) line["distances"] = asked.distances;
  if (!result.constraints.empty()) line["constraint"] = result.constraints.text();
  if (!asked.objective.empty()) {
    line.update({{"objective", asked.objective},
                 {"value", input.annotation.value},
                 {"value_checked", false}});
  }
  if (result.book_count) line["record_book"] = *result.book_count;
  if (asked.distances.empty()) line["upper_bound"] = upper_bound_at(count.vertices).edges;
  if (const std::optional<numerical_margins>& margins = count.numerical) {
    line.update({{"tolerance", margins->tolerance},
                 {"worst_edge", margins->worst_edge},
                 {"gap", margins->gap},
                 {"gap_is_lower_bound", margins->gap_is_lower_bound},
                 {"ambiguous", margins->ambiguous()}});
  }
  return line;
}

/// Says whether the count is exact, and if not, how safe it is.
std::string counting_method(const input_graph& input, const checked_count& count) {
  if (const std::optional<numerical_margins>& margins = count.numerical) {
    return fmt::format(
        "numerical: tolerance {:.2g}, worst edge off by {:.2g}, gap to the nearest non-edge "
        "{}{:.2g}{}",
        margins->tolerance, margins->worst_edge, margins->gap_is_lower_bound ? "over " : "",
        margins->gap,
        margins->ambiguous() ? "; ambiguous, as the count depends on the tolerance" : "");
  }
  if (lattice_of(input).empty()) return "exact";
  return "exact, on " + lattice_of(input) +
         (input.lattice_assumed ? " (as the file's claims bear out)" : "");
}

std::string verdict_as_text(const input_graph& input, const checked_count& count,
                            const verification& result) {
  std::string line = fmt::format("n = {}, {} edges, {}", count.vertices, count.edges,
                                 counting_method(input, count));
  question checked = question_of(input);
  checked.constraint = result.constraints;
  if (!checked.is_default()) line += "; " + checked.text();
  if (!checked.objective.empty())
    line += fmt::format(" with the value {}, which udg cannot check", input.annotation.value);
  if (const std::optional<std::size_t>& best = result.book_count) {
    line += fmt::format("; the record book has {}", *best);
    if (count.edges > *best)
      line +=
          count.numerical ? ", but only exact coordinates can make a record" : ", which this beats";
  }
  return printable_text(line);
}

struct verify_command {
  graph_source source;
  constraint_list constraints;
  std::string edge_file;
  bool is_subgraph = false;
  bool as_json = false;

  std::optional<input_graph> read_edge_file() const {
    if (edge_file.empty()) return std::nullopt;
    return graph_source{.path = edge_file,
                        .lattice = source.lattice,
                        .distances = source.distances,
                        .encoding = source.encoding,
                        .expects_edges = true}
        .read_one();
  }

  void print(const input_graph& input, const verification& result) const {
    if (const std::optional<checked_count>& count = result.count) {
      fmt::print("{}\n", as_json ? json_text(verdict_as_json(input, *count, result))
                                 : verdict_as_text(input, *count, result));
    }
    // Where both streams go to one file, a remark must follow the line that it is about.
    if (!result.remarks.empty() || !result.failure.empty()) std::fflush(stdout);
    for (const std::string& remark : result.remarks) print_remark(remark);
    if (!result.failure.empty()) {
      fmt::print(stderr, "udg: {}{}{}\n", printable_text(input.place),
                 input.place.empty() ? "" : ": ", result.failure);
    }
    print_remark(result.advice);
  }

  int run() const {
    if (is_subgraph && edge_file.empty()) throw input_error("--subgraph needs --edges FILE");
    verify_options options{
        .tolerance = source.tolerance,
        .constraints = constraints,
        .expected = read_edge_file(),
        .expected_name = edge_file,
        .is_subgraph = is_subgraph,
        .book_count = book_count,
        .better_unit = source.unit.empty() ? unit_search::if_few_edges : unit_search::never};
    std::size_t graphs = 0;
    std::size_t failures = 0;
    source.read([&](const input_graph& input) {
      const verification result = verify(input, options);
      print(input, result);
      ++graphs;
      if (!result.failure.empty()) ++failures;
      // A file may hold many sparse graphs, so only the first is worth the search for a unit.
      options.better_unit = std::min(options.better_unit, unit_search::if_no_edges);
    });
    std::fflush(stdout);
    fmt::print(stderr, "{} of {} graphs passed.\n", graphs - failures, graphs);
    return failures == 0 ? success : check_failed;
  }
};

}  // namespace

action define_verify(CLI::App& app) {
  const auto self = std::make_shared<verify_command>();
  self->source.declare(app);
  app.add_flag("--json", self->as_json, "Print one JSON object for each graph");

  begin_group(app, "Further checks");
  app.add_option("--edges", self->edge_file,
                 "The edges in this second file must be exactly the unit distances")
      ->type_name("FILE");
  app.add_flag("--subgraph", self->is_subgraph,
               "Allow the file of --edges to omit some unit distances");
  declare_constraints(app, self->constraints);
  self->source.declare_reading(app);
  return [self] { return self->run(); };
}

}  // namespace udg::program
