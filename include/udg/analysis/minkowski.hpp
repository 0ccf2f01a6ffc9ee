#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "udg/graph/edges.hpp"
#include "udg/graph/minkowski_sum.hpp"
#include "udg/random.hpp"

namespace udg {

/// A point set is a Minkowski sum if it is A + B with at least two points in each of A and B.
struct minkowski_decomposition {
  /// They add up to the graph exactly. There is just one if no sum was found.
  std::vector<graph> summands{};
  /// Whether each point arises in one way only.
  bool disjoint = false;
  /// False if the budget ran out, so that a summand might split further.
  bool complete = true;

  bool is_sum() const { return summands.size() > 1; }
};

inline constexpr std::uint64_t default_decomposition_budget = 50'000'000;

/// Splits off as many unit segments as possible, then splits the rest until no summand is a sum.
/// A set can have several such decompositions; this finds one. `budget` counts elementary steps.
minkowski_decomposition decompose(const graph& g,
                                  std::uint64_t budget = default_decomposition_budget);

/// Such as "3 × edge + triangle, disjoint" or "not a Minkowski sum".
std::string to_string(const minkowski_decomposition& decomposition);

}  // namespace udg
