#pragma once

// The options of `udg colour` that search for a small graph.

#include <algorithm>
#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "json.hpp"
#include "streams.hpp"
#include "udg/io/read/wide_graph.hpp"
#include "udg/run/colour.hpp"

namespace udg::program {

struct colour_search {
  colour_job job;
  static constexpr const char* group = "Searching for a small graph that needs K colours";

  /// --start shares the options for reading with FILE, so those are declared here too.
  void declare(CLI::App& app, graph_source& source) {
    begin_group(app, group);
    const auto add_count = [&](const char* name, auto& value, const char* type, const char* help) {
      return app.add_option(name, value, help)->type_name(type)->transform(whole_number);
    };
    add_count("--chromatic", job.chromatic, "K", "The number of colours that the graph must need")
        ->check(positive);
    app.add_option(
           "--start", source.path,
           "Begin from this graph, which must have exact coordinates, and search on its lattice")
        ->type_name("FILE");
    declare_constraints(app, job.constraints);
    add_count("--runs", job.runs, "R",
              "Stop after R runs, which are the search's units of work. A seed then always gives "
              "the same graph")
        ->check(positive);
    add_count("--until", job.until, "N", "Stop when a graph has at most N points")->check(positive);
    add_count("--seed", job.seed, "S", "The seed of the random numbers (default: 1)");
    add_count("--threads", job.threads, "T", "The number of threads (default: one for each core)")
        ->check(positive);
    add_results_option(app, job.out);
    app.add_flag("--resume", job.resume, "Continue the search in --out");
    app.add_flag("-q,--quiet", job.quiet, "Show no progress");

    source.declare_reading(app);
    // These two options also apply to a search that reads no file.
    app.get_option("--lattice")
        ->group(main_group)
        ->description(
            "The lattice to search on, or that of a file that has integer coordinates and names no "
            "lattice");
    app.get_option("--distances")->group(main_group);
  }

  /// The options under this heading that the user gave.
  static std::vector<const CLI::Option*> given_in(const CLI::App& app, const std::string& heading) {
    return app.get_options(
        [&](const CLI::Option* each) { return each->get_group() == heading && each->count() > 0; });
  }

  static bool is_asked_for(const CLI::App& app) { return !given_in(app, group).empty(); }

  /// Refuses the options that a search would ignore.
  static void require_fitting_options(const CLI::App& app) {
    if (app.count("FILE") > 0) {
      throw input_error(
          "{} belongs to a search, which takes its graph as --start FILE; to colour FILE, leave it "
          "out",
          given_in(app, group).at(0)->get_name());
    }
    if (app.count("--start") > 0) {
      if (app.get_option("--start")->as<std::string>().empty())
        throw input_error("--start needs the name of a file");
      return;
    }
    std::vector<const CLI::Option*> unused = given_in(app, graph_source::reading_group);
    if (app.count("--vertices") > 0) unused.push_back(app.get_option("--vertices"));
    if (!unused.empty())
      throw input_error("{} says how to read a graph, so a search needs --start with it",
                        unused[0]->get_name());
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
