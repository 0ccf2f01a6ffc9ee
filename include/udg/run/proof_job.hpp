#pragma once

// What run_proof() takes and returns. This header needs no Thrust.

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
  std::size_t settled = 0;  ///< every size up to this one is proven
  std::size_t max_vertices = 0;
  std::uint64_t visited = 0;      ///< the number of graphs that the proof has looked at
  std::optional<double> share{};  ///< the share of the work that is done, estimated from a sample
  std::optional<double> seconds_left{};
};

/// A progress bar, in one line.
std::string to_string(const proof_progress& progress);

/// Of several ranks, only the leading one gets more than `is_finished`.
struct proof_result {
  bool is_finished = false;
  std::size_t max_vertices = 0;
  std::vector<proven_size> sizes{};      ///< the sizes that are proven, from n = 1 up
  std::vector<std::uint64_t> classes{};  ///< with `all`, how many best graphs each size has
  /// The sizes at which `classes` is only a lower bound: the constraint refused a union of best
  /// graphs wherever the proof placed them.
  std::vector<std::size_t> with_refused_unions{};
  std::optional<std::size_t> min_edges{};
  std::optional<enumeration_count> listed{};  ///< of the graphs with min_edges, once all are listed
  std::size_t symmetry_count = 0;
  std::filesystem::path directory{};
  double seconds = 0;                                ///< of this call
  std::vector<finished_enumeration> enumerations{};  ///< the counts that parts.csv holds
};

/// The options of `udg prove`. A member that you leave out has its default, or the value that it
/// had in the proof being resumed.
struct proof_job {
  // The question.
  std::optional<any_lattice> lattice{};  ///< by default `moser`
  std::vector<std::string> distances{};
  bool triangle_free = false;
  std::string min_distance{};
  /// Any built-in constraints, by name. The two members above add to this list.
  constraint_list built_in_constraints{};
  any_constraint constraint{};  ///< instead of the built-in constraints
  proof_symmetries symmetries = proof_symmetries::respected;
  bool survives_removal = false;  ///< as in proof_options; declare it again on resuming
  std::size_t max_vertices = 0;   ///< a resumed proof may go further
  bool all = false;
  std::size_t at = 0;  ///< with min_edges, instead of max_vertices and `all`
  std::optional<std::size_t> min_edges{};

  /// Seconds for the whole call. A call always finishes at least one step. By default there is no
  /// limit.
  std::optional<double> time{};
  std::filesystem::path out{};  ///< by default the first free results/N
  bool resume = false;          ///< if `out` holds no proof yet, this job starts one

  // The process, as for a search_job.
  std::size_t threads = 0;
  cluster* ranks = nullptr;
  bool quiet = false;
  bool stops_on_signals = true;
  /// Is called several times a second. The proof stops when it returns false.
  std::function<bool(const proof_progress&)> on_progress{};
  /// Is called on the leading rank for each graph of graphs.jsonl that no earlier on_graph has
  /// received. If it throws, the proof is saved, and resuming begins with the same graph.
  lattice_proof::visitor on_graph{};
  /// Is given what is settled, just before run_proof() throws the error that ended the work.
  std::function<void(const proof_result&)> on_failure{};
};

/// What is proven, in a sentence or two.
std::string statement_of(const proof_result& result);

/// The table that the program prints.
std::string to_table_text(const proof_result& result);

/// A few lines that say how the proof ended, and where its files are.
std::string to_string(const proof_result& result);

namespace detail {

class engine;
proof_result run_proof(const proof_job& job, const engine& backend);

}  // namespace detail
}  // namespace udg
