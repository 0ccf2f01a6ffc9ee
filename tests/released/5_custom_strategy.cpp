// A strategy that adds a random corner to each record. It gets budgets, observers and exact
// recounts from basic_search, and prints "u(9) >= 18" among its lines: the sum of two triangles.

#include "udg/graph/minkowski_sum.hpp"
#include "udg/lattice/moser.hpp"
#include "udg/search/search.hpp"

class summing_strategy {
 public:
  summing_strategy(const udg::any_lattice& /*lattice*/, const udg::search_options& /*options*/) {}

  static void run(udg::search_context& context) {
    const udg::any_lattice& lattice = context.lattice();
    udg::random_stream& random = context.random();
    const auto random_unit = [&] { return lattice.units()[random.below(lattice.units().size())]; };

    // Two edges that meet, which sometimes make a triangle.
    const udg::lattice_vector a = random_unit();
    const udg::lattice_vector b = random_unit();
    if (a == b) return;
    const udg::graph corner(lattice, {{}, a, b});

    for (std::size_t n = 2; n <= context.max_vertices() && context.keep_going(); ++n) {
      if (const udg::record* leader = context.leader(n))
        context.offer(udg::minkowski_sum(leader->points(), corner));
    }
    context.offer(corner);
  }
};

int main() {
  udg::basic_search<udg::moser_lattice, summing_strategy> search{{.max_vertices = 12}};
  const auto best = search.run(500);
  for (std::size_t n = 1; n <= 12; ++n) fmt::print("u({}) >= {}\n", n, best.edges(n));
}
