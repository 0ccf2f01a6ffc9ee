// Prints "u(12) >= 27 on the openmp backend", or the like, and fails if it finds fewer edges.

#include <udg/lattice/moser.hpp>
#include <udg/search/anneal.hpp>

int main() {
  udg::anneal_search<udg::moser_lattice> search{{.max_vertices = 12}};
  const std::size_t edges = search.run(20).edges(12);
  fmt::print("u(12) >= {} on the {} backend\n", edges, udg::backend_name);
  return edges >= 27 ? 0 : 1;
}
