#include <memory>
#include <string>

#include "backend.hpp"
#include "streams.hpp"

namespace udg::program {
namespace {

struct prove_command {
  proof_job job;
  std::string lattice_name;

  int run(cluster& ranks) {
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

action define_prove(command& line) {
  const auto self = std::make_shared<prove_command>();
  proof_job& job = self->job;
  const auto positive = parse_positive<std::size_t>;
  line.text("--lattice", "NAME|FILE", "Any with finitely many unit vectors (default: moser)",
            self->lattice_name);
  declare_distances(line, job.distances);
  declare_constraints(line, self->job.built_in_constraints);
  line.parsed("-n,--max-vertices", "N", "Prove the most edges for every n up to N",
              job.max_vertices, positive);
  line.flag("--all", "Also list every best graph, and count their classes", job.all);
  line.parsed("--at", "N", "Instead, list the connected graphs with N points and --min-edges",
              job.at, positive);
  line.number("--min-edges", "E", "The least edges of those", job.min_edges);
  line.parsed("--time", "SECONDS", "For the whole process (default: until it is finished)",
              job.time, parse_positive<double>);
  line.parsed("--threads", "T", "Default: all cores", job.threads, positive);
  line.text("-o,--out", "DIR", "Default: the first free results/N", job.out);
  line.flag("--resume", "Continue the proof in --out, perhaps to a larger N", job.resume);
  line.flag("-q,--quiet", "Show no progress", job.quiet);
  return [self] { return on_each_rank([&](cluster& ranks) { return self->run(ranks); }); };
}

}  // namespace udg::program
