#include <fmt/ranges.h>

#include <map>
#include <memory>
#include <span>
#include <string>

#include "backend.hpp"
#include "streams.hpp"
#include "udg/run/results.hpp"

namespace udg::program {
namespace {

struct search_command {
  search_job job;
  std::vector<std::string> lattice_names;
  graph_source start;

  void read_input() {
    for (const std::string& name : lattice_names) job.lattices.push_back(lattice_named(name));
    if (start.path.empty()) return;
    if (!lattice_names.empty()) start.lattice = lattice_names[0];
    start.quiet = job.quiet;
    std::size_t points = 0;
    start.read([&](const input_graph& input) {
      require_at_most(points += vertices_of(input), 10 * limits::points,
                      "the number of points in the start graphs");
      start.counted(input);
      job.start.emplace_back(input, start.tolerance, start.stem());
    });
  }

  int show(const search_result& result) const {
    print_table(result.best);
    if (!job.quiet) fmt::print(stderr, "{}", to_string(result));
    const std::vector<std::size_t> missed = result.missed();
    if (missed.empty()) return success;
    constexpr std::size_t most_named = 20;
    fmt::print(stderr, "udg: --until was not reached at {} of {} sizes: n = {}{}\n", missed.size(),
               result.targets.size(),
               fmt::join(std::span(missed).first(std::min(missed.size(), most_named)), ", "),
               missed.size() > most_named ? ", ..." : "");
    return check_failed;
  }

  int run(cluster& ranks) {
    job.ranks = &ranks;
    job.command = command_line();
    job.distances = start.distances;
    if (ranks.leads()) read_input();
    const search_result result = run_on_backend(job);
    return ranks.leads() ? show(result) : success;
  }
};

}  // namespace

action define_search(CLI::App& app) {
  const auto self = std::make_shared<search_command>();
  search_job& job = self->job;
  const std::map<std::string, device_choice> devices{
      {"auto", device_choice::automatic}, {"gpu", device_choice::gpu}, {"cpu", device_choice::cpu}};
  app.add_option("-n,--max-vertices", job.max_vertices,
                 "Search every number of points n up to N (default: 100)")
      ->type_name("N")
      ->transform(whole_number)
      ->check(positive);
  add_parsed_option(app, "--at", job.at, parse_sizes,
                    "Search only these numbers of points, such as 65536 or 900-1000,2000")
      ->type_name("LIST");
  app.add_option("--time", job.time,
                 "Stop after this time, which includes writing the results (default: 10, unless "
                 "you give --runs)")
      ->type_name("SECONDS")
      ->check(positive);
  app.add_option("--lattice", self->lattice_names,
                 fmt::format("A lattice to search on. Repeat the option for several (default: udg "
                             "chooses for each n). Built in: {}",
                             lattice_names))
      ->type_name("NAME|FILE")
      ->allow_extra_args(false);
  add_results_option(app, job.out);
  app.add_flag("--resume", job.resume, "Continue the search in --out, with its settings");

  const std::string question_group = "Changing the question";
  begin_group(app, question_group);
  declare_constraints(app, job.built_in_constraints);

  begin_group(app, "Starting and stopping");
  app.add_option("--start", self->start.path,
                 "Begin from the graphs in this file. Without --lattice, udg finds a lattice that "
                 "holds them")
      ->type_name("FILE");
  app.add_option("--seed", job.seed, "The seed of the random numbers (default: 1)")
      ->type_name("S")
      ->transform(whole_number);
  app.add_option("--runs", job.runs,
                 "Stop after R runs, which are the search's units of work. The results then do not "
                 "depend on the machine's speed or threads")
      ->type_name("R")
      ->transform(whole_number)
      ->check(positive);
  app.add_option("--until", job.until,
                 "Stop early on reaching the published numbers of edges, or those in a table with "
                 "the columns n and edges")
      ->type_name("TABLE.csv|published");

  begin_group(app, "Output");
  app.add_flag("--compact", job.compact,
               "Compress the graphs, into compact.jsonl instead of records.jsonl");
  app.add_option("--max-classes", job.max_classes,
                 "Keep at most K non-isomorphic best graphs for each n (default: 256 up to n = "
                 "128, then 1)")
      ->type_name("K")
      ->transform(whole_number)
      ->check(positive);
  app.add_option("--database", job.database,
                 "Also store the graphs that the search passes through, as arrays for NumPy")
      ->type_name("FILE.npz");
  app.add_flag("-q,--quiet", job.quiet, "Show no progress");

  begin_group(app, "Threads, memory and GPUs");
  app.add_option("--threads", job.threads, "The number of threads (default: one for each core)")
      ->type_name("T")
      ->transform(whole_number)
      ->check(positive);
  app.add_option("--memory", job.memory_bytes, "The most memory to use, such as 512M or 2G")
      ->type_name("SIZE")
      ->transform(CLI::AsSizeValue(false).description(""))
      ->check(positive);
  app.add_option("--device", job.device,
                 "Where to search, if udg was built for CUDA (default: auto, which takes a GPU "
                 "only if there is enough work to keep it busy)")
      ->type_name("auto|gpu|cpu")
      ->transform(CLI::Transformer(devices).description(""))
      ->transform(CLI::IsMember(devices).description(""));

  begin_group(app, "Experimenting with the algorithms");
  app.add_option("--strategy", job.strategy,
                 "The algorithm (default: auto): " + strategies_on_backend())
      ->type_name("NAME");
  app.add_flag("--race", job.race,
               "Give most of the work to the best --lattice so far, instead of taking turns");
  add_parsed_option(
      app, "--width", job.width, [](const std::string& text) { return width_schedule(text); },
      "The number of graphs that a beam search keeps in each step. 10,24:1000 means 10, and 1000 "
      "from n = 24 on (default: 100 for the strategy plain, 10 for paper, else 4)")
      ->type_name("W[,N:W]...");
  app.add_flag("--keep-ties", job.keep_ties,
               "Also keep every graph that ties with the last graph of a beam, as Engel et al. do");
  app.add_option("--batch", job.batch,
                 "The number of beams or annealing chains that advance together (default: 16, or "
                 "more to keep the machine busy)")
      ->type_name("B")
      ->transform(whole_number)
      ->check(positive);
  app.add_option("--visitation-bits", job.visitation_bits,
                 "Give 2^B bytes to the table that counts the visits to each graph (default: 24 "
                 "for the strategy plain, 28 for paper, else 20)")
      ->type_name("B")
      ->transform(whole_number)
      ->check(positive);

  self->start.declare_reading(app, "");
  app.get_option("--distances")->group(question_group);
  return [self] {
    self->job.started = std::chrono::steady_clock::now();
    return on_each_rank([&](cluster& ranks) { return self->run(ranks); });
  };
}

}  // namespace udg::program
