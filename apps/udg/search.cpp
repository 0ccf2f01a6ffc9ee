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
  app.add_option("--lattice", self->lattice_names,
                 fmt::format("Repeatable (default: the search chooses for each n). Built in: {}",
                             lattice_names))
      ->type_name("NAME|FILE")
      ->allow_extra_args(false);
  app.add_flag("--race", job.race,
               "Give most runs to the --lattice that leads, not to each in turn");
  declare_constraints(app, job.built_in_constraints);
  app.add_option("--strategy", job.strategy,
                 "One of " + strategies_on_backend() + " (default: auto)")
      ->type_name("NAME");
  app.add_option("-n,--max-vertices", job.max_vertices,
                 "Find records for every n up to N (default: 100)")
      ->type_name("N")
      ->transform(whole_number)
      ->check(positive);
  add_parsed_option(app, "--at", job.at, parse_sizes,
                    "Only at these sizes, such as 65536 or 900-1000,2000")
      ->type_name("LIST");
  app.add_option("--time", job.time, "For the whole process (default: 10, unless --runs is given)")
      ->type_name("SECONDS")
      ->check(positive);
  app.add_option("--runs", job.runs, "A budget in work: the same records on any number of threads")
      ->type_name("R")
      ->transform(whole_number)
      ->check(positive);
  app.add_option("--until", job.until,
                 "Stop once every row at these sizes is reached; it never steers the search")
      ->type_name("TABLE.csv|published");
  app.add_option("--seed", job.seed, "Default: 1")->type_name("S")->transform(whole_number);
  add_parsed_option(
      app, "--width", job.width, [](const std::string& text) { return width_schedule(text); },
      "Graphs that each beam keeps, and from each size N on (default: 100 for plain, 10 "
      "for paper, else 4)")
      ->type_name("W[,N:W]...");
  app.add_option(
         "--batch", job.batch,
         "Beams or walkers that advance together (default: 16, or more to fill the machine)")
      ->type_name("B")
      ->transform(whole_number)
      ->check(positive);
  app.add_flag("--keep-ties", job.keep_ties,
               "Keep every graph that ties with the last of a beam, as the paper does");
  app.add_option("--visitation-bits", job.visitation_bits,
                 "Default: 24 for plain, 28 for paper, else 20")
      ->type_name("B")
      ->transform(whole_number)
      ->check(positive);
  app.add_option("--max-classes", job.max_classes,
                 "Isomorphism classes kept at each n (default: 256 up to n = 128, then 1)")
      ->type_name("K")
      ->transform(whole_number)
      ->check(positive);
  app.add_option("--memory", job.memory_bytes,
                 "A bound on the process's memory, such as 512M or 2G")
      ->type_name("SIZE")
      ->transform(CLI::AsSizeValue(false).description(""))
      ->check(positive);
  app.add_option("--threads", job.threads, "Default: all cores")
      ->type_name("T")
      ->transform(whole_number)
      ->check(positive);
  app.add_option("--device", job.device,
                 "Default: auto, which takes a GPU only for work that can fill it")
      ->type_name("auto|gpu|cpu")
      ->transform(CLI::Transformer(devices).description(""))
      ->transform(CLI::IsMember(devices).description(""));
  app.add_option("--start", self->start.path,
                 "Begin from these graphs. With no --lattice, they bring their own")
      ->type_name("FILE");
  self->start.declare_reading(app);
  app.add_option("--database", job.database, "Also store every graph that the search keeps")
      ->type_name("FILE.npz");
  app.add_flag("--compact", job.compact, "Write compact.jsonl instead of records.jsonl");
  app.add_option("-o,--out", job.out, "Default: the first free results/N")->type_name("DIR");
  app.add_flag("--resume", job.resume, "Continue the search in --out, with its settings");
  app.add_flag("-q,--quiet", job.quiet, "Show no progress");
  return [self] {
    self->job.started = std::chrono::steady_clock::now();
    return on_each_rank([&](cluster& ranks) { return self->run(ranks); });
  };
}

}  // namespace udg::program
