#pragma once

// The result of embed(), which looks for a graph or a drawing in a lattice.

#include <cstdint>
#include <optional>

#include "udg/graph/abstract_graph.hpp"
#include "udg/graph/graph.hpp"

namespace udg {

enum class embedding_status : std::uint8_t {
  found,
  none,      ///< An exhaustive search has shown that there is no embedding.
  undecided  ///< The budget ran out, or the lattice lists only some of its unit vectors.
};

struct embedding {
  embedding_status status = embedding_status::none;
  std::optional<graph> points{};  ///< The point of each vertex, in order. Empty unless found.
};

inline constexpr std::uint64_t default_embedding_budget = 200'000'000;

}  // namespace udg
