// An operation that continues straight lines. With triangles, and from one edge, it never leaves a
// triangular grid, so it prints the hexagon's "19 points, 42 edges".

#include "udg/lattice/moser.hpp"
#include "udg/ops/completions.hpp"
#include "udg/search/plain.hpp"

struct straight_on {
  UDG_KERNEL void operator()(udg::parent_graph& parent) const {
    for (std::uint32_t v = 0; v < parent.size(); ++v) {
      for (std::uint32_t u = 0; u < parent.lattice().unit_count(); ++u) {
        const udg::packed_point step = parent.lattice().unit(u);
        if (parent.contains(parent[v] - step)) parent.propose(parent[v] + step);
      }
    }
  }
};

int main() {
  using lattice = udg::moser_lattice;
  const udg::graph edge(lattice{}, {{0, 0, 0, 0}, {1, 0, 0, 0}});

  udg::beam_search<lattice, udg::operations<straight_on, udg::triangle>> search{
      {.width = 20, .max_vertices = 19, .start = {edge}}};

  fmt::print("19 points, {} edges\n", search.run(1).edges(19));
}
