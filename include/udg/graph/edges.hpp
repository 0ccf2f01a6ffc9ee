#pragma once

// Finds the edges of a graph in exact arithmetic. Every graph that a search reports is recounted
// here. This code shares nothing with the search kernels, so that it can catch their mistakes.

#include <cstddef>

#include "udg/graph/abstract_graph.hpp"
#include "udg/graph/compact_graph.hpp"

namespace udg {
namespace detail {

/// Throws check_error unless the claimed number of edges is the true one.
inline void require_claim(std::size_t vertices, std::size_t claimed_edges, std::size_t edges) {
  if (edges != claimed_edges) {
    throw check_error("wrong edge count: the graph of {} points claims {} edges and has {}",
                      vertices, claimed_edges, edges);
  }
}

}  // namespace detail

/// The number of pairs of points that differ by a unit vector. Throws check_error for a repeated
/// point.
std::size_t count_edges(const graph& g);
std::size_t count_edges(const compact_graph& g);

/// Lists the edges, in sorted order. Vertex v of the result is the point g[v].
abstract_graph to_abstract(const graph& g);

/// Throws check_error unless the points are distinct and have exactly this many unit distances.
void verify(const graph& g, std::size_t claimed_edges);
void verify(const compact_graph& g, std::size_t claimed_edges);

}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/graph/detail/edges.ipp"
#endif
