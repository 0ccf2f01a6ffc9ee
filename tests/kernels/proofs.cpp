// Proofs under constraints, whose types need a backend.

#include <filesystem>

#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "udg/constraints.hpp"
#include "udg/run/prove.hpp"

namespace udg::test::proofs {

struct no_degree_above {
  std::uint32_t most;

  UDG_KERNEL bool operator()(const joining_point& p) const {
    for (std::uint32_t i = 0; i < p.neighbours.size(); ++i) {
      if (p.degrees[i] == most) return false;
    }
    return p.neighbours.size() <= most;
  }
};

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
  compare("moser", 4, constraint_named("triangle-free"), lattice_by_name("moser").symmetries());
  compare("triangular", 7, constraint_named("triangle-free"), isometries("triangular"));
  compare("moser", 4, constraint_named("min-distance 1/sqrt(3)"), isometries("moser"));
  compare("cyclotomic:5", 5, constraint_named("min-distance 1"), isometries("cyclotomic:5"));
  compare("triangular", 6, no_degree_above{2}, {identity_matrix(2)});
}

TEST_CASE("a best graph need not be connected") {
  lattice_proof pairs(lattice_by_name("moser"),
                      {.max_vertices = 6, .constraint = no_degree_above{1}});
  pairs.offer(udg::graph(lattice_by_name("moser"), {{}, {3}, {6}, {9}, {12}, {15}}));
  pairs.run();
  CHECK(pairs.sizes().back().best.edges() == 3);
}

TEST_CASE("the classes of best graphs include those that are not connected") {
  const auto out = std::filesystem::temp_directory_path() / fmt::format("udg-{}-proof", getpid());
  std::size_t listed = 0;
  const proof_result result = run_proof({.lattice = lattice_by_name("triangular"),
                                         .constraint = no_degree_above{2},
                                         .symmetries = proof_symmetries::all,
                                         .max_vertices = 9,
                                         .all = true,
                                         .out = out,
                                         .quiet = true,
                                         .on_graph = [&](const record&) { ++listed; }});
  std::filesystem::remove_all(out);
  // The lattice has cycles of 3, 6, 8 and 9 points without chords. So at 7 points, the best
  // graphs are a path beside nothing, a triangle, two triangles or a hexagon.
  std::vector<std::size_t> edges;
  for (const proven_size& each : result.sizes) edges.push_back(each.best.edges());
  CHECK(edges == std::vector<std::size_t>{0, 1, 3, 3, 4, 6, 6, 8, 9});
  CHECK(result.classes == std::vector<std::uint64_t>{1, 1, 1, 2, 2, 2, 4, 1, 3});
  CHECK(result.is_finished);
  CHECK(listed > 9);
}

}  // namespace udg::test::proofs
