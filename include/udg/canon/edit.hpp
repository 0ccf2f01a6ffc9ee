#pragma once

#include <concepts>
#include <cstdint>

#include "udg/backend/team.hpp"
#include "udg/batch/views.hpp"

namespace udg {

/// A change to a graph by one vertex, as a canonizer's advance() is told of it. Either a point is
/// added as the last vertex, or a vertex is removed and the last vertex moves into its place.
struct graph_edit {
  graph_view original;   ///< the graph before the change
  packed_point point;    ///< the point that is added or removed
  std::uint32_t vertex;  ///< the number of the removed vertex, or original.size() when adding
  packed_point* room_;   ///< for the library's own use: the memory in which result() builds

  UDG_KERNEL bool adds() const { return vertex == original.size(); }

  /// The number of vertices after the change.
  UDG_KERNEL std::uint32_t size() const { return adds() ? vertex + 1 : original.size() - 1; }

  /// Builds the graph after the change. This copies every point, so call it only when necessary.
  template <kernel_team Team>
  UDG_INLINE graph_view result(const Team& team) const {
    apply_(team, original.points, point, room_);
    return {room_, size()};
  }

  /// For the library's own use. It makes the same change to any array of one value for each vertex,
  /// reading `from` and writing `to`. A new vertex gets the value `added`.
  template <kernel_team Team, std::copyable T>
  UDG_INLINE void apply_(const Team& team, const T* from, T added, T* to) const {
    detail::team_copy(team, to, from, detail::least(size(), original.size()));
    if (vertex < size()) team.once([&] { to[vertex] = adds() ? added : from[size()]; });
  }
};

}  // namespace udg
