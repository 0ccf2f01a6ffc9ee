#include <map>

#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "udg/analysis/isomorphism.hpp"
#include "udg/io/formats/records_file.hpp"

namespace udg::test {

TEST_CASE("a record table keeps one graph of each class at the best count") {
  random_stream random(7);
  record_table table({isomorphism_key});
  record_table capped({isomorphism_key, 2});
  std::map<std::size_t, std::map<std::size_t, std::set<std::vector<edge>>>> forms;
  for (int trial = 0; trial < 3000; ++trial) {
    const graph g =
        random_graph(sample_lattices()[trial % 2 == 0 ? 2 : 0], 4 + random.below(5), random);
    table.offer(g);
    capped.offer(g);
    forms[g.size()][count_edges(g)].insert(canonical_form(all_pairs(g)).edges);
  }
  for (const auto& [n, by_edges] : forms) {
    const auto& [edges, classes] = *by_edges.rbegin();
    CHECK(table.edges(n) == edges);
    CHECK(table.classes(n).size() == classes.size());
    CHECK(capped.classes(n).size() == std::min<std::size_t>(classes.size(), 2));
  }
  CHECK(table.classes(6).size() > 2);
  CHECK_THROWS_AS(table.edges(3), input_error);
}

TEST_CASE("among equal counts moser is preferred, then sqrt2") {
  for (const bool classified : {false, true}) {
    record_table table(classified ? class_options{isomorphism_key} : class_options{});
    for (const auto& [offered, leading] : {std::pair("zeta24", "zeta24"),
                                           {"sqrt2", "sqrt2"},
                                           {"l:4", "sqrt2"},
                                           {"moser", "moser"},
                                           {"sqrt2", "moser"}}) {
      const any_lattice lattice = lattice_by_name(offered);
      table.offer(graph(lattice, {{}, lattice.units()[0]}));
      CHECK(table.lattice_at(2).name() == leading);
      CHECK(table.classes(2).size() == 1);
      CHECK(table.best(2).points().lattice().name() == leading);
    }
  }
}

TEST_CASE("a false claim cannot be written") {
  const record claim(graph(moser_lattice{}, {{0, 0, 0, 0}, {2, 0, 0, 0}}), 1);
  CHECK_THROWS_AS(to_json_line(claim), check_error);
}

}  // namespace udg::test
