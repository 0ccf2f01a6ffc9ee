#pragma once

// What run_search() takes and gives. It needs no Thrust.

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "udg/io/read/point_set.hpp"
#include "udg/io/storage/database.hpp"
#include "udg/run/any_strategy.hpp"
#include "udg/run/cluster.hpp"
#include "udg/run/option_text.hpp"

namespace udg {

/// A graph to begin from: on a lattice, or as any file gave it.
struct start_graph {
  start_graph(graph points) : input{std::move(points)} {}
  start_graph(const point_set& points) : start_graph(points.as_input()) {}
  start_graph(input_graph read, std::optional<double> within = {}, std::string name = "custom")
      : input(std::move(read)), tolerance(within), lattice_name(std::move(name)) {}

  input_graph input;
  std::optional<double> tolerance{};  ///< for a numerical count
  std::string lattice_name{};         ///< if its points generate a lattice of their own
};

struct search_result;

/// The options of `udg search`. What is left out has its default, or its value in the search being
/// resumed.
struct search_job {
  // The question.
  std::vector<any_lattice> lattices{};  ///< by default those of the starts, or chosen for each n
  std::vector<std::string> distances{};
  bool triangle_free = false;
  std::string min_distance{};
  constraint_list built_in_constraints{};  ///< any more of them, by name
  any_constraint constraint{};             ///< instead of the built-in constraints
  graph_objective objective{};
  std::size_t max_vertices = 0;
  std::vector<std::size_t> at{};  ///< instead of max_vertices

  // The way.
  any_strategy strategy{};
  bool race = false;
  std::optional<std::uint64_t> seed{};
  width_schedule width{};
  std::size_t batch = 0;
  bool keep_ties = false;
  std::size_t visitation_bits = 0;
  std::size_t max_classes = 0;
  std::size_t memory_bytes = 0;  ///< of the whole process
  std::vector<start_graph> start{};

  // The budget. From here on, a resumed search may differ.
  std::optional<double>
      time{};  ///< in seconds, for the whole call; 10, unless there is another budget
  std::optional<std::chrono::steady_clock::time_point> started{};  ///< `time` counts from here
  std::optional<std::uint64_t> runs{};         ///< from the very start of a resumed search
  std::optional<std::uint64_t> evaluations{};  ///< likewise
  std::optional<std::string> until{};          ///< "published", or a table's file
  std::vector<target> targets{};               ///< instead of `until`

  // The files.
  std::filesystem::path out{};  ///< by default the first free results/N
  bool resume = false;          ///< if `out` holds no search yet, this job starts one
  bool saves = true;            ///< otherwise there is no directory
  bool compact = false;
  std::optional<std::string> database{};
  archive_packer pack_database{};
  std::string command{};  ///< for run.json

  // The process.
  std::size_t threads = 0;
  device_choice device = device_choice::automatic;
  cluster* ranks = nullptr;      ///< each of them runs the job
  bool quiet = false;            ///< no progress on standard error
  bool stops_on_signals = true;  ///< Ctrl-C, SIGTERM and SIGHUP end the search, and not the process
  /// About ten times a second. The search stops when it returns false.
  std::function<bool(const record_table&, const work_done&)> on_progress{};
  /// Is given what the search had found, just before run_search() throws the error that ended it.
  /// The result names its directory only if its records were saved.
  std::function<void(const search_result&)> on_failure{};
};

/// Only the leading rank gets the records.
struct search_result {
  record_table best{};
  std::filesystem::path directory{};
  stop_reason reason = stop_reason::none;
  work_done work{};    ///< with that of the search being resumed
  double seconds = 0;  ///< of this whole job
  std::string backend{};
  std::vector<lattice_standing> standings{};
  std::vector<std::size_t> filled_in{};  ///< the sizes that the search did not reach
  std::vector<std::size_t> left_out{};   ///< those that it could not even fill in
  std::vector<target> targets{};         ///< at the sizes of the search
  std::optional<std::size_t> database_graphs{};

  /// The sizes that fall short of their targets.
  std::vector<std::size_t> missed() const { return shortfalls(best, targets, SIZE_MAX); }
};

/// How it ended and where its files are, in a few lines.
std::string to_string(const search_result& result);

namespace detail {

class engine;
search_result run_search(const search_job& job, const engine& backend);

}  // namespace detail
}  // namespace udg
