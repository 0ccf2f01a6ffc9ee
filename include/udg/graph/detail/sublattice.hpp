#pragma once

// A graph that never uses a leg belongs to the lattice without it.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include "udg/graph/compact_graph.hpp"

namespace udg::detail {

/// A lattice whose basis is part of another's.
class sublattice {
 public:
  static std::optional<sublattice> find(const any_lattice& part, const any_lattice& whole) {
    const exact_basis& few = part.internals().basis;
    const exact_basis& all = whole.internals().basis;
    if (few.rank() >= all.rank() || !same_number(few.unit_squared, all.unit_squared))
      return std::nullopt;
    sublattice found(part);
    for (std::size_t i = 0; i < all.rank(); ++i) {
      const std::size_t next = found.kept_.size();
      const bool shared = next < few.rank() && same_number(few.elements[next], all.elements[i]);
      (shared ? found.kept_ : found.dropped_).push_back(i);
    }
    return found.kept_.size() == few.rank() ? std::optional(found) : std::nullopt;
  }

  /// The same graph, moved onto the smaller lattice, if it lies in a translate of that.
  std::optional<graph> take(const compact_graph& g) const {
    std::optional<lattice_vector> first;
    bool flat = std::all_of(dropped_.begin(), dropped_.end(),
                            [&](std::size_t i) { return g.step()[i] == 0; });
    if (!flat) return std::nullopt;
    g.for_each_run([&](const lattice_vector& start, std::int64_t) {
      if (!first) first = start;
      for (const std::size_t i : dropped_) flat = flat && start[i] == (*first)[i];
    });
    if (!flat) return std::nullopt;
    const graph points = g.expand();
    std::vector<std::int32_t> coordinates;
    for (std::size_t v = 0; v < points.size(); ++v) {
      for (const std::size_t i : kept_) coordinates.push_back(points.row(v)[i]);
    }
    return graph::from_coordinates(part_, std::move(coordinates));
  }

 private:
  explicit sublattice(any_lattice part) : part_(std::move(part)) {}

  any_lattice part_;
  std::vector<std::size_t> kept_;
  std::vector<std::size_t> dropped_;
};

}  // namespace udg::detail
