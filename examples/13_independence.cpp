// An objective of your own: the least independence number. It is a plain function on the host.
// Prints "n = 7: 2" for the Moser spindle, and up to "n = 20: 6".

#include <algorithm>
#include <bit>
#include <udg/lattice/moser.hpp>
#include <udg/search/climb.hpp>

/// The independence number of the vertices in `left`. A largest independent set has either the
/// first of those vertices, or one of its neighbours.
int independence(const std::vector<std::uint64_t>& closed, std::uint64_t left) {
  int most = 0;
  std::uint64_t choices = left == 0 ? 0 : closed[std::countr_zero(left)] & left;
  for (; choices != 0; left &= ~(choices & -choices), choices &= choices - 1)
    most = std::max(most, 1 + independence(closed, left & ~closed[std::countr_zero(choices)]));
  return most;
}

double less_independence(const udg::graph& g) {
  std::vector<std::uint64_t> closed;  // Each mask has a vertex and its neighbours.
  for (std::size_t v = 0; v < g.size(); ++v) closed.push_back(1ULL << v);
  for (const auto& [a, b] : udg::to_abstract(g).edges) {
    closed[a] |= 1ULL << b;
    closed[b] |= 1ULL << a;
  }
  return -independence(closed, (1ULL << g.size()) - 1);
}

int main() {
  udg::climb_search<udg::moser_lattice> search{
      {.max_vertices = 21, .objective = {"less independence", less_independence}}};
  for (const udg::record& best : search.run({.evaluations = 20'000}).all())
    fmt::print("n = {}: {} with {} edges\n", best.vertices(), -best.value(), best.edges());
}
