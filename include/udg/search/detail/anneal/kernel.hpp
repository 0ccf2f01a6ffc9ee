#pragma once

// The one kernel of annealing. It takes a walker through the legs of an episode, on the movable
// sites that the episode supplies: a window round a small graph, or a shell along a large one.

#include <concepts>
#include <cstddef>
#include <cstdint>

#include "udg/backend/detail/slices.hpp"
#include "udg/batch/detail/fault.hpp"
#include "udg/batch/views.hpp"
#include "udg/search/detail/anneal/walker.hpp"

namespace udg::detail {

/// The memory that the episodes of a launch share. Their plans hold places in it, in bytes.
struct anneal_memory {
  lattice_view lattice;
  const unsigned char* inputs = nullptr;
  unsigned char* store = nullptr;    // outlives the scratch
  std::uint64_t* tallies = nullptr;  // start at zero
  fault_view faults{};
  const void* guard = nullptr;  // see guard_rules

  template <class T>
  UDG_KERNEL const T* input(std::size_t place) const {
    return reinterpret_cast<const T*>(inputs + place);
  }
  template <class T>
  UDG_KERNEL T* stored(std::size_t place) const {
    return store == nullptr ? nullptr : reinterpret_cast<T*>(store + place);
  }
};

/// Models: window_episode, guarded_episode and shell_stage. Only its `memo` and its arrays outlive
/// a launch.
template <class Episode>
concept anneal_episode =
    std::constructible_from<Episode, arena&, const anneal_memory&, typename Episode::plan_type,
                            std::uint32_t> &&
    requires(Episode& episode, const backend_team& team, walker_state& state, slice& left) {
      { episode.prepare(team, left) } -> std::same_as<bool>;
      { episode.begin(team) } -> std::same_as<walker_state>;
      episode.resume(episode.memo);
      { episode.legs() } -> std::same_as<std::uint32_t>;
      { episode.leg(team, 0U, state) } -> std::same_as<anneal_leg>;
      { episode.links() } -> site_links;
      { episode.saved() } -> std::same_as<snapshots>;
      episode.finish(team, 0U, state, 0U);
    };

template <anneal_episode Episode>
struct anneal_kernel {
  anneal_memory memory;
  noise_tapes noise;
  const typename Episode::plan_type* plans;

  struct progress {
    decltype(Episode::memo) memo;
    bool has_begun = false;
    walker_state walker{random_stream(0), 0, 0, 0, 0, 0, 0};
    std::uint32_t leg = 0;
    anneal_leg plan{};        // of that leg
    std::uint32_t swaps = 0;  // made in it
    std::uint64_t moves = 0;
  };

  static arena needs(const lattice_view& lattice, const typename Episode::plan_type& plan) {
    arena scratch;
    scratch.take<progress>(1);
    const anneal_memory none{lattice};
    [[maybe_unused]] const Episode sized(scratch, none, plan, 1);
    return scratch;
  }

  template <kernel_team Team>
  UDG_INLINE bool operator()(const Team& team, std::size_t index, arena scratch,
                             slice& left) const {
    auto* paused = scratch.take<progress>(1);
    Episode episode(scratch, memory, plans[index], Team::masked_add_cost);
    progress at = left.resumes ? *paused : progress{episode.memo};
    episode.resume(at.memo);
    const auto pause = [&] {
      at.memo = episode.memo;
      team.once([&] { *paused = at; });
      return false;
    };
    if (!at.has_begun) {
      if (!episode.prepare(plain(team), left)) return pause();
      at.walker = episode.begin(plain(team));
      at.has_begun = true;
    }
    const snapshots saved = episode.saved();
    for (const std::uint32_t legs = episode.legs(); at.leg < legs;) {
      if (left.moves <= 0) return pause();
      if (at.swaps == 0) at.plan = episode.leg(plain(team), at.leg, at.walker);
      const anneal_leg leg = at.plan;
      const auto links = episode.links();
      const std::uint32_t scan = least(leg.scan, 12 * episode.sites.blocks);
      // Long scans overshoot, and take far longer.
      const std::uint32_t cost = links.move_cost + scan / 512 * 8;
      // A walker that draws ahead cannot pause within a leg, and its legs are short.
      const std::uint32_t swaps =
          links.picks_in_pairs
              ? leg.swaps
              : least<std::int64_t>(leg.swaps - at.swaps, left.moves / (2 * cost) + 1);
      // A guard may have kept it short of its size, and a pause must not give it another try.
      const std::int64_t first_size = at.swaps == 0 ? leg.size : at.walker.occupied;
      const std::int64_t growth = first_size - at.walker.occupied;
      const std::int64_t moves = greatest(growth, -growth) + 2 * std::int64_t{swaps};
      at.walker = walker(team, episode.sites, links, saved, at.walker, scan)
                      .walk(first_size, leg.size, swaps, noise.at(leg.heat));
      at.moves += moves;
      left.moves -= moves * cost;
      at.swaps = at.swaps + swaps == leg.swaps ? 0 : at.swaps + swaps;
      at.leg += at.swaps == 0;
    }
    episode.finish(plain(team), index, at.walker, at.moves);
    return true;
  }
};

}  // namespace udg::detail
