#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "udg/graph/abstract_graph.hpp"
#include "udg/graph/graph.hpp"

namespace udg {

enum class embedding_status : std::uint8_t {
  found,
  none,      ///< the search was exhaustive
  undecided  ///< the budget ran out
};

struct embedding {
  embedding_status status = embedding_status::none;
  std::optional<graph> points{};  ///< if found; vertex for vertex
};

inline constexpr std::uint64_t default_embedding_budget = 200'000'000;

}  // namespace udg
