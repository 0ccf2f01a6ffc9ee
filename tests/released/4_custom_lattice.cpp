// The square grid in which the unit is 5 steps long. It prints "12 unit vectors", as 25 is also
// 3² + 4², and then "16 points, 32 edges": a flattened four-dimensional cube.

#include "udg/search/anneal.hpp"

struct five_step_grid {
  static udg::any_lattice describe() {
    return udg::any_lattice({.name = "five-step grid", .basis = {"1", "i"}, .unit_squared = "25"});
  }
};

int main() {
  const udg::any_lattice lattice = five_step_grid::describe();
  fmt::print("{} unit vectors, {} symmetries\n", lattice.units().size(), lattice.symmetry_count());

  udg::anneal_search<five_step_grid> search{{.max_vertices = 16}};
  fmt::print("16 points, {} edges\n", search.run(5).edges(16));
}
