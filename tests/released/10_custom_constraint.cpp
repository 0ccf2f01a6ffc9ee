// A constraint of your own: no degree above 6. Every strategy obeys it, on every backend.
// Prints 200 points with the largest degree 6, and more edges than the triangular lattice's 551.

#include <algorithm>
#include <udg/constraints.hpp>
#include <udg/udg.hpp>

struct no_degree_above {
  std::uint32_t most;

  UDG_KERNEL bool operator()(const udg::joining_point& p) const {
    for (std::uint32_t i = 0; i < p.neighbours.size(); ++i) {
      if (p.degrees[i] == most) return false;
    }
    return p.neighbours.size() <= most;
  }
};

int main() {
  udg::auto_search<udg::moser_lattice> search{{.at = {200}, .constraint = no_degree_above{6}}};
  const udg::record best = search.run(2).best(200);

  std::size_t largest = 0;
  for (const auto& list : udg::neighbour_lists(udg::to_abstract(best.points())))
    largest = std::max(largest, list.size());
  fmt::print("200 points, {} edges, largest degree {}\n", best.edges(), largest);
}
