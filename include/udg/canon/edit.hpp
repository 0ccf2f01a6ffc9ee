#pragma once

#include <concepts>
#include <cstdint>

#include "udg/backend/team.hpp"
#include "udg/batch/views.hpp"

namespace udg {

/// A graph with one point added, or with one vertex removed and the last moved into its place.
struct graph_edit {
  graph_view original;
  packed_point point;    ///< the one added or removed
  std::uint32_t vertex;  ///< the one removed; original.size() when adding
  packed_point* room_;

  UDG_KERNEL bool adds() const { return vertex == original.size(); }
  UDG_KERNEL std::uint32_t size() const { return adds() ? vertex + 1 : original.size() - 1; }

  /// Builds the edited graph, which takes a time that grows with n.
  template <kernel_team Team>
  UDG_INLINE graph_view result(const Team& team) const {
    apply_(team, original.points, point, room_);
    return {room_, size()};
  }

  /// Writes the edited array of one value per vertex.
  template <kernel_team Team, std::copyable T>
  UDG_INLINE void apply_(const Team& team, const T* from, T added, T* to) const {
    detail::team_copy(team, to, from, detail::least(size(), original.size()));
    if (vertex < size()) team.once([&] { to[vertex] = adds() ? added : from[size()]; });
  }
};

}  // namespace udg
