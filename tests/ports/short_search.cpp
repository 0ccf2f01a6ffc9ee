// A few short searches. CI builds them with other compilers and libraries and for other processors,
// and checks that all the builds find the same records.

#include "udg/lattice/by_name.hpp"
#include "udg/search/auto.hpp"

int main() {
  // So short an auto_search would only anneal, so the beams get a search of their own.
  const udg::search_options options{.max_vertices = 40, .batch = 4};
  udg::anneal_search<udg::moser_lattice> annealing(options);
  udg::sweep_search<udg::moser_lattice> beams(options);
  const udg::record_table annealed = annealing.run(8);
  for (const udg::record& each : annealed.all()) beams.offer(each);
  udg::record_table all = beams.run(4);
  // The starts of large graphs are shaped with floating-point numbers, which must round alike.
  for (const char* name : {"eisenstein:91", "eisenstein:7+4"})
    all.merge(udg::auto_search<udg::any_lattice>(udg::lattice_by_name(name),
                                                 {.batch = 8, .at = {all.max_vertices() + 1100}})
                  .run(1));
  std::uint64_t digest = 0;
  for (const udg::record& each : all.all()) {
    for (const std::int32_t coordinate : each.points().coordinates())
      digest = udg::mix(digest, coordinate);
  }
  fmt::print("u(21) >= {}, after {} moves and {} graphs, digest {:x}\n", all.edges(21),
             annealing.work().moves, beams.work().graphs, digest);
  fmt::print(stderr, "{} with {}, Thrust {}, fmt {}\n", udg::backend_name,
             udg::vector_instructions(), THRUST_VERSION, FMT_VERSION);
}
