#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "udg/search/any_constraint.hpp"

namespace udg {

/// Which maps, beside translations, make a graph a copy of another. The constraint must not tell
/// copies apart.
enum class proof_symmetries : std::uint8_t {
  respected,   ///< `all`; but `isometries` under a least distance, and `none` under your own
               ///< constraint
  all,         ///< the matrices that permute the unit vectors, up to limits::proof_symmetries
  isometries,  ///< the rotations and reflections of the lattice
  none,
};

struct proof_options {
  std::size_t max_vertices = 0;  ///< it proves the most edges at each size up to this
  bool all = false;              ///< it also lists every connected best graph
  /// At max_vertices it lists every connected graph with at least these edges, and proves no more.
  std::optional<std::size_t> min_edges{};
  any_constraint constraint{};
  proof_symmetries symmetries = proof_symmetries::respected;
  /// Declares that the constraint allows every subset of a graph that it allows. A proof takes a
  /// graph_constraint only then.
  bool survives_removal = false;
};

/// What one exhaustive enumeration did.
struct enumeration_count {
  std::uint64_t visited = 0;
  std::uint64_t found = 0;
};

struct proven_size {
  record best;                ///< no points of the lattice, as many as these, have more edges
  std::uint64_t visited = 0;  ///< graphs, to show that
  std::optional<enumeration_count> listed{};  ///< once every connected best graph has been listed
};

/// Processes that all hold the same proof, and advance it together.
struct proof_team {
  std::size_t rank = 0;
  std::size_t size = 1;
  std::size_t threads = 0;  ///< of all together; 0 for those of this process
  /// Takes this one's text, and returns those of all, by rank.
  std::function<std::vector<std::string>(const std::string&)> exchange{};
};

}  // namespace udg
