#pragma once

// The graphs that a proof ranges over: the point sets of one lattice that obey the constraint, up
// to translations and the chosen symmetries. All the sizes of a proof share one graph_family.

#include <algorithm>
#include <cstddef>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "udg/graph/constraint_list.hpp"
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
      find_symmetries(lattice.internals().forms.in_basis(as_wide(change.to_given, lattice.rank())),
                      units, lattice.rank(), limits::proof_symmetries)
          .listed;
  for (lattice_matrix& map : maps) map = change.to_reduced * map * change.to_given;
  return maps;
}

/// Lists the symmetries that `choice` stands for under this constraint.
inline std::vector<lattice_matrix> symmetries_for(const any_lattice& lattice,
                                                  proof_symmetries choice,
                                                  const constraint_list& constraint) {
  const bool follows_constraint = choice == proof_symmetries::respected;
  if (choice == proof_symmetries::none || (follows_constraint && !constraint.own_names().empty()))
    return {};
  if (choice == proof_symmetries::isometries) return lattice.isometries();
  const auto depends_on_distances = [](const constraint_list::entry& each) {
    return each.built_in != nullptr && !each.built_in->depends_on_edges_alone;
  };
  if (std::ranges::none_of(constraint.entries(), depends_on_distances))
    return all_symmetries(lattice);
  if (!follows_constraint) throw input_error("only isometries keep a least distance");
  return lattice.isometries();
}

class graph_family {
  const constraint_list constraint_;  // declared first, as `where` depends on it

 public:
  graph_family(const any_lattice& lattice, const proof_options& options)
      : constraint_(options.constraint.list()),
        where(lattice, symmetries_for(lattice, options.symmetries, constraint_),
              options.max_vertices),
        sees_whole_graphs_(options.constraint && !options.constraint.runs_in_kernels()) {
    // Two constraints have fast tests of their own here. Any other is asked about whole graphs.
    for (const auto& [built_in, parameter] : constraint_.entries()) {
      const std::string_view name = built_in != nullptr ? built_in->name : "";
      if (name == "triangle-free") {
        triangle_free_ = true;
      } else if (name == "min-distance") {
        spacing_.emplace(lattice, parameter);
      } else if (!own_test_) {
        own_test_ = options.constraint.model_->predicate_on(lattice);
      }
    }
  }

  /// Counts the edges of a graph of the family, and notes the question that the graph answers.
  record to_record(const graph& g) const {
    return record(g).answering({.constraint = constraint_});
  }

  /// Rule 9 of docs/proof-argument.md: whether a point may join a graph that obeys the constraint.
  /// `ties` caches the vectors that have been found to have exactly the least distance.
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

  /// Whether allows() calls the constraint's own code. If that code is a user's, the constraint's
  /// name does not say what it allows.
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
