#include <memory>
#include <optional>
#include <set>
#include <string>

#include "backend.hpp"
#include "streams.hpp"

namespace udg::program {
namespace {

struct prove_command {
  proof_job job;
  std::string lattice_name;
  std::optional<std::string> checked_directory;
  std::uint64_t seed = 1;

  int check(cluster& ranks) const {
    const proof_check_result result =
        run_on_backend(proof_check_job{.directory = *checked_directory,
                                       .all = job.all,
                                       .seed = seed,
                                       .time = job.time,
                                       .threads = job.threads,
                                       .ranks = &ranks,
                                       .quiet = job.quiet});
    if (!ranks.leads()) return success;
    fmt::print("{}", to_string(result));
    return result.is_finished ? success : check_failed;
  }

  int run(cluster& ranks) {
    if (checked_directory) return check(ranks);
    job.ranks = &ranks;
    if (ranks.leads() && !lattice_name.empty()) job.lattice = lattice_named(lattice_name);
    const proof_result result = run_on_backend(job);
    if (!ranks.leads()) return success;
    std::fputs(to_table_text(result).c_str(), stdout);
    std::fflush(stdout);
    if (!job.quiet || !result.is_finished) fmt::print(stderr, "{}", to_string(result));
    return result.is_finished ? success : check_failed;
  }
};

}  // namespace

action define_prove(CLI::App& app) {
  const auto self = std::make_shared<prove_command>();
  proof_job& job = self->job;
  app.add_option("-n,--max-vertices", job.max_vertices, "Prove the most edges for every n up to N")
      ->type_name("N")
      ->transform(whole_number)
      ->check(positive);
  app.add_option("--lattice", self->lattice_name,
                 "The lattice, which must have finitely many unit vectors (default: moser)")
      ->type_name("NAME|FILE");
  app.add_option(
         "--time", job.time,
         "Stop after this time (default: no limit, but 60 if --check repeats only a sample)")
      ->type_name("SECONDS")
      ->check(positive);
  add_results_option(app, job.out);
  app.add_flag("--resume", job.resume, "Continue the proof in --out, perhaps to a larger N");
  app.add_option("--threads", job.threads, "The number of threads (default: one for each core)")
      ->type_name("T")
      ->transform(whole_number)
      ->check(positive);
  app.add_flag("-q,--quiet", job.quiet, "Show no progress");

  begin_group(app, "Listing graphs");
  app.add_flag("--all", job.all,
               "Also list every best graph, and count them up to isomorphism. With --check, repeat "
               "the whole computation");
  app.add_option(
         "--at", job.at,
         "Instead of -n: list the connected graphs with N points and at least --min-edges edges")
      ->type_name("N")
      ->transform(whole_number)
      ->check(positive);
  app.add_option("--min-edges", job.min_edges,
                 "With --at, the fewest edges that a listed graph may have")
      ->type_name("E")
      ->transform(whole_number);

  begin_group(app, "Changing the question");
  declare_distances(app, job.distances);
  declare_constraints(app, job.built_in_constraints);

  begin_group(app, "Checking a proof");
  CLI::Option* check =
      app.add_option("--check", self->checked_directory,
                     "Check the files of the proof in DIR, and repeat a sample of its computation. "
                     "Only --all, --seed, --time, --threads and --quiet go with this option")
          ->type_name("DIR");
  app.add_option("--seed", self->seed,
                 "With --check, the seed that chooses the sample (default: 1)")
      ->type_name("S")
      ->transform(whole_number)
      ->needs(check);
  // A check takes its question from the proof's directory.
  const std::set<std::string> for_checks{"--check",   "--all",   "--seed", "--time",
                                         "--threads", "--quiet", "--help"};
  for (CLI::Option* option : app.get_options()) {
    if (!for_checks.contains(option->get_name())) check->excludes(option);
    // The help of --check says what is excluded. Any text here, even a flag's single space, keeps
    // CLI11 from adding "Excludes:" to every line.
    option->option_text(option->get_type_name() + ' ');
  }
  return [self] { return on_each_rank([&](cluster& ranks) { return self->run(ranks); }); };
}

}  // namespace udg::program
