#pragma once

// The options of `udg colour` that search for a small graph.

#include <algorithm>
#include <chrono>
#include <optional>
#include <string>

#include "json.hpp"
#include "streams.hpp"
#include "udg/io/read/wide_graph.hpp"
#include "udg/run/colour.hpp"

namespace udg::program {

struct colour_search {
  colour_job job;
  const CLI::App* options = nullptr;

  /// --start shares the options for reading with FILE, and --lattice is one of those.
  void declare(CLI::App& app, graph_source& source) {
    app.get_option("--lattice")
        ->description("The lattice to search, or that of integer rows that name none");
    CLI::App& own = *app.add_option_group("Searching for a small graph that needs K colours");
    options = &own;
    const auto add_count = [&](const char* name, auto& value, const char* type, const char* help) {
      return own.add_option(name, value, help)->type_name(type)->transform(whole_number);
    };
    add_count("--chromatic", job.chromatic, "K", "The number of colours that the graph must need")
        ->check(positive);
    own.add_option("--start", source.path, "An exact graph to start from, on its own lattice")
        ->type_name("FILE");
    declare_constraints(own, job.constraints);
    add_count("--runs", job.runs, "R", "Stop after R runs. A seed then always gives the same graph")
        ->check(positive);
    add_count("--until", job.until, "N", "Stop when a graph has at most N points")->check(positive);
    add_count("--seed", job.seed, "S", "Default: 1");
    add_count("--threads", job.threads, "T", "Default: all cores")->check(positive);
    own.add_option("-o,--out", job.out, "Default: the first free results/N")->type_name("DIR");
    own.add_flag("--resume", job.resume, "Continue the search in --out");
    own.add_flag("-q,--quiet", job.quiet, "Show no progress");
  }

  bool is_asked_for() const { return options->count_all() > 0; }

  /// Refuses the options that a search would ignore. `app` is the whole subcommand.
  void require_fitting_options(const CLI::App& app) const {
    for (const CLI::Option* each : options->get_options()) {
      if (each->count() > 0 && app.count("FILE") > 0) {
        throw input_error(
            "{} belongs to a search, which takes its graph as --start FILE; to colour FILE, leave "
            "it out",
            each->get_name());
      }
    }
    if (options->count("--start") > 0) {
      if (app.get_option("--start")->as<std::string>().empty())
        throw input_error("--start needs the name of a file");
      return;
    }
    for (const char* name : {"--vertices", "--input-format", "--encoding", "--tolerance", "--as",
                             "--columns", "--basis", "--transpose", "--pick", "--unit"}) {
      if (app.count(name) > 0)
        throw input_error("{} says how to read a graph, so a search needs --start with it", name);
    }
  }

  colour_result run(graph_source& source, std::optional<double> time, cluster& ranks) {
    const auto start = std::chrono::steady_clock::now();
    job.ranks = &ranks;
    job.command = command_line();
    job.distances = source.distances;
    source.quiet = job.quiet;
    if (ranks.leads() && !source.lattice.empty()) {
      job.lattice = find_wide_lattice(source.lattice);
      if (source.path.empty()) print_remark(remark_on_lattice(source.lattice));
    }
    if (ranks.leads() && !source.path.empty()) job.start = source.read_one();
    // Reading counts towards the time. A job must have some, if only to save its settings.
    const std::chrono::duration<double> used = std::chrono::steady_clock::now() - start;
    if (time) job.time = std::max(*time - used.count(), 1e-9);
    return run_colour(job);
  }

  static json summary(const colour_result& result) {
    return {{"chromatic", result.chromatic},
            {"n", result.best ? json(result.best->points.size()) : json()},
            {"edges", result.best ? json(result.edges) : json()},
            {"periodic_colouring", result.periodic ? json(to_string(*result.periodic)) : json()},
            {"unchecked_n", result.unchecked ? json(*result.unchecked) : json()},
            {"runs", result.runs},
            {"directory", result.directory.string()}};
  }
};

}  // namespace udg::program
