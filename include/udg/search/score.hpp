#pragma once

#include <concepts>
#include <cstdint>
#include <type_traits>

#include "udg/batch/views.hpp"

namespace udg {

/// A graph that a beam might keep, as a score sees it. A start graph comes as if its last vertex
/// had just been added.
struct candidate_graph {
  const lattice_view& lattice;
  graph_view points;
  const std::uint8_t* degrees;  ///< There is one degree for each vertex.
  packed_point point;           ///< The point just added, which comes last, or just removed.
  bool is_added;                ///< Whether `point` was added, and not removed.
  std::int32_t edges;
  std::int32_t visits;  ///< How often the graph has been kept, up to 255.
};

/// A score that ranks a graph by its edges, and by how often the graph has been kept.
/// Models: visitation_penalty and no_penalty.
template <class Score>
concept count_score = requires(const Score& score, std::int32_t edges, std::int32_t visits) {
  { score(edges, visits) } -> std::same_as<std::int32_t>;
};

/// A score that sees the whole graph. It may have a member ceiling(edges), which returns the
/// highest score of any graph with so many edges. A step can then stop early, and otherwise it
/// scores every candidate.
template <class Score>
concept graph_score = requires(const Score& score, const candidate_graph& candidate) {
  { score(candidate) } -> std::same_as<std::int32_t>;
};

/// A beam keeps the highest scores. A score must always give a graph the same value.
template <class Score>
concept score_policy =
    std::is_trivially_copyable_v<Score> && (count_score<Score> || graph_score<Score>);

/// The paper's score, which keeps a search diverse. Each earlier visit costs `weight` edges.
struct visitation_penalty {
  std::int32_t weight = 1;

  UDG_KERNEL std::int32_t operator()(std::int32_t edges, std::int32_t visits) const {
    return edges - weight * visits;
  }
};

/// A score that is just the number of edges.
struct no_penalty {
  UDG_KERNEL std::int32_t operator()(std::int32_t edges, std::int32_t /*visits*/) const {
    return edges;
  }
};

}  // namespace udg
