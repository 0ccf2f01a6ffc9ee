#pragma once

// Says what anyone's graph is made of. `udg analyze` and Python's udg.analyze() only present the
// result.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "udg/analysis/isometries.hpp"
#include "udg/analysis/isomorphism.hpp"
#include "udg/analysis/layers.hpp"
#include "udg/analysis/minkowski.hpp"
#include "udg/io/read/check.hpp"

namespace udg {

struct analysis_options {
  /// Points of the plane are looked for in this lattice only, instead of in the likely ones.
  std::optional<any_lattice> lattice{};
  std::uint64_t budget = default_decomposition_budget;  ///< for decompose()
};

struct graph_analysis {
  std::size_t edges = 0;
  bool exact = true;                   ///< false if the edges were counted within a tolerance
  std::vector<std::size_t> degrees{};  ///< of each vertex
  /// Is empty above limits::classified_vertices, and if udg was built without nauty.
  std::optional<group_order> automorphisms{};
  /// Is empty unless the points were given or found on an any_lattice.
  std::optional<minkowski_decomposition> minkowski{};
  /// Is empty unless the points are exact, or are decimals that were found on a lattice.
  std::optional<layer_decomposition> layers{};
  /// Is empty if `layers` is, and for a single point.
  std::optional<point_isometries> isometries{};
  /// The lattice in whose basis the directions of `layers` are. The name is empty for exact points
  /// of the plane, whose directions are in a basis of the group that their differences generate.
  std::string lattice{};
  /// One sentence without its full stop. It describes the layers, or says why they are unknown.
  std::string summary{};
};

/// `checked` is what check() gave for `input`.
graph_analysis analyze(const input_graph& input, const checked_graph& checked,
                       const analysis_options& options = {});

inline graph_analysis analyze(const graph& points, const analysis_options& options = {}) {
  return analyze(input_graph{points}, checked_graph{to_abstract(points)}, options);
}

/// The lines that `udg analyze` prints, without the last newline.
std::string to_string(const graph_analysis& analysis);

/// Gives only graph_analysis::layers, which takes less time than analyze().
std::optional<layer_decomposition> find_layers(const input_graph& input,
                                               const checked_graph& checked);

}  // namespace udg
