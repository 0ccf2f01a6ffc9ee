#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "udg/graph/minkowski_sum.hpp"

namespace udg {

/// A point set is a Minkowski sum if it is A + B with at least two points in each of A and B.
struct minkowski_decomposition {
  /// Point sets whose sum is exactly the graph. If no sum was found, the graph itself is the only
  /// summand.
  std::vector<graph> summands{};
  /// Whether each point of the graph is a sum of the summands' points in only one way.
  bool disjoint = false;
  /// False if the budget ran out, so that a summand might split further.
  bool complete = true;

  bool is_sum() const { return summands.size() > 1; }
};

inline constexpr std::uint64_t default_decomposition_budget = 50'000'000;

/// Writes a graph's points as a Minkowski sum. It splits off as many unit segments as possible, and
/// then splits the rest until no summand is a sum. A set can have several such decompositions, and
/// this finds one of them. `budget` limits the work, which is counted roughly in points visited.
minkowski_decomposition decompose(const graph& g,
                                  std::uint64_t budget = default_decomposition_budget);

/// Such as "3 × edge + triangle, disjoint" or "not a Minkowski sum".
std::string to_string(const minkowski_decomposition& decomposition);

}  // namespace udg
