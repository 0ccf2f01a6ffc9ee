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
  app.add_option("--lattice", self->lattice_name,
                 "Any with finitely many unit vectors (default: moser)")
      ->type_name("NAME|FILE");
  declare_distances(app, job.distances);
  declare_constraints(app, job.built_in_constraints);
  app.add_option("-n,--max-vertices", job.max_vertices, "Prove the most edges for every n up to N")
      ->type_name("N")
      ->transform(whole_number)
      ->check(positive);
  app.add_flag(
      "--all", job.all,
      "Also list every best graph, and count their classes. With --check, replay every part");
  app.add_option("--at", job.at, "Instead, list the connected graphs with N points and --min-edges")
      ->type_name("N")
      ->transform(whole_number)
      ->check(positive);
  app.add_option("--min-edges", job.min_edges,
                 "With --at, the fewest edges that a listed graph has")
      ->type_name("E")
      ->transform(whole_number);
  app.add_option(
         "--time", job.time,
         "For the whole process (default: until it is finished, or 60 for the sample of --check)")
      ->type_name("SECONDS")
      ->check(positive);
  app.add_option("--threads", job.threads, "Default: all cores")
      ->type_name("T")
      ->transform(whole_number)
      ->check(positive);
  app.add_option("-o,--out", job.out, "Default: the first free results/N")->type_name("DIR");
  app.add_flag("--resume", job.resume, "Continue the proof in --out, perhaps to a larger N");
  app.add_flag("-q,--quiet", job.quiet, "Show no progress");
  CLI::Option* check =
      app.add_option("--check", self->checked_directory,
                     "Instead, check the files of this proof, and replay a sample of its parts")
          ->type_name("DIR");
  app.add_option("--seed", self->seed, "With --check, chooses the sample (default: 1)")
      ->type_name("S")
      ->transform(whole_number)
      ->needs(check);
  // A check takes its question from the proof's directory.
  const std::set<std::string> for_checks{"--check",   "--all",   "--seed", "--time",
                                         "--threads", "--quiet", "--help"};
  for (CLI::Option* option : app.get_options()) {
    if (!for_checks.contains(option->get_name())) check->excludes(option);
  }
  return [self] { return on_each_rank([&](cluster& ranks) { return self->run(ranks); }); };
}

}  // namespace udg::program
