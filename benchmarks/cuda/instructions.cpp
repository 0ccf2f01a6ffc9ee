// usage: instructions [MEASURE…]
// Counts the CUDA backend's work under tests/interpreter. The counts are exact and repeatable, and
// are not times. The status is 1 if one misses its target. UDG_INTERPRETER_PROFILE=1 says where
// the instructions go.

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include "interpreter/interpreter.hpp"
#include "udg/constraints.hpp"
#include "udg/udg.hpp"

namespace {

using udg::interpreter::counts;
using udg::interpreter::take_counts;

double ratio(std::uint64_t part, std::uint64_t whole) {
  return static_cast<double>(part) / static_cast<double>(whole);
}

template <std::invocable Work>
counts counts_of(Work work) {
  take_counts();
  work();
  return take_counts();
}

/// The mean warp's instructions over the longest warp's, in a run of annealing.
double balance(std::size_t multiprocessors, std::size_t n) {
  udg::interpreter::settings().multiprocessors = multiprocessors;
  udg::search_options options{.max_vertices = n};
  const udg::search_size size =
      udg::size_search({udg::moser_lattice::describe()}, options, udg::this_machine());
  options.batch = size.batch;
  options.memory_bytes = size.memory_bytes;
  udg::anneal_search<udg::moser_lattice> search(options);
  const counts run = counts_of([&] { search.run(1); });
  return ratio(run.instructions, udg::team_count() * run.on_longest_warps);
}

double instructions_per_graph() {
  udg::paper_search<udg::moser_lattice> search({.width = 200, .max_vertices = 18});
  const counts run = counts_of([&] { search.run(1); });
  return ratio(run.instructions, search.work().graphs);
}

/// A step of `plain` with its offer to the search, as the mean of a climb. In the first run every
/// step has a record to fetch.
double in_a_step(std::uint64_t counts::* counted, std::uint64_t run_number) {
  constexpr std::size_t top = 40;
  const udg::any_lattice& moser = udg::moser_lattice::describe();
  const udg::graph start = *udg::moser_spindle(moser);
  udg::beam_stepper<> stepper(moser, {.width = 100, .visitation_bits = 24});
  counts climb;
  udg::drive(moser, {.max_vertices = top}, {.runs = run_number}, [&](udg::search_context& context) {
    const udg::beam_batch<> first = stepper.start({start});
    climb = counts_of([&] { udg::walk_beam(context, stepper, first, top); });
  });
  return ratio(climb.*counted, top - start.size());
}

/// In millions, on the lattice that the estimate puts first at a million points.
double longest_launch() {
  constexpr std::size_t n = 1'000'000;
  udg::anneal_search<udg::any_lattice> search(
      udg::lattice_by_name(udg::shortlist(n).front().name),
      {.batch = 1, .memory_bytes = std::size_t{2} << 30, .at = {n}});
  return ratio(counts_of([&] { search.run(1); }).longest_launch, 1'000'000);
}

double longest_constrained_launch() {
  udg::anneal_search<udg::sqrt2_lattice> search(
      {.batch = 1, .at = {1000}, .constraint = udg::triangle_free{}});
  return ratio(counts_of([&] { search.run(3); }).longest_launch, 1'000'000);
}

struct measure {
  std::string name;
  std::function<double()> take;
  double target;
  bool is_least = false;
};

}  // namespace

int main(int argc, char** argv) {
  const std::vector<std::string> asked(argv + 1, argv + argc);
  const measure measures[] = {{"waits", [] { return in_a_step(&counts::waits, 1); }, 4},
                              {"allocations", [] { return in_a_step(&counts::allocations, 3); }, 0},
                              {"paper", instructions_per_graph, 10'000},
                              {"balance-2", [] { return balance(2, 60); }, 0.6, true},
                              {"longest-launch", longest_launch, 30},
                              {"constrained", longest_constrained_launch, 30},
                              {"balance-108", [] { return balance(108, 100); }, 0.5, true}};
  udg::interpreter::settings().races = false;
  bool all_met = true;
  std::size_t taken = 0;
  for (const measure& each : measures) {
    if (!asked.empty() && std::ranges::count(asked, each.name) == 0) continue;
    udg::interpreter::settings().multiprocessors = 2;
    const double value = each.take();
    const bool is_met = each.is_least ? value >= each.target : value <= each.target;
    fmt::print("{:15}{:10.2f}   target {} {}{}\n", each.name, value,
               each.is_least ? ">=" : "<=", each.target, is_met ? "" : "   MISSED");
    std::fflush(stdout);
    all_met = all_met && is_met;
    ++taken;
  }
  if (taken < asked.size()) fmt::print(stderr, "not all of those name a measure\n");
  return all_met && taken >= asked.size() ? 0 : 1;
}
