// The paper's "Finding 27": how far below the best count must some ancestor of the graph with 27
// points and 81 edges fall? For each slack in turn, this follows every chain of parents that stays
// within it. It ends with "a slack of 5 is the least that lets a chain reach one point".

#include <thrust/count.h>

#include "udg/udg.hpp"

using moser_beam = udg::beam_batch<udg::moser_lattice>;

struct at_least {
  std::int32_t bar;
  UDG_KERNEL bool operator()(std::int32_t edges) const { return edges >= bar; }
};

moser_beam with_edges(const moser_beam& all, std::int32_t least) {
  const auto edges = all.edges();
  const std::size_t count = thrust::count_if(edges.begin(), edges.end(), at_least{least});
  return udg::gather(all, udg::select_indices(edges, count));
}

int main() {
  using moser = udg::moser_lattice;
  const auto best = udg::anneal_search<moser>({.max_vertices = 30}).run(40);
  fmt::print("27 points, {} edges\n", best.edges(27));

  // No beam here is as wide as this, so each step keeps every parent.
  udg::beam_stepper<moser, udg::unit_step, udg::incremental_canonizer<moser>, udg::no_penalty>
      stepper({.width = udg::limits::width, .visitation_bits = 1, .memory_bytes = 1UL << 32});
  for (std::int32_t slack = 0;; ++slack) {
    moser_beam ancestors = stepper.start({best.best(27).points()});
    while (!ancestors.empty() && ancestors.vertices() > 1) {
      const moser_beam parents = stepper.down(ancestors);
      ancestors =
          with_edges(parents, static_cast<std::int32_t>(best.edges(parents.vertices())) - slack);
    }
    if (!ancestors.empty()) {
      fmt::print("a slack of {} is the least that lets a chain reach one point\n", slack);
      break;
    }
    fmt::print("within {} of the best, no chain reaches n = {}\n", slack, ancestors.vertices());
  }
}
