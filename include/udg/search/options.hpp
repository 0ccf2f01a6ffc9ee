#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "udg/records/record_table.hpp"
#include "udg/search/objective.hpp"
#include "udg/search/tuning.hpp"

namespace udg {

/// How a search divides its runs among several lattices.
enum class lattice_choice : std::uint8_t {
  in_turn,    ///< every run works on each lattice
  race,       ///< a run works on one lattice and band of sizes; leading lattices get the most runs
  shortlist,  ///< a race in which only the shortlist() of each band takes part
};

/// What to search for, and how. A number that is 0 asks for the strategy's own default.
struct search_options {
  std::size_t width = 0;  ///< the number of graphs that each beam keeps
  std::size_t max_vertices = 100;
  std::uint64_t seed = 1;
  std::size_t batch =
      0;  ///< the number of narrow beams, or annealing walkers, that advance together
  std::function<std::size_t(std::size_t)> width_at{};  ///< the width at each n, instead of `width`
  bool keep_ties = false;  ///< the paper's rule: keep all that tie with the last of the beam
  std::size_t visitation_bits = 0;  ///< the visitation table has 2^visitation_bits entries
  std::size_t memory_bytes = std::size_t{1} << 29;  ///< for each lattice's strategy, records apart
  std::vector<graph> start{};                       ///< graphs to begin from
  class_options classes{};
  std::vector<std::size_t> at{};  ///< the only sizes to search and keep, instead of max_vertices
  lattice_choice choice = lattice_choice::in_turn;
  search_tuning tuning{};
  any_constraint constraint{};  ///< every strategy obeys it; see udg/constraints.hpp
  graph_objective objective{};  ///< what ranks the graphs, instead of their edges
};

/// A search stops at the first of these limits that it reaches. With no limit, it goes on until
/// request_stop().
struct search_budget {
  std::optional<std::chrono::duration<double>> time{};
  std::optional<std::uint64_t> runs{};
  std::function<bool(const record_table&)> until{};  ///< is asked whenever a count has risen
  /// Counts the calls of the objective, or of a graph_constraint if there is no objective.
  std::optional<std::uint64_t> evaluations{};
};

/// Why a search stopped. Most reasons name a member of search_budget. `exhausted` means that, under
/// a budget in evaluations, many runs in a row have found no graph to evaluate.
enum class stop_reason : std::uint8_t {
  none,
  time,
  runs,
  until,
  requested,
  evaluations,
  exhausted
};

inline std::string_view to_string(stop_reason reason) {
  constexpr std::string_view names[] = {"none",      "time",        "runs",     "until",
                                        "requested", "evaluations", "exhausted"};
  return names[static_cast<std::size_t>(reason)];
}

/// Counts the work of a search, over all its calls.
struct work_done {
  std::uint64_t runs = 0;    ///< completed
  std::uint64_t graphs = 0;  ///< kept in beams
  std::uint64_t hashes = 0;  ///< candidates that selection had to look at
  std::uint64_t moves = 0;   ///< vertices added or removed by annealing
  double seconds = 0;
  std::uint64_t evaluations = 0;
};

/// What the ranks of a search have sent each other.
struct exchange_traffic {
  std::uint64_t messages = 0;
  std::uint64_t bytes = 0;
  std::uint64_t records = 0;
};

/// Graphs of one size that a search has just kept, in the lattice's own basis.
struct kept_graphs {
  const any_lattice& lattice;
  std::size_t vertices;
  std::span<const std::uint64_t> hashes;      ///< one for each graph, from the canonizer
  std::span<const std::int32_t> coordinates;  ///< graphs × vertices × rank
  std::span<const double> values{};           ///< of the objective, if there is one
};

/// Functions that watch a search. Each is optional, and is called on the thread that runs the
/// search.
struct search_observer {
  /// Is called about ten times a second.
  std::function<void(const record_table&, const work_done&)> on_progress{};
  /// Is called after each completed run. A state that is saved at this moment resumes exactly.
  std::function<void(const record_table&, const work_done&)> on_run{};
  /// Is called with every graph that the search keeps. The search must then copy those to the host.
  std::function<void(const kept_graphs&)> on_kept{};
};

namespace detail {

/// The largest n at which auto_strategy uses beams. Above it they add nothing to annealing.
inline constexpr std::size_t largest_beam_in_auto = 400;

inline std::size_t or_default(std::size_t value, std::size_t fallback) {
  return value == 0 ? fallback : value;
}

/// Whether the search has an objective or a graph_constraint, which must see each graph on the
/// host.
inline bool evaluates_on_host(const search_options& options) {
  return options.objective || (options.constraint && !options.constraint.runs_in_kernels());
}

/// Checks the options. In the result, `at` is sorted, and max_vertices is the largest size.
search_options normalized(const search_options& options);

/// The same options, with only the start graphs that lie on this lattice.
search_options options_on(const any_lattice& lattice, const search_options& options);

}  // namespace detail

/// The sizes that a search with these options keeps, in rising order.
std::vector<std::size_t> sizes_of(const search_options& options);

}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/search/detail/core/options.ipp"
#endif
