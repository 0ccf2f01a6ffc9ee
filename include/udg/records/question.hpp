#pragma once

#include <string>
#include <vector>

#include "udg/graph/constraint_list.hpp"

namespace udg {

/// What a search or a proof is asked. Results can be compared or merged only if their questions are
/// equal. They may lie on different lattices, so each graph names its lattice itself.
struct question {
  std::vector<std::string> distances{};  ///< the lengths that make an edge; empty if only 1 does
  constraint_list constraint{};
  std::string objective{};  ///< the name of what ranks the graphs; empty if their edges do

  bool operator==(const question&) const = default;

  /// Whether this is Erdős's question: the most unit distances, under no constraint.
  bool is_default() const { return *this == question{}; }

  /// Such as "distances 1, sqrt(3); triangle-free". The default question has an empty text.
  std::string text() const {
    std::string words;
    for (const std::string& each : distances) words += (words.empty() ? "distances " : ", ") + each;
    words = detail::joined_names(words, constraint.text());
    return detail::joined_names(words, objective.empty() ? "" : "objective " + objective);
  }
};

/// What a record says about its graph, beside the points and the number of edges.
struct record_annotation {
  udg::question question{};
  double value = 0;  ///< of the question's objective, if it has one
};

}  // namespace udg
