// Proofs under constraints, whose types need a backend.

#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/no_degree_above.hpp"
#include "udg/constraints.hpp"
#include "udg/proof/proof.hpp"

namespace udg::test::proofs {

TEST_CASE("under a constraint, a proof lists what a plain enumeration does") {
  const auto compare = [](const char* name, std::size_t n, const any_constraint& constraint,
                          const std::vector<lattice_matrix>& maps) {
    INFO(name << ", " << constraint.name());
    const any_lattice lattice = lattice_by_name(name);
    const shape_set all = connected_graphs(lattice, n, maps, [&](const udg::graph& g) {
                            return constraint.violation(g).empty();
                          }).back();
    for (const std::size_t least : {n - 1, n}) {
      shape_set found;
      lattice_proof proof(lattice,
                          {.max_vertices = n, .min_edges = least, .constraint = constraint});
      proof.run([&](const record& each) { found.insert(least_image(each.points(), maps)); });
      CHECK(proof.listed()->found == found.size());
      CHECK((found == with_edges(lattice, all, least)));
    }
  };
  const auto isometries = [](const char* name) { return lattice_by_name(name).isometries(); };
  compare("moser", 4, triangle_free{}, lattice_by_name("moser").symmetries());
  compare("triangular", 7, triangle_free{}, isometries("triangular"));
  compare("moser", 4, min_distance("1/sqrt(3)"), isometries("moser"));
  compare("cyclotomic:5", 5, min_distance("1"), isometries("cyclotomic:5"));
  compare("triangular", 6, no_degree_above{2}, {identity_matrix(2)});
}

TEST_CASE("a best graph need not be connected") {
  lattice_proof pairs(lattice_by_name("moser"),
                      {.max_vertices = 6, .constraint = no_degree_above{1}});
  pairs.offer(udg::graph(lattice_by_name("moser"), {{}, {3}, {6}, {9}, {12}, {15}}));
  pairs.run();
  CHECK(pairs.sizes().back().best.edges() == 3);
}

}  // namespace udg::test::proofs
