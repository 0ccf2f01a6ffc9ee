#pragma once

// The whole search for a small graph that needs many colours, with its directory. Link udg::run.

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "udg/analysis/periodic_colouring.hpp"
#include "udg/analysis/wide_lattice.hpp"
#include "udg/graph/constraint_list.hpp"
#include "udg/io/read/input.hpp"
#include "udg/run/cluster.hpp"

namespace udg {

struct colour_progress {
  double seconds = 0;      ///< of this call
  std::uint64_t runs = 0;  ///< that the leading rank has finished, in this call and earlier ones
  std::optional<std::size_t> smallest{};  ///< the vertices of the smallest graph so far
};

std::string to_string(const colour_progress& progress);

/// The options of `udg colour --chromatic`. A member that you leave out has its default, or the
/// value that it had in the search being resumed.
struct colour_job {
  // The question. Give a lattice, or a start graph with exact points.
  std::optional<wide_lattice> lattice{};
  std::optional<input_graph> start{};
  std::size_t chromatic = 0;  ///< the number of colours that the graph must need
  std::vector<std::string> distances{};
  constraint_list constraints{};  ///< only the built-in ones

  std::optional<std::uint64_t> seed{};  ///< by default 1
  std::optional<double> time{};         ///< in seconds; by default 10, unless `runs` is given
  /// Counts from the very start of a resumed search. With it, a seed gives the same graph on any
  /// number of threads.
  std::optional<std::uint64_t> runs{};
  std::size_t until = 0;        ///< The job stops when a graph has at most so many points.
  std::filesystem::path out{};  ///< by default the first free results/N
  bool saves = true;            ///< if not, the job has no directory
  bool resume = false;          ///< if `out` holds no search yet, this job starts one

  // The process, as for a search_job.
  std::size_t threads = 0;
  cluster* ranks = nullptr;
  bool quiet = false;
  bool stops_on_signals = true;
  std::string command{};  ///< is stored in colour.json
  /// Is called several times a second, on the calling thread. The job stops when it returns false.
  std::function<bool(const colour_progress&)> on_progress{};
};

/// Of several ranks, only the leading one gets more than `reason`.
struct colour_result {
  std::size_t chromatic = 0;
  /// The smallest graph that was found, recounted exactly and solved again by a fresh solver.
  std::optional<wide_graph> best{};
  std::size_t edges = 0;  ///< of `best`
  /// The size of a smaller graph that there was no time to solve again. The checkpoint has it.
  std::optional<std::size_t> unchecked{};
  /// If there is one, no graph on the lattice needs so many colours, and nothing was searched.
  std::optional<periodic_colouring> periodic{};
  stop_reason reason = stop_reason::none;
  std::uint64_t runs = 0;
  double seconds = 0;  ///< of this call
  std::filesystem::path directory{};
};

/// A few lines that say what was found, how the job ended, and where its files are.
std::string to_string(const colour_result& result);

/// Does what `udg colour --chromatic` does, but prints only progress. If an error ends the search,
/// the best graph is saved first.
colour_result run_colour(const colour_job& job);

}  // namespace udg
