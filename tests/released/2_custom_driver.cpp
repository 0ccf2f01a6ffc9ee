// A beam search written from the batch stages. It ends with "n = 9: 18 edges".

#include "udg/batch/adjacency.hpp"
#include "udg/batch/select.hpp"
#include "udg/canon/incremental.hpp"
#include "udg/graph/edges.hpp"
#include "udg/lattice/moser.hpp"
#include "udg/ops/children.hpp"

int main() {
  using lattice = udg::moser_lattice;
  const udg::incremental_canonizer<lattice> canonizer;
  const udg::graph point(lattice{}, {{0, 0, 0, 0}});

  udg::udg_batch<lattice> beam({point});
  while (beam.vertices() < 9) {
    udg::udg_batch<lattice> children = udg::children(beam, udg::unit_step{});
    auto hashes = udg::canonize(children, canonizer);
    children = udg::unique(children, hashes);
    beam = udg::select(children, udg::count_edges(children), 200);

    // beam[0] is a copy on the host, and count_edges() recounts it there.
    fmt::print("n = {}: {} edges\n", beam.vertices(), udg::count_edges(beam[0]));
  }
}
