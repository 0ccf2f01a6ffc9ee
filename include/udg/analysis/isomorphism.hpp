#pragma once

// Isomorphism of graphs, by nauty. If udg was built without nauty, each call throws input_error.

#include <cstdint>
#include <string>

#include "udg/graph/edges.hpp"

namespace udg {

/// The order of a group, as mantissa × 10^exponent. The order is exact if the exponent is 0.
struct group_order {
  double mantissa = 1;
  int exponent = 0;
};

std::string to_string(group_order order);

/// The graph with its vertices renumbered, so that two graphs have equal canonical forms exactly
/// when they are isomorphic.
abstract_graph canonical_form(const abstract_graph& g);

bool isomorphic(const abstract_graph& a, const abstract_graph& b);

group_order automorphism_count(const abstract_graph& g);

/// A hash of the canonical form, which can serve as class_options::key. Graphs with different keys
/// are not isomorphic.
std::uint64_t isomorphism_key(const graph& g);

}  // namespace udg
