// A proof: no 17 points of the Moser lattice have more than 43 unit distances. The lambda is called
// for each graph that has the most edges of its size. Prints "n = 17: at most 43 edges, and 7
// graphs have them".

#include <udg/lattice/moser.hpp>
#include <udg/proof/proof.hpp>

int main() {
  udg::lattice_proof proof(udg::moser_lattice{}.describe(), {.max_vertices = 17, .all = true});
  std::size_t graphs = 0;
  proof.run([&](const udg::record& found) { graphs += found.vertices() == 17 ? 1 : 0; });
  fmt::print("n = 17: at most {} edges, and {} graphs have them\n",
             proof.sizes().back().best.edges(), graphs);
}
