#pragma once

// Annealing under a constraint. Every site is tested before it is added. A site that fails is
// blocked, so that the walker cannot pick it, until a vertex that its test could see is removed.

#include <cstddef>
#include <cstdint>

#include "udg/search/detail/constraint/plane_grid.hpp"
#include "udg/search/detail/window/episode.hpp"

namespace udg::detail {

/// What anneal_memory::guard points to.
template <constraint_test Test>
struct guard_rules {
  Test test;
  test_needs needs;
};

/// Tests the sites of a window, and keeps track of the blocked ones. Only one lane may call it.
template <constraint_test Test>
class site_guard {
 public:
  UDG_KERNEL site_guard(arena& scratch, const anneal_memory& memory, const window& sites,
                        std::uint32_t capacity)
      : memory_(memory),
        sites_(sites),
        grid_(scratch, capacity),
        states_(scratch.take<state>(capacity + 256)),
        neighbours_(scratch.take<packed_point>(limits::unit_vectors + 4)),
        degrees_(scratch.take<std::uint8_t>(limits::unit_vectors + 4)),
        nearby_(scratch.take<packed_point>(capacity)) {}

  /// Unblocks all sites. Call this whenever the window has been built.
  UDG_KERNEL void reset() const {
    for (std::uint32_t i = 0; i < sites_.nowhere() + 256; ++i) {
      const bool is_taken = i < sites_.size && (sites_.removable[i / 64] >> i % 64 & 1) != 0;
      states_[i] = is_taken ? state::occupied : state::empty;
    }
    if (needs().reach > 0)
      grid_.build(memory_.lattice, {sites_.sites, sites_.size}, needs().range());
  }

  /// Tests whether the site may be added, and marks it as occupied or as blocked.
  UDG_DETAIL_OUTLINED bool admits(std::uint32_t site) const {
    std::uint32_t degree = 0;
    std::uint32_t near = 0;
    for_each_neighbour(site, state::occupied, [&](std::uint32_t other) {
      neighbours_[degree] = sites_.sites[other];
      degrees_[degree++] = sites_.degrees[other];
    });
    for_each_nearby(site, state::occupied,
                    [&](std::uint32_t other) { nearby_[near++] = sites_.sites[other]; });
    const bool may_join = has_room_for(memory_.lattice, sites_.sites[site]) &&
                          rules().test({memory_.lattice,
                                        sites_.sites[site],
                                        {neighbours_, degree},
                                        degrees_,
                                        graph_view{nearby_, near}});
    states_[site] = may_join ? state::occupied : state::blocked;
    if (!may_join) sites_.addable[site / 64] ^= 1ULL << site % 64;
    return may_join;
  }

  /// Unblocks the sites whose test could see the removed vertex.
  UDG_DETAIL_OUTLINED void note_removal(std::uint32_t site) const {
    const auto unblock = [&](std::uint32_t other) {
      states_[other] = state::empty;
      sites_.addable[other / 64] |= 1ULL << other % 64;
    };
    states_[site] = state::empty;
    for_each_neighbour(site, state::blocked, unblock);
    for_each_nearby(site, state::blocked, unblock);
    if (needs().hops < 2) return;
    for_each_neighbour(site, state::occupied, [&](std::uint32_t other) {
      for_each_neighbour(other, state::blocked, unblock);
    });
  }

 private:
  enum class state : std::uint8_t { empty, occupied, blocked };

  UDG_INLINE const guard_rules<Test>& rules() const {
    return *static_cast<const guard_rules<Test>*>(memory_.guard);
  }
  UDG_INLINE const test_needs& needs() const { return rules().needs; }

  template <std::invocable<std::uint32_t> Visit>
  UDG_INLINE void for_each_neighbour(std::uint32_t site, state wanted, Visit visit) const {
    const site_quad* quads = sites_.neighbours + std::size_t{site} * sites_.quads;
    for (std::uint32_t i = 0, end = needs().hops > 0 ? 4 * sites_.quads : 0; i < end; ++i) {
      const std::uint32_t other = quads[i / 4] >> i % 4 * 16 & 0xffff;
      if (states_[other] == wanted) visit(other);
    }
  }

  template <std::invocable<std::uint32_t> Visit>
  UDG_INLINE void for_each_nearby(std::uint32_t site, state wanted, Visit visit) const {
    const auto is_wanted = [&](std::uint32_t other) { return states_[other] == wanted; };
    if (needs().reach > 0) grid_.for_each_near(site, needs(), is_wanted, visit);
  }

  const anneal_memory& memory_;
  const window& sites_;
  plane_grid grid_;
  state* states_;
  packed_point* neighbours_;
  std::uint8_t* degrees_;
  packed_point* nearby_;
};

/// The links of a window, for a walker that asks the guard before it adds a site.
template <constraint_test Test>
struct guarded_links {
  static constexpr bool picks_in_pairs = false;
  static constexpr std::uint32_t move_cost = 8;  // A move is slow, as one lane runs the test.

  window_links plain;
  const site_guard<Test>* guard;

  template <kernel_team Team>
  UDG_INLINE bool admits(const Team& team, std::uint32_t site) const {
    return team.once([&] { return guard->admits(site); });
  }

  template <kernel_team Team>
  UDG_INLINE void add(const Team& team, std::uint8_t* degrees, std::size_t site, int change) const {
    team.add_at(degrees, plain.neighbours + site * plain.quads, plain.quads, change);
    if (change < 0) team.once([&] { guard->note_removal(site); });
  }
};

/// An annealing episode under a constraint. Its first graph must obey the constraint.
template <constraint_test Test>
class guarded_episode : public window_episode {
 public:
  /// The guard cannot read bit rows. Their cost is given as UINT32_MAX, so that no window gets
  /// them.
  UDG_KERNEL guarded_episode(arena& scratch, const anneal_memory& memory, const episode_plan& plan,
                             std::uint32_t)
      : window_episode(scratch, memory, plan, UINT32_MAX),
        guard_(scratch, memory, sites, plan.site_words()) {}

  template <kernel_team Team>
  UDG_DETAIL_OUTLINED walker_state begin(Team team) {
    const walker_state state = window_episode::begin(team);
    team.once([&] { guard_.reset(); });
    return state;
  }

  /// A hot graph drifts, so the window is moved to follow it. Moving the window forgets the best
  /// graph so far, so it is not done when annealing a batch, which must return that graph.
  template <kernel_team Team>
  UDG_INLINE anneal_leg leg(Team team, std::uint32_t number, walker_state& state) {
    const std::uint32_t legs_apart =
        heats() * swaps_between_windows * plan_.vertices / (plan_.cooling_swaps + 1) + 1;
    if (plan_.in_batch == nullptr && number > 0 && number + 2 < heats() &&
        number % legs_apart == 0) {
      state = recentre(team, state.last_added, state.occupied);
      team.once([&] { guard_.reset(); });
    }
    return window_episode::leg(team, number, state);
  }

  UDG_KERNEL guarded_links<Test> links() const { return {sites.links(), &guard_}; }

 private:
  static constexpr std::uint32_t swaps_between_windows = 8;  // for each vertex

  site_guard<Test> guard_;
};

}  // namespace udg::detail
