// usage: reference_search STRATEGY LATTICE MAX_VERTICES|@N RUNS BATCH [WIDTH]
// Prints each record's coordinates on a line, and then the work, for comparison between backends.
// The strategy "spaced" is auto, without triangles and with a least distance of 0.3; "own" is a
// beam with a user's operation, score and constraint. The lattice "polynomial" is given by one.

#ifndef __CUDACC__
#include "../../src/kernels.cpp"  // NOLINT(bugprone-suspicious-include)
#endif

#include <string>

#include "udg/constraints.hpp"
#include "udg/lattice/by_name.hpp"
#include "udg/search/auto.hpp"
#include "udg/search/paper.hpp"
#include "udg/search/plain.hpp"

namespace {

struct along_even_units {
  UDG_KERNEL void operator()(udg::parent_graph& parent) const {
    for (std::uint32_t v = 0; v < parent.size(); ++v) {
      for (std::uint32_t u = 0; u < parent.lattice().unit_count(); u += 2)
        parent.propose(parent[v] + parent.lattice().unit(u));
    }
  }
};

struct few_leaves {
  UDG_KERNEL std::int32_t operator()(const udg::candidate_graph& g) const {
    std::int32_t leaves = 0;
    for (std::uint32_t v = 0; v < g.points.size(); ++v) leaves += g.degrees[v] == 1 ? 1 : 0;
    return 2 * g.edges - leaves - g.visits;
  }
};

struct no_degree_above_five {
  UDG_KERNEL bool operator()(const udg::joining_point& p) const {
    for (std::uint32_t i = 0; i < p.neighbours.size(); ++i) {
      if (p.degrees[i] == 5) return false;
    }
    return p.neighbours.size() <= 5;
  }
};

udg::any_lattice lattice_for(const std::string& name) {
  if (name != "polynomial") return udg::lattice_by_name(name);
  return udg::any_lattice({.name = name,
                           .basis = {"1", "x", "x^2", "x^3"},
                           .field = {"x^4+x^3+x^2+x+1", {0.309, 0.951}}});
}

template <class Search>
void print_records(const std::vector<std::string>& words) {
  udg::search_options options{.batch = std::stoul(words[5]), .classes = {.max_vertices = 0}};
  if (words.size() > 6) options.width = std::stoul(words[6]);
  if (words[1] == "own") options.constraint = no_degree_above_five{};
  if (words[1] == "spaced")
    options.constraint = udg::constraints{udg::triangle_free{}, udg::min_distance("0.3")};
  if (words[3].starts_with('@')) {
    options.at = {std::stoul(words[3].substr(1))};
  } else {
    options.max_vertices = std::stoul(words[3]);
  }
  Search search(lattice_for(words[2]), options);
  for (const udg::record& each : search.run(std::stoul(words[4])).all()) {
    for (const std::int32_t coordinate : each.points().coordinates()) fmt::print("{} ", coordinate);
    fmt::print("\n");
  }
  const udg::work_done work = search.work();
  fmt::print("{} graphs, {} hashes, {} moves\n", work.graphs, work.hashes, work.moves);
}

}  // namespace

int main(int argc, char** argv) {
  using lattice = udg::any_lattice;
  using own_search =
      udg::plain_search<lattice, along_even_units, udg::incremental_canonizer<>, few_leaves>;
  const std::vector<std::string> words(argv, argv + argc);
  if (words.size() < 6) return 2;
  udg::set_thread_count(1);
  // Far below the usual, and not the same on both sides, so every walker pauses elsewhere.
  udg::detail::moves_per_slice = udg::backend_name == "cuda" ? 1499 : 997;
  if (words[1] == "plain") {
    print_records<udg::plain_search<lattice>>(words);
  } else if (words[1] == "own") {
    print_records<own_search>(words);
  } else if (words[1] == "paper") {
    print_records<udg::paper_search<lattice>>(words);
  } else if (words[1] == "sweep") {
    print_records<udg::sweep_search<lattice>>(words);
  } else if (words[1] == "anneal") {
    print_records<udg::anneal_search<lattice>>(words);
  } else if (words[1] == "auto" || words[1] == "spaced") {
    print_records<udg::auto_search<lattice>>(words);
  } else {
    return 2;
  }
}
