#pragma once

// One graph may lie on several of the lattices in a race. These rules say which lattice gets the
// credit for it.

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "udg/graph/detail/sublattice.hpp"
#include "udg/records/record_table.hpp"

namespace udg::detail {

/// A lattice gets no credit for a large graph that also lies on a lattice with fewer legs.
class sublattice_finder {
 public:
  /// Moves a large graph from lattices[index] to a sublattice among `lattices`, if one holds the
  /// graph. A graph is large if the session keeps its record in compact form.
  std::optional<graph> move_to_sublattice(const std::vector<any_lattice>& lattices,
                                          std::size_t index, const record& found) {
    if (!found.is_compact()) return std::nullopt;
    const auto [parts, is_new] = sublattices_.try_emplace(index);
    for (std::size_t i = 0; i < lattices.size() && is_new; ++i) {
      if (auto part = sublattice::find(lattices[i], lattices[index]))
        parts->second.push_back(*part);
    }
    for (const sublattice& part : parts->second) {
      if (std::optional<graph> moved = part.take(found.compact())) return moved;
    }
    return std::nullopt;
  }

 private:
  std::map<std::size_t, std::vector<sublattice>> sublattices_;  // by the index of a lattice
};

/// Small graphs lie on many of the shortlisted lattices. So a search that chose its lattices keeps
/// the graphs of a size on only one: `moser` or `sqrt2` if it can, and otherwise the first to reach
/// the count. Returns whether the table may be offered the candidate. If the candidate wins a tie
/// between lattices, the graphs of the other lattice are erased.
inline bool settle_tie_between_lattices(record_table& table, const record& candidate) {
  const std::size_t n = candidate.vertices();
  if (!table.contains(n) || table.merit_at(n) != candidate.merit()) return true;
  const any_lattice& holder = table.lattice_at(n);
  if (holder == candidate.lattice()) return true;
  if (precedence(candidate.lattice()) >= precedence(holder)) return false;
  table.erase(n);
  return true;
}

}  // namespace udg::detail
