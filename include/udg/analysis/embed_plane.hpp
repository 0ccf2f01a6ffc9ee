#pragma once

// Decides whether a graph is a unit-distance graph: whether its vertices can be put at distinct
// points of the plane, so that every edge has length 1. Other pairs may have length 1 too.

#include <array>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "udg/analysis/embedding.hpp"

namespace udg {

enum class embedding_verdict : std::uint8_t {
  yes,        ///< proven by exact coordinates, or by an interval enclosure of a drawing
  numerical,  ///< there is a drawing in floats that passes verify(), but no proof
  no,         ///< proven in exact arithmetic
  undecided   ///< the budget ended, or the method has no answer
};

/// The verdicts as text, in their order.
inline constexpr std::array<std::string_view, 4> embedding_verdict_names{"yes", "numerical", "no",
                                                                         "undecided"};

inline std::string to_string(embedding_verdict verdict) {
  return std::string(embedding_verdict_names[static_cast<std::size_t>(verdict)]);
}

/// A larger graph is refused, unless a lattice is named for it.
inline constexpr std::size_t most_embedded_vertices = 1000;

struct embedding_options {
  std::optional<double> time = 10;  ///< in seconds; if it is empty, there is no limit
  /// The call ends soon after this returns false. It is asked very often, so it must be cheap.
  std::function<bool()> go_on{};
  /// The most positions that are tried on moser. Each other lattice gets a thousandth of that.
  std::uint64_t budget = default_embedding_budget;
  /// What the reason calls each vertex. By default the vertices are numbered from 0.
  std::vector<std::string> labels{};
};

struct plane_embedding {
  embedding_verdict verdict = embedding_verdict::undecided;
  /// Says how a yes was proven, why the answer is no, or why there is no proof.
  std::string reason{};
  /// The point of each vertex, if the verdict is yes or numerical.
  std::vector<std::complex<double>> plane{};
  /// The exact x and y of those points, as text that SymPy reads. It is empty if they are unknown.
  std::vector<std::array<std::string, 2>> exact{};
  /// The same points on a lattice, if one of the lattices that were tried has them.
  std::optional<graph> points{};
};

/// The answer yes, for points that were found on a lattice. Throws check_error unless a recount of
/// the points has every edge of `g`, which must be sorted.
plane_embedding embedding_on_lattice(const abstract_graph& g, const graph& points);

/// Needs Calcium, Arb and Eigen. In a build without them, it throws input_error for a graph that
/// lies on none of the lattices that it tries. It also throws input_error for a loop or for an edge
/// to a vertex that does not exist, and limit_error for more than most_embedded_vertices.
plane_embedding embed(const abstract_graph& g, const embedding_options& options = {});

}  // namespace udg
