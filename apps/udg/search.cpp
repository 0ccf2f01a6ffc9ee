#include <fmt/ranges.h>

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

action define_search(command& line) {
  const auto self = std::make_shared<search_command>();
  search_job& job = self->job;
  const auto positive = parse_positive<std::size_t>;
  line.list("--lattice", "NAME|FILE",
            fmt::format("Repeatable (default: the search chooses for each n). Built in: {}",
                        lattice_names),
            self->lattice_names);
  line.flag("--race", "Give most runs to the --lattice that leads, not to each in turn", job.race);
  declare_constraints(line, self->job.built_in_constraints);
  line.text("--strategy", "NAME", "plain, paper, sweep, anneal, climb or auto (default: auto)",
            job.strategy);
  line.parsed("-n,--max-vertices", "N", "Find records for every n up to N (default: 100)",
              job.max_vertices, positive);
  line.parsed("--at", "LIST", "Only at these sizes, such as 65536 or 900-1000,2000", job.at,
              parse_sizes);
  line.parsed("--time", "SECONDS", "For the whole process (default: 10, unless --runs is given)",
              job.time, parse_positive<double>);
  line.parsed("--runs", "R", "A budget in work: the same records on any number of threads",
              job.runs, positive);
  line.text("--until", "TABLE.csv|published",
            "Stop once every row at these sizes is reached; it never steers the search", job.until);
  line.number("--seed", "S", "Default: 1", job.seed);
  line.parsed("--width", "W[,N:W]...",
              "Graphs that each beam keeps, and from each size N on (default: 100 for plain, 10 "
              "for paper, else 4)",
              job.width, [](const std::string& text) { return width_schedule(text); });
  line.parsed("--batch", "B",
              "Beams or walkers that advance together (default: 16, or more to fill the machine)",
              job.batch, positive);
  line.flag("--keep-ties", "Keep every graph that ties with the last of a beam, as the paper does",
            job.keep_ties);
  line.parsed("--visitation-bits", "B", "Default: 24 for plain, 28 for paper, else 20",
              job.visitation_bits, positive);
  line.parsed("--max-classes", "K",
              "Isomorphism classes kept at each n (default: 256 up to n = 128, then 1)",
              job.max_classes, positive);
  line.parsed("--memory", "SIZE", "A bound on the process's memory, such as 512M or 2G",
              job.memory_bytes, parse_bytes);
  line.parsed("--threads", "T", "Default: all cores", job.threads, positive);
  line.parsed("--device", "auto|gpu|cpu",
              "Default: auto, which takes a GPU only for work that can fill it", job.device,
              parse_device);
  line.text("--start", "FILE", "Begin from these graphs. With no --lattice, they bring their own",
            self->start.path);
  self->start.declare_reading(line);
  line.text("--database", "FILE.npz", "Also store every graph that the search keeps", job.database);
  line.flag("--compact", "Write compact.jsonl instead of records.jsonl", job.compact);
  line.text("-o,--out", "DIR", "Default: the first free results/N", job.out);
  line.flag("--resume", "Continue the search in --out, with its settings", job.resume);
  line.flag("-q,--quiet", "Show no progress", job.quiet);
  return [self] {
    self->job.started = std::chrono::steady_clock::now();
    return on_each_rank([&](cluster& ranks) { return self->run(ranks); });
  };
}

}  // namespace udg::program
