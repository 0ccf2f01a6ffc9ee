#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "backend.hpp"
#include "colour_search.hpp"
#include "json.hpp"
#include "streams.hpp"
#include "udg/analysis/colouring.hpp"
#include "udg/run/stop_request.hpp"

namespace udg::program {
namespace {

/// Finds the chromatic number of each graph in a file, or else searches for a small graph.
struct colour_command {
  graph_source source;
  colour_search search;
  std::optional<double> time;
  output_target proof;
  bool as_json = false;
  std::chrono::steady_clock::time_point start{};
  bool is_interrupted = false;

  std::optional<double> time_left() const {
    const std::chrono::duration<double> used = std::chrono::steady_clock::now() - start;
    return time ? std::optional(std::max(0.0, *time - used.count())) : std::nullopt;
  }

  /// Is empty unless the user or the clock has ended the work.
  std::string reason_to_stop() const {
    return is_interrupted ? "stopped on request" : time_left() == 0.0 ? "the time ran out" : "";
  }

  /// Signals are caught only here, so Ctrl-C still ends the program while it waits for input.
  void within_budget(const std::function<void(const colouring_options&)>& work) {
    is_interrupted |= with_stop_signals([&](const std::function<bool()>& go_on) {
      work({.time = is_interrupted ? 0 : time_left(), .go_on = go_on});
    });
  }

  void print(const input_graph& input, const checked_graph& checked,
             const chromatic_bounds& bounds) const {
    const abstract_graph& g = checked.edges;
    if (as_json) {
      json line{{"n", g.vertices},
                {"edges", g.edges.size()},
                {"exact", !checked.numerical},
                {"chromatic_number", bounds.is_exact() ? json(bounds.upper) : json()},
                {"lower", bounds.lower},
                {"upper", bounds.upper},
                {"colouring", bounds.colouring}};
      if (!input.labels.empty()) line["labels"] = input.labels;
      fmt::print("{}\n", json_text(line));
    } else {
      fmt::print("n = {}, {} edges{}\n  chromatic number: {}\n  colouring: {}\n", g.vertices,
                 g.edges.size(), checked.numerical ? " (numerical)" : "",
                 bounds.is_exact()
                     ? std::to_string(bounds.upper)
                     : fmt::format("at least {}, and at most {}", bounds.lower, bounds.upper),
                 fmt::join(bounds.colouring, " "));
    }
    std::fflush(stdout);
  }

  /// Reports that `what` was left undone, and returns the exit status.
  int unfinished(const std::string& what) const {
    const std::string reason = reason_to_stop();
    fmt::print(stderr, "udg: {}: {}\n", what,
               reason.empty() ? "the graph is too large for the solver" : reason);
    return check_failed;
  }

  chromatic_bounds colour(const input_graph& input, const checked_graph& checked) {
    chromatic_bounds bounds;
    const auto* points = std::get_if<udg::graph>(&input.content);
    within_budget([&](const colouring_options& options) {
      bounds = points == nullptr ? chromatic_number(checked.edges, options)
                                 : chromatic_number(checked.edges, *points, options);
    });
    print(input, checked, bounds);
    return bounds;
  }

  int colour_all() {
    std::size_t seen = 0;
    int status = success;
    source.read([&](const input_graph& input) {
      if (seen++ > 0 && !reason_to_stop().empty())
        throw check_error("this graph and any after it are not coloured: {}", reason_to_stop());
      if (!colour(input, source.checked(input)).is_exact())
        status = unfinished("the chromatic number is not settled");
    });
    return status;
  }

  void require_free_proof() const {
    if (proof.is_stdout()) throw input_error("--proof needs the name of a file");
    for (const std::string& path : {proof.path, formula_path_of(proof.path).string()}) {
      output_target{path, proof.force}.require_free();
      // Opening a draft shows a path that cannot be written, before any long work.
      const atomic_file draft(path);
    }
  }

  int colour_and_prove() {
    require_free_proof();
    const input_graph input = source.read_one();
    const checked_graph checked = source.checked(input);
    const chromatic_bounds bounds = colour(input, checked);
    if (!bounds.is_exact())
      return unfinished("the chromatic number is not settled, and no proof is written");
    if (bounds.upper == 0) throw input_error("the graph has no vertices, so nothing needs a proof");
    return prove(checked.edges, bounds.upper - 1);
  }

  int prove(const abstract_graph& g, std::size_t colours) {
    colourability verdict{};
    within_budget([&](const colouring_options& options) {
      verdict = prove_uncolourable(g, colours, proof.path, options, proof.force);
    });
    if (verdict == colourability::undecided) return unfinished("no proof is written");
    if (verdict == colourability::yes) throw check_error("the solver has contradicted itself");
    fmt::print(stderr, "Wrote {}, which refutes the formula {}.\n", printable_text(proof.path),
               printable_text(formula_path_of(proof.path).string()));
    return success;
  }

  /// Whether the proof goes into a directory that the search has yet to make.
  bool has_proof_in_new_directory() const {
    const std::filesystem::path& out = search.job.out;
    if (out.empty() || proof.is_stdout() || std::filesystem::exists(out)) return false;
    const std::filesystem::path path = std::filesystem::absolute(proof.path).lexically_normal();
    return path == std::filesystem::absolute(out / path.filename()).lexically_normal();
  }

  /// The search takes the whole of --time, so only a signal ends the proof that follows it.
  int search_and_prove(cluster& ranks, bool wants_proof) {
    if (wants_proof && ranks.leads() && !has_proof_in_new_directory()) require_free_proof();
    const colour_result result = search.run(source, std::exchange(time, {}), ranks);
    if (!ranks.leads()) return success;
    fmt::print("{}",
               as_json ? json_text(colour_search::summary(result)) + '\n' : to_string(result));
    std::fflush(stdout);
    if (!result.best) return check_failed;
    is_interrupted = result.reason == stop_reason::requested;
    return wants_proof ? prove(check(as_input(*result.best)).edges, result.chromatic - 1) : success;
  }

  int run(const CLI::App& app) {
    start = std::chrono::steady_clock::now();
    const bool wants_proof = app.count("--proof") > 0;
    if (proof.force && !wants_proof)
      throw input_error("--force replaces only the files of --proof");
    if (!colour_search::is_asked_for(app)) return wants_proof ? colour_and_prove() : colour_all();
    colour_search::require_fitting_options(app);
    return on_each_rank([&](cluster& ranks) { return search_and_prove(ranks, wants_proof); });
  }
};

}  // namespace

action define_colour(CLI::App& app) {
  const auto self = std::make_shared<colour_command>();
  app.alias("color");
  self->source.declare(app);
  app.add_option(
         "--time", self->time,
         "Stop after this time, and print what was found (default: no limit, but 10 for a search)")
      ->type_name("SECONDS")
      ->check(positive);
  app.add_option("--proof", self->proof.path,
                 "Write a DRAT proof that fewer colours do not suffice. Its formula goes into a "
                 ".cnf file beside it")
      ->type_name("FILE");
  app.add_flag("--force", self->proof.force, "Replace the proof and its formula if they exist");
  app.add_flag("--json", self->as_json, "Print one JSON object for each graph");
  self->search.declare(app, self->source);
  return [self, &app] { return self->run(app); };
}

}  // namespace udg::program
