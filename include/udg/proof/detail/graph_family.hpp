#pragma once

// The graphs that a proof ranges over: the point sets of one lattice that obey the constraint, up
// to translations and the chosen symmetries. All the sizes of a proof share one graph_family.

#include <algorithm>
#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "udg/graph/built_in_constraints.hpp"
#include "udg/lattice/detail/symmetry.hpp"
#include "udg/proof/detail/audit.hpp"
#include "udg/proof/detail/chain.hpp"
#include "udg/proof/detail/spacing.hpp"
#include "udg/proof/options.hpp"

namespace udg::detail::proving {

/// Like lattice.symmetries(), but lists a group of up to limits::proof_symmetries elements.
inline std::vector<lattice_matrix> all_symmetries(const any_lattice& lattice) {
  if (lattice.symmetries().size() == lattice.symmetry_count()) return lattice.symmetries();
  const basis_change& change = lattice.internals().change;
  std::vector<lattice_vector> units = lattice.units();
  for (lattice_vector& unit : units) unit = unit * change.to_reduced;
  std::vector<lattice_matrix> maps =
      find_symmetries(lattice.internals().forms.in_basis(change.to_given), units, lattice.rank(),
                      limits::proof_symmetries)
          .listed;
  for (lattice_matrix& map : maps) map = change.to_reduced * map * change.to_given;
  return maps;
}

/// The symmetries that options.symmetries asks for.
inline std::vector<lattice_matrix> symmetries_for(const any_lattice& lattice,
                                                  const proof_options& options) {
  const built_in_constraints known = built_in_constraints::named(options.constraint.name());
  const bool follows_constraint = options.symmetries == proof_symmetries::respected;
  if (options.symmetries == proof_symmetries::none || (follows_constraint && !known.others.empty()))
    return {};
  if (options.symmetries == proof_symmetries::isometries) return lattice.isometries();
  if (known.min_distance.empty()) return all_symmetries(lattice);
  if (!follows_constraint) throw input_error("only isometries keep a least distance");
  return lattice.isometries();
}

class graph_family {
 public:
  graph_family(const any_lattice& lattice, const proof_options& options)
      : where(lattice, symmetries_for(lattice, options), options.max_vertices),
        sees_whole_graphs_(options.constraint.is_host_only_()) {
    const built_in_constraints known = built_in_constraints::named(options.constraint.name());
    triangle_free_ = known.triangle_free;
    if (!known.min_distance.empty()) spacing_.emplace(lattice, known.min_distance);
    if (!known.others.empty()) own_test_ = options.constraint.model_->judge_on(lattice);
  }

  /// Rule 9 of docs/proofs.md: whether a point may join a graph that obeys the constraint. `ties`
  /// caches the vectors that have been found to have exactly the least distance.
  bool allows(const chain& graph, point joining, std::vector<lattice_vector>& ties) const {
    const vertex_set around = triangle_free_ ? graph.site_at(joining).neighbours() : 0;
    for (vertex_set left = around; left != 0; left = without_first(left)) {
      if ((graph.neighbours(first_of(left)) & around) != 0) return false;
    }
    const auto is_too_close = [&](point p) {
      return spacing_->is_too_short(where.in_reduced_basis(joining - p), ties);
    };
    if (spacing_ && std::ranges::any_of(graph.points(), is_too_close)) return false;
    if (!own_test_) return true;
    udg::graph grown = where.to_graph(graph.points());
    grown.push_back(where.in_given_basis(joining));
    return own_test_(grown);
  }

  /// Whether the constraint includes a user's code. Its name then does not say what it allows.
  bool has_own_test() const { return own_test_ != nullptr; }

  /// Whether the constraint is a graph_constraint.
  bool sees_whole_graphs() const { return sees_whole_graphs_; }

  /// Throws check_error unless a graph that the user's constraint allows is still allowed without
  /// this vertex.
  void require_allowed_without(const graph& allowed, std::size_t vertex) const {
    if (allowed.size() > 1 && !own_test_(without_vertex(allowed, vertex)))
      throw_not_hereditary(allowed.size());
  }

  /// Tests the proof's assumptions about a user's constraint on one allowed graph. That graph must
  /// still be allowed after any vertex is removed, after a translation, and after each symmetry.
  void require_assumptions_at(const graph& allowed) const {
    if (!own_test_) return;
    for (std::size_t v = 0; v < allowed.size(); ++v) require_allowed_without(allowed, v);
    for (const shape& copy : shapes_of(allowed, where.group())) {
      if (own_test_(graph(where.lattice(), copy))) continue;
      throw check_error(
          "the constraint allows a graph of {} points and refuses a copy of it. It must survive a "
          "translation, and the symmetries that the proof was given",
          allowed.size());
    }
  }

  [[noreturn]] static void throw_not_hereditary(std::size_t vertices) {
    throw check_error(
        "the constraint allows a graph of {} points and refuses a part of it. A proof needs a "
        "constraint that survives the removal of a vertex",
        vertices);
  }

  /// The rough cost of making and testing one child. It is 1 on a small lattice with no constraint.
  std::size_t cost_of_child() const {
    return 1 + where.symmetry_count() / 100 + where.units().size() / 32 + (spacing_ ? 2 : 0) +
           (own_test_ ? 20 : 0);
  }

  const space where;  // the lattice and the symmetries

 private:
  bool sees_whole_graphs_;
  bool triangle_free_ = false;
  std::optional<spacing> spacing_;
  std::function<bool(const graph&)> own_test_;
};

}  // namespace udg::detail::proving
