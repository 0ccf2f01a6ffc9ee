#pragma once

// What run_proof() takes and gives. It needs no Thrust.

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "udg/proof/proof.hpp"
#include "udg/run/cluster.hpp"

namespace udg {

struct proof_progress {
  double seconds = 0;       ///< of this call
  std::size_t settled = 0;  ///< the sizes up to this
  std::size_t max_vertices = 0;
  std::uint64_t visited = 0;
  std::optional<double> share{};  ///< of all the graphs, by a sample
  std::optional<double> seconds_left{};
};

/// A progress bar, in one line.
std::string to_string(const proof_progress& progress);

/// Only the leading rank gets more than `is_finished`.
struct proof_result {
  bool is_finished = false;
  std::size_t max_vertices = 0;
  std::vector<proven_size> sizes{};      ///< those that are settled, from 1 up
  std::vector<std::uint64_t> classes{};  ///< of the best graphs of each, with `all`
  /// The sizes at which `classes` is only a lower bound: the constraint refused a union of best
  /// graphs wherever the proof placed them.
  std::vector<std::size_t> with_refused_unions{};
  std::optional<std::size_t> min_edges{};
  std::optional<enumeration_count> listed{};  ///< of the graphs with min_edges, once all are listed
  std::size_t symmetry_count = 0;
  std::filesystem::path directory{};
  double seconds = 0;  ///< of this call
};

/// The options of `udg prove`. What is left out has its default, or its value in the proof being
/// resumed.
struct proof_job {
  // The question.
  std::optional<any_lattice> lattice{};  ///< by default `moser`
  std::vector<std::string> distances{};
  bool triangle_free = false;
  std::string min_distance{};
  constraint_list built_in_constraints{};  ///< any more of them, by name
  any_constraint constraint{};             ///< instead of the built-in constraints
  proof_symmetries symmetries = proof_symmetries::respected;
  bool survives_removal = false;  ///< as in proof_options; declare it again on resuming
  std::size_t max_vertices = 0;   ///< a resumed proof may go further
  bool all = false;
  std::size_t at = 0;  ///< with min_edges, instead of those two
  std::optional<std::size_t> min_edges{};

  /// In seconds, for the whole call, which still finishes one step. By default there is no limit.
  std::optional<double> time{};
  std::filesystem::path out{};  ///< by default the first free results/N
  bool resume = false;          ///< if `out` holds no proof yet, this job starts one

  // The process, as for a search_job.
  std::size_t threads = 0;
  cluster* ranks = nullptr;
  bool quiet = false;
  bool stops_on_signals = true;
  /// Several times a second. The proof stops when it returns false.
  std::function<bool(const proof_progress&)> on_progress{};
  /// For each graph of graphs.jsonl that no earlier on_graph has taken, on the leading rank. If it
  /// throws, the proof is saved, and resuming begins with the same graph.
  lattice_proof::visitor on_graph{};
  /// Is given what is settled, just before run_proof() throws the error that ended the work.
  std::function<void(const proof_result&)> on_failure{};
};

/// What is proven, in a sentence or two.
std::string statement_of(const proof_result& result);

/// The table that the program prints.
std::string to_table_text(const proof_result& result);

/// How it ended and where its files are.
std::string to_string(const proof_result& result);

namespace detail {

class engine;
proof_result run_proof(const proof_job& job, const engine& backend);

}  // namespace detail
}  // namespace udg
