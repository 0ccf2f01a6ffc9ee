// For other compilers, libraries and processors: a short search, whose records .ci/run compares.

#include "udg/lattice/by_name.hpp"
#include "udg/search/auto.hpp"

int main() {
  udg::search_options options{.max_vertices = 40, .batch = 4};
  options.tuning.mix.credit_for_a_sweep = 1;
  udg::auto_search<udg::moser_lattice> search(options);
  std::uint64_t digest = 0;
  const udg::record_table best = search.run(8);
  // Floats shape the starts of large graphs.
  udg::record_table all = best;
  for (const char* name : {"eisenstein:91", "eisenstein:7+4"})
    all.merge(udg::auto_search<udg::any_lattice>(udg::lattice_by_name(name),
                                                 {.batch = 8, .at = {all.max_vertices() + 1100}})
                  .run(1));
  for (const udg::record& each : all.all()) {
    for (const std::int32_t coordinate : each.points().coordinates())
      digest = udg::mix(digest, coordinate);
  }
  fmt::print("u(21) >= {}, after {} moves and {} graphs, digest {:x}\n", best.edges(21),
             search.work().moves, search.work().graphs, digest);
  fmt::print(stderr, "{} with {}, Thrust {}, fmt {}\n", udg::backend_name,
             udg::vector_instructions(), THRUST_VERSION, FMT_VERSION);
}
