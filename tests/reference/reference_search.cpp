// usage: reference_search [--fast] STRATEGY LATTICE MAX_VERTICES|@N RUNS|SECONDSs BATCH [WIDTH]
//        reference_search machine
// Prints each record's coordinates on a line, and then the work, for comparison between backends.
// After a budget in seconds it prints figures instead, as JSON.
// The strategy "spaced" is auto, without triangles and with a least distance of 0.3; "own" is a
// beam with a user's operation, score and constraint. The lattice "polynomial" is given by one, and
// "shortlist" races those that the program would choose.
// --fast takes all threads and the memory that the batch needs. A timed batch of 0 fills the
// machine.

#ifndef __CUDACC__
#include "../../src/kernels.cpp"
#endif

#include <chrono>
#include <exception>
#include <map>
#include <string>
#include <vector>

#include "udg/constraints.hpp"
#include "udg/lattice/by_name.hpp"
#include "udg/search/auto.hpp"
#include "udg/search/paper.hpp"
#include "udg/search/plain.hpp"
#include "udg/version.hpp"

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

struct request {
  bool is_fast;
  std::string strategy;
  std::string lattice;
  std::string sizes;
  std::string budget;
  std::size_t batch;
  std::size_t width;

  bool is_timed() const { return budget.ends_with('s'); }

  udg::search_options options() const {
    udg::search_options made{.width = width, .batch = batch, .classes = {.max_vertices = 0}};
    if (strategy == "own") made.constraint = no_degree_above_five{};
    if (strategy == "spaced")
      made.constraint = udg::constraints{udg::triangle_free{}, udg::min_distance("0.3")};
    if (lattice == "shortlist") made.choice = udg::lattice_choice::shortlist;
    if (sizes.starts_with('@')) {
      made.at = {std::stoul(sizes.substr(1))};
    } else {
      made.max_vertices = std::stoul(sizes);
    }
    return made;
  }

  std::vector<udg::any_lattice> lattices() const {
    if (lattice == "shortlist") return udg::lattices_for(options());
    if (lattice != "polynomial") return {udg::lattice_by_name(lattice)};
    return {udg::any_lattice({.name = lattice,
                              .basis = {"1", "x", "x^2", "x^3"},
                              .field = {"x^4+x^3+x^2+x+1", {0.309, 0.951}}})};
  }

  udg::search_options sized_options() const {
    udg::search_options made = options();
    if (!is_fast || width != 0) return made;
    // The memory can steer a search, so the records to compare are sized for one and the same
    // machine.
    const udg::machine host =
        is_timed() ? udg::this_machine() : udg::machine{1, std::size_t{64} << 30};
    const udg::search_size size = udg::size_search(
        lattices(), made, host,
        {.beams_at_every_size = strategy == "sweep", .is_repeatable = !is_timed()});
    made.batch = size.batch;
    made.memory_bytes = size.memory_bytes;
    made.visitation_bits = size.visitation_bits;
    return made;
  }
};

template <class Search>
void print_records(Search& search, std::uint64_t runs) {
  for (const udg::record& each : search.run(runs).all()) {
    for (const std::int32_t coordinate : each.points().coordinates()) fmt::print("{} ", coordinate);
    fmt::print("\n");
  }
  const udg::work_done work = search.work();
  fmt::print("{} graphs, {} hashes, {} moves\n", work.graphs, work.hashes, work.moves);
}

template <class Search>
void print_figures(Search& search, double seconds) {
  double first_record = 0;
  search.observe({.on_progress = [&](const udg::record_table& table, const udg::work_done& work) {
    if (first_record == 0 && table.max_vertices() > 0) first_record = work.seconds;
  }});
  const udg::record_table best = search.run_for(std::chrono::duration<double>(seconds));
  const udg::work_done work = search.work();
  const udg::detail::device_traffic traffic = udg::detail::traffic_so_far();
  fmt::print(R"({{"work": {}, "seconds": {}, "runs": {}, "edges": {}, "first_record": {}, )"
             R"("most_bytes": {}, "most_teams": {}, "launches": {}, "bytes_to_host": {}, )"
             R"("parallel_seconds": {:.2f}}})"
             "\n",
             work.moves + work.graphs, work.seconds, work.runs,
             best.max_vertices() == 0 ? 0 : best.edges(best.max_vertices()), first_record,
             traffic.most_bytes, traffic.most_teams, traffic.launches, traffic.bytes_to_host,
             udg::detail::time_in_launches().parallel);
}

template <class Search>
void run(const request& asked) {
  Search search(asked.lattices(), asked.sized_options());
  asked.is_timed() ? print_figures(search, std::stod(asked.budget))
                   : print_records(search, std::stoul(asked.budget));
}

void print_machine() {
  udg::select_device(0);
  const udg::machine own = udg::this_machine();
  fmt::print(R"({{"teams": {}, "memory_bytes": {}, "udg": "{}", "fmt": {}}})"
             "\n",
             own.teams, own.memory_bytes, udg::version, FMT_VERSION);
}

}  // namespace

int main(int argc, char** argv) try {
  using lattice = udg::any_lattice;
  using own_search =
      udg::plain_search<lattice, along_even_units, udg::incremental_canonizer<>, few_leaves>;
  const std::map<std::string, void (*)(const request&)> searches{
      {"anneal", run<udg::anneal_search<lattice>>}, {"auto", run<udg::auto_search<lattice>>},
      {"climb", run<udg::climb_search<lattice>>},   {"own", run<own_search>},
      {"paper", run<udg::paper_search<lattice>>},   {"plain", run<udg::plain_search<lattice>>},
      {"spaced", run<udg::auto_search<lattice>>},   {"sweep", run<udg::sweep_search<lattice>>}};
  const bool is_fast = argc > 1 && std::string(argv[1]) == "--fast";
  const std::vector<std::string> words(argv + (is_fast ? 2 : 1), argv + argc);
  if (words == std::vector<std::string>{"machine"}) {
    print_machine();
    return 0;
  }
  if (words.size() < 5 || !searches.contains(words[0])) return 2;
  if (!is_fast) {
    udg::set_thread_count(1);
    // Far below the usual, and not the same on both sides, so every walker pauses elsewhere.
    udg::detail::moves_per_slice = udg::backend_name == "cuda" ? 1499 : 997;
  }
  searches.at(words[0])({is_fast, words[0], words[1], words[2], words[3], std::stoul(words[4]),
                         words.size() > 5 ? std::stoul(words[5]) : 0});
  return 0;
} catch (const std::exception& failure) {
  fmt::print(stderr, "{}\n", failure.what());
  return 1;
}
