#pragma once

// Exact points as rows of coefficients on a lattice of any rank.

#include <cstddef>
#include <optional>
#include <string>

#include "udg/graph/detail/generated_lattice.hpp"
#include "udg/io/read/input.hpp"

namespace udg::detail {

/// The points on the lattice that they were given on, with the distances of `input`. Returns
/// nothing if there is no such lattice, or if the points have left it, as when their unit was
/// changed.
std::optional<placed_points> in_given_lattice(const input_graph& input);

/// Recounts the points, tests their constraints, and returns a line of records.jsonl. A stand-alone
/// line also has the keys that docs/records/check.py reads.
std::string wide_record_line(const placed_points& points, std::size_t edges,
                             const record_annotation& annotation, bool is_standalone);

}  // namespace udg::detail
