// usage: reference_search solo|lanes STRATEGY LATTICE MAX_VERTICES|@N RUNS BATCH [WIDTH]
// The strategy "spaced" is auto, without triangles and with a least distance of 0.3.
// Prints each record's coordinates on a line, for comparison with the program's on its own backend.

#include "lanes.hpp"

#include <string>

#include "../../src/kernels.cpp"  // NOLINT(bugprone-suspicious-include)
#include "udg/constraints.hpp"
#include "udg/lattice/by_name.hpp"
#include "udg/search/auto.hpp"
#include "udg/search/paper.hpp"

namespace {

template <class Search>
void print_records(const std::vector<std::string>& words) {
  udg::search_options options{.batch = std::stoul(words[6]), .classes = {.max_vertices = 0}};
  if (words.size() > 7) options.width = std::stoul(words[7]);
  if (words[2] == "spaced")
    options.constraint = udg::constraints{udg::triangle_free{}, udg::min_distance("0.3")};
  if (words[4].starts_with('@')) {
    options.at = {std::stoul(words[4].substr(1))};
  } else {
    options.max_vertices = std::stoul(words[4]);
  }
  for (const udg::record& each :
       Search(udg::lattice_by_name(words[3]), options).run(std::stoul(words[5])).all()) {
    for (const std::int32_t coordinate : each.points().coordinates()) fmt::print("{} ", coordinate);
    fmt::print("\n");
  }
}

}  // namespace

int main(int argc, char** argv) {
  udg::set_thread_count(1);
  const std::vector<std::string> words(argv, argv + argc);
  if (words.size() < 7) return 2;
  udg::test::coroutine_lanes::enabled = words[1] == "lanes";
  // The program's launches are hundreds of times as long, so every walker here pauses elsewhere.
  udg::detail::moves_per_slice = 997;
  if (words[2] == "paper") print_records<udg::paper_search<udg::any_lattice>>(words);
  if (words[2] == "sweep") print_records<udg::sweep_search<udg::any_lattice>>(words);
  if (words[2] == "anneal") print_records<udg::anneal_search<udg::any_lattice>>(words);
  if (words[2] == "auto" || words[2] == "spaced")
    print_records<udg::auto_search<udg::any_lattice>>(words);
}
