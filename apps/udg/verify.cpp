#include <memory>
#include <string>

#include "book_counts.hpp"
#include "json.hpp"
#include "streams.hpp"
#include "udg/io/read/question.hpp"

namespace udg::program {
namespace {

struct verify_command {
  graph_source source;
  constraint_list constraints;
  std::string edge_file;
  bool is_subgraph = false;
  bool as_json = false;

  /// The book answers the default question alone.
  std::optional<std::size_t> book_count_for(const input_graph& input) const {
    const bool is_default = question_of(input).is_default() && constraints.empty();
    return is_default ? book_count(vertices_of(input)) : std::nullopt;
  }

  /// A record's own constraint is a claim, and is checked as the options' is.
  checked_count counted(const input_graph& input) const {
    const constraint_list& own = input.annotation.question.constraint;
    if (constraints.empty() && own.empty()) return check_count(input, source.tolerance);
    // Listing the edges takes far longer than counting them, and only triangles need the list.
    const bool lists = constraints.has("triangle-free") || own.has("triangle-free");
    checked_graph result = lists ? check(input, source.tolerance) : checked_graph{};
    const checked_count count =
        lists ? checked_count{result.edges.vertices, result.edges.edges.size(), result.numerical}
              : check_count(input, source.tolerance);
    result.numerical = count.numerical;
    check_constraints(input, result, constraints);
    check_constraints(input, result, own);
    if (!own.own_names().empty()) {
      fmt::print(stderr, "The constraint {} is not built in, and was not checked.\n",
                 quote_input(own.own_names()));
    }
    return count;
  }

  /// Those that were checked.
  std::string constraints_of(const input_graph& input) const {
    constraint_list all;
    for (const constraint_list& list : {input.annotation.question.constraint, constraints}) {
      for (const auto& [kind, parameter] : list.entries()) {
        if (kind != nullptr) all.set(kind->name, parameter);
      }
    }
    return all.text();
  }

  static std::string lattice_of(const input_graph& input) {
    const auto* points = std::get_if<udg::graph>(&input.content);
    return points != nullptr ? points->lattice().name() : input.lattice_name;
  }

  json to_json(const input_graph& input, const checked_count& result) const {
    json line{{"n", result.vertices}, {"edges", result.edges}, {"exact", !result.numerical}};
    line["method"] = result.numerical ? "numerical" : "exact";
    if (!lattice_of(input).empty()) line["lattice"] = lattice_of(input);
    if (input.lattice_assumed) line["lattice_assumed"] = true;
    line["read_as"] = input.reading;
    if (input.listed) line["unlisted"] = result.edges - input.listed->edges.size();
    if (!distances_of(input).empty()) line["distances"] = distances_of(input);
    if (!constraints_of(input).empty()) line["constraint"] = constraints_of(input);
    if (const auto& own = input.annotation; !own.question.objective.empty())
      line.update(
          {{"objective", own.question.objective}, {"value", own.value}, {"value_checked", false}});
    if (const auto best = book_count_for(input)) line["record_book"] = *best;
    if (distances_of(input).empty()) line["upper_bound"] = upper_bound_at(result.vertices).edges;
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
    if (!result.numerical && !lattice_of(input).empty()) {
      return counts + "exact, on " + printable_text(lattice_of(input)) +
             (input.lattice_assumed ? " (as the file's claims bear out)" : "");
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

  std::string standing(const input_graph& input, const checked_count& result) const {
    const std::vector<std::string> distances = distances_of(input);
    std::string words =
        distances.empty() ? "" : fmt::format("; distances {}", fmt::join(distances, ", "));
    if (!constraints_of(input).empty()) words += "; " + constraints_of(input);
    if (const auto& own = input.annotation; !own.question.objective.empty())
      words += fmt::format("; objective {} with the value {}, which udg cannot check",
                           own.question.objective, own.value);
    const std::optional<std::size_t> best = book_count_for(input);
    if (!best) return printable_text(words);
    const char* verdict = result.edges <= *best ? ""
                          : !result.numerical   ? ", which this beats"
                                                : ", but only exact coordinates can make a record";
    return fmt::format("; the record book has {}{}", *best, verdict);
  }

  /// What is no failure, but may not be what the user meant.
  void remark_on(const input_graph& input, const checked_count& result, bool is_first) const {
    const std::size_t best = book_count_for(input).value_or(result.edges);
    const bool needs_proof = result.numerical && result.edges > best;
    // Looking for a better unit takes a while, so it needs a reason.
    const bool is_sparse =
        result.edges == 0 || (is_first && 4 * result.edges < 3 * best &&
                              std::holds_alternative<plane_points>(input.content));
    if (input.listed || needs_proof || is_sparse) std::fflush(stdout);
    if (needs_proof) {
      fmt::print(stderr,
                 "This count is numerical. Write the points with fractions and roots, or let udg "
                 "embed --lattice NAME find exact coordinates, and verify those.\n");
    }
    if (input.listed && input.listed->edges.size() < result.edges) {
      fmt::print(
          stderr,
          "The {} listed edges are unit distances, and so are {} pairs that are not listed.\n",
          input.listed->edges.size(), result.edges - input.listed->edges.size());
    }
    if (is_sparse && distances_of(input).empty()) suggest_unit(input, result.edges);
  }

  void suggest_unit(const input_graph& input, std::size_t edges = 0) const {
    const std::optional<popular_unit> found =
        source.unit.empty() ? most_popular_unit(input) : std::nullopt;
    if (!found || found->distance.pairs <= edges) return;
    fmt::print(
        stderr, "{}The most popular distance{} is {}, with {} pairs; --unit auto takes it.\n",
        edges == 0 ? "There are no unit distances. " : "",
        found->distance.is_certain ? "" : " in a sample", found->length, found->distance.pairs);
  }

  /// If so, its claims may fail only because it is at another scale.
  bool has_no_edges(input_graph input) const {
    input.listed.reset();
    input.claimed_edges.reset();
    try {
      return check_count(input, source.tolerance).edges == 0;
    } catch (const check_error&) {
      return false;
    }
  }

  input_graph read_edge_file() const {
    return graph_source{.path = edge_file,
                        .lattice = source.lattice,
                        .distances = source.distances,
                        .encoding = source.encoding,
                        .expects_edges = true}
        .read_one();
  }

  int run() const {
    if (is_subgraph && edge_file.empty()) throw input_error("--subgraph needs --edges FILE");
    const std::optional<input_graph> listed =
        edge_file.empty() ? std::nullopt : std::optional(read_edge_file());
    std::size_t graphs = 0;
    std::size_t failures = 0;
    source.read([&](const input_graph& input) {
      if (std::holds_alternative<abstract_graph>(input.content)) {
        throw input_error(
            "udg found edges, but no coordinates to verify, such as the row 0.5,0.866 or the list "
            "points = [[0, 0], [1, 0]]. --columns and --basis say how to read other keys, and udg "
            "embed can look for coordinates");
      }
      ++graphs;
      try {
        const checked_count result = counted(input);
        fmt::print("{}\n", as_json ? json_text(to_json(input, result))
                                   : to_text(input, result) + standing(input, result));
        remark_on(input, result, graphs == 1);
        if (listed) {
          with_error_place(
              [&] { return "the unit distances are not the edges of " + edge_file; },
              [&] { check_edges(input, check(input, source.tolerance), *listed, is_subgraph); });
        }
        if (result.numerical && result.numerical->ambiguous())
          throw check_error("the gap is ambiguous; give more digits, or a --tolerance");
      } catch (const check_error& cause) {
        ++failures;
        fmt::print(stderr, "udg: {}{}{}\n", printable_text(input.place),
                   input.place.empty() ? "" : ": ", cause.what());
        if ((input.listed || input.claimed_edges > 0) && has_no_edges(input)) suggest_unit(input);
      }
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
  declare_constraints(app, self->constraints);
  app.add_option("--edges", self->edge_file, "A file of a graph that the unit distances must equal")
      ->type_name("FILE");
  app.add_flag("--subgraph", self->is_subgraph,
               "The file of --edges may have only some of the unit distances");
  app.add_flag("--json", self->as_json, "One JSON object for each graph");
  return [self] { return self->run(); };
}

}  // namespace udg::program
