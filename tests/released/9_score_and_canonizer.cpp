// A score that prefers a high least degree, and a canonizer that takes graphs with the same degrees
// for copies. It prints the least degree of the best graph at each size, under that score and under
// the edge count alone. Among its lines is "n = 14: 4 and 3".

#include "udg/lattice/moser.hpp"
#include "udg/search/beam_stepper.hpp"

struct high_least_degree {
  UDG_KERNEL static std::int32_t least_degree(const udg::candidate_graph& g) {
    std::int32_t least = 255;
    for (std::uint32_t v = 0; v < g.points.size(); ++v)
      least = g.degrees[v] < least ? g.degrees[v] : least;
    return least;
  }

  UDG_KERNEL std::int32_t operator()(const udg::candidate_graph& g) const {
    return g.edges + 3 * least_degree(g) - g.visits;
  }
};

struct by_degrees {
  std::uint64_t salt;

  by_degrees view() const { return *this; }

  template <udg::kernel_team Team>
  UDG_KERNEL std::uint64_t hash(const Team& team, udg::graph_view g,
                                const udg::hash_tools& tools) const {
    const auto term = [&](std::uint32_t v) {
      std::uint64_t degree = 0;
      for (std::uint32_t w = 0; w < g.size(); ++w) degree += tools.lattice.is_unit(g[v] - g[w]);
      return udg::mix(salt, degree);
    };
    return team.reduce(g.size(), std::uint64_t{0}, term,
                       [](std::uint64_t a, std::uint64_t b) { return a + b; });
  }
};

template <udg::score_policy Score>
std::vector<std::size_t> least_degrees(const Score& score) {
  using moser = udg::moser_lattice;
  udg::beam_stepper<moser, udg::unit_step, by_degrees, Score> stepper(
      moser{}, {.width = 20}, udg::unit_step{}, by_degrees{1}, score);

  std::vector<std::size_t> least{0, 0};
  udg::beam_batch<moser> beam = stepper.start({udg::graph(moser{}, {{0, 0, 0, 0}})});
  while (beam.vertices() < 16) {
    beam = stepper.up(beam);
    least.push_back(std::ranges::min(udg::degrees(udg::to_abstract(beam[0]))));
  }
  return least;
}

int main() {
  const std::vector<std::size_t> mine = least_degrees(high_least_degree{});
  const std::vector<std::size_t> usual = least_degrees(udg::no_penalty{});
  for (std::size_t n = 2; n < mine.size(); ++n)
    fmt::print("n = {}: {} and {}\n", n, mine[n], usual[n]);
}
