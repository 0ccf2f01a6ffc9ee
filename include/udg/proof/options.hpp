#pragma once

// The options and the results of a lattice_proof.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "udg/search/any_constraint.hpp"

namespace udg {

/// The maps that, together with translations, make one graph a copy of another. A proof visits only
/// one copy of each graph, so the constraint must give all copies the same answer.
enum class proof_symmetries : std::uint8_t {
  /// Chooses by the constraint: `isometries` under a least distance, `none` under a constraint of
  /// your own, and otherwise `all`.
  respected,
  /// All the integer matrices that permute the unit vectors. If there are more than
  /// limits::proof_symmetries, only the isometries are used.
  all,
  isometries,  ///< the rotations and reflections of the lattice
  none,        ///< only translations
};

struct proof_options {
  std::size_t max_vertices = 0;  ///< the proof finds the most edges at each size up to this
  bool all = false;              ///< whether to list every connected best graph of each size too
  /// If this is set, the proof settles only the sizes below max_vertices. At max_vertices it lists
  /// every connected graph with at least this many edges. It cannot be combined with `all`.
  std::optional<std::size_t> min_edges{};
  any_constraint constraint{};
  proof_symmetries symmetries = proof_symmetries::respected;
  /// Your promise that the constraint allows every subset of a graph that it allows. A proof
  /// accepts a graph_constraint only with this promise.
  bool survives_removal = false;
};

/// The counts of one exhaustive enumeration.
struct enumeration_count {
  std::uint64_t visited = 0;  ///< the graphs of any size that the enumeration went through
  std::uint64_t found = 0;    ///< the graphs of the full size that had enough edges
};

/// The result of a proof at one number of vertices.
struct proven_size {
  record best;                ///< no graph of this size on the lattice has more edges than this one
  std::uint64_t visited = 0;  ///< the number of graphs that were visited to prove `best` optimal
  /// With the option `all`, this is set once every connected best graph has been listed.
  std::optional<enumeration_count> listed{};
};

/// What an enumeration met in one numbered part of its tree. docs/proofs.md says how the tree is
/// cut.
struct part_count {
  std::uint64_t visited = 0;
  std::uint64_t found = 0;
  /// The sum of a hash of each graph visited. It only serves to compare a replay with the original.
  std::uint64_t digest = 0;

  bool operator==(const part_count&) const = default;

  part_count& operator+=(const part_count& more) {
    visited += more.visited;
    found += more.found;
    digest += more.digest;
    return *this;
  }
};

/// An enumeration of the connected graphs with so many points, and at least so many edges.
struct finished_enumeration {
  std::size_t vertices = 0;
  std::size_t least_edges = 0;
  std::vector<part_count> parts{};  ///< by their numbers

  enumeration_count total() const {
    part_count sum;
    for (const part_count& each : parts) sum += each;
    return {sum.visited, sum.found};
  }
};

namespace detail {

/// Several processes, such as MPI ranks, that each hold the same proof and advance it together.
struct proof_team {
  std::size_t rank = 0;     ///< the number of this process
  std::size_t size = 1;     ///< the number of processes
  std::size_t threads = 0;  ///< the threads of all the processes together; 0 means thread_count()
  /// Sends this process's bytes to all the others, and returns the bytes of every process, by rank.
  std::function<std::vector<std::string>(const std::string&)> exchange{};
};

}  // namespace detail
}  // namespace udg
