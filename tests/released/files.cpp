// Not an example of a release, but written against 28be720: it has one header of io/, and uses what
// that brought with it. Prints "5 points, 7 edges", and their graph6.

#include <udg/io/read.hpp>

int main() {
  udg::parse_graphs("a,b\n0,0\n1,0\n0,1\n1,-1\n-1,1\n", {udg::find_lattice("triangular")},
                    [](const udg::input_graph& input) {
                      const udg::graph& points = std::get<udg::graph>(input.content);
                      const udg::abstract_graph edges =
                          udg::count_numerically(udg::positions_of(points), 1e-9).edges;
                      fmt::print("{} points, {} edges: {}\n", points.size(), edges.edges.size(),
                                 udg::to_graph6(edges));
                    });
}
