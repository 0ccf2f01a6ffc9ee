#pragma once

// The annealing move: pick a site, then flip it.

#include <concepts>
#include <cstddef>
#include <cstdint>

#include "udg/search/detail/anneal/picker.hpp"

namespace udg::detail {

/// So many swaps at one size, heat and length of scan.
struct anneal_leg {
  std::int64_t
      size;  // in occupied sites; each side needs one to pick beside the one that is locked
  std::uint32_t swaps;
  std::uint32_t heat;  // see noise_tapes
  std::uint32_t scan;  // see site_picker
};

/// Where a walker keeps its best graph at each of some sizes, as a bit for each site.
struct snapshots {
  std::uint32_t low;
  std::uint32_t sizes;
  std::uint32_t words;  // for each size
  std::uint64_t* bits;
  std::int32_t* to_beat;  // for each size; a graph that is saved raises it to its own edges

  UDG_KERNEL std::uint64_t* at(std::uint32_t n) const {
    return bits + std::size_t{n - low} * words;
  }
};

/// Which degrees a flip changes. Models: window_links, guarded_links and shell_links.
template <class Links>
concept site_links = requires(const Links& links, const backend_team& team, std::uint8_t* degrees) {
  links.add(team, degrees, 0U, 1);
  { Links::picks_in_pairs } -> std::convertible_to<bool>;
  { Links::move_cost } -> std::convertible_to<std::uint32_t>;
};

/// It lives for one leg, in registers.
template <kernel_team Team, site_links Links>
class walker {
 public:
  UDG_INLINE walker(const Team& team, const site_arrays& sites, const Links& links,
                    const snapshots& saved, const walker_state& state, std::uint32_t scan_length)
      : team_(team),
        picker_(team, sites, state, scan_length),
        links_(links),
        degrees_(sites.degrees),
        low_(saved.low),
        sizes_(saved.sizes),
        to_beat_(saved.to_beat),
        sites_(&sites),
        saved_(&saved),
        random_(state.random),
        occupied_(state.occupied),
        edges_(state.edges) {
    save_if_best();
  }

  /// Goes to `first_size`, then swaps a vertex for a site `swaps` times. A guarded walker that is
  /// short of `size` keeps what it can add. Returns where it then stands.
  UDG_INLINE walker_state walk(std::uint32_t first_size, std::uint32_t size, std::uint32_t swaps,
                               const std::uint8_t* noise) {
    while (occupied_ < first_size && add_one(noise)) continue;
    while (occupied_ > first_size) flip<false>(pick<false>(noise, random_.next()));
    if constexpr (is_guarded) {
      for (; swaps > 0; --swaps) {
        const bool catches_up = add_one(noise) && occupied_ <= size;
        if (!catches_up && occupied_ > 1) flip<false>(pick<false>(noise, random_.next()));
      }
    } else if constexpr (Links::picks_in_pairs) {
      // Drawn a swap ahead, so that no scan waits for it.
      for (std::uint64_t chance = random_.next(); swaps > 0; --swaps) {
        const std::uint64_t next_chance = random_.next();
        const std::uint32_t site = pick<true>(noise, chance);
        swap(site, pick<false>(noise, chance >> 32));
        chance = next_chance;
      }
    } else {
      for (; swaps > 0; --swaps) {
        const std::uint64_t chance = random_.next();
        flip<true>(pick<true>(noise, chance));
        flip<false>(pick<false>(noise, chance >> 32));
      }
    }
    return picker_.state(random_, occupied_, edges_);
  }

 private:
  static constexpr bool is_guarded =
      requires(const Links& links, const Team& team) { links.admits(team, 0U); };

  /// A guard may leave no site to add.
  UDG_INLINE bool add_one(const std::uint8_t* noise) {
    std::uint32_t site = pick<true>(noise, random_.next());
    if constexpr (is_guarded) {
      while (site != picker_.nowhere() && !links_.admits(team_, site))
        site = pick<true>(noise, random_.next());
      if (site == picker_.nowhere()) return false;
    }
    flip<true>(site);
    return true;
  }

  template <bool Add>
  UDG_INLINE std::uint32_t pick(const std::uint8_t* noise, std::uint32_t chance) {
    return picker_.template pick<Add>(noise, chance);
  }

  template <bool Add>
  UDG_INLINE void flip(std::uint32_t site) {
    count_flip<Add>(site, degrees_[site]);
    links_.add(team_, degrees_, site, Add ? 1 : -1);
  }

  /// flip<true>(site), then flip<false>(vertex); with bit rows, in one pass over the degrees.
  UDG_INLINE void swap(std::uint32_t site, std::uint32_t vertex) {
    if (!links_.has_bit_rows()) {
      flip<true>(site);
      flip<false>(vertex);
      return;
    }
    count_flip<true>(site, degrees_[site]);
    count_flip<false>(vertex, degrees_[vertex] + links_.joins(site, vertex));
    links_.swap(team_, degrees_, site, vertex);
  }

  template <bool Add>
  UDG_INLINE void count_flip(std::uint32_t site, std::int32_t degree) {
    edges_ += Add ? degree : -degree;
    occupied_ = Add ? occupied_ + 1 : occupied_ - 1;
    picker_.template mark<Add>(site);
    save_if_best();
  }

  UDG_INLINE void save_if_best() const {
    const std::uint32_t slot = occupied_ - low_;
    if (slot >= sizes_ || edges_ <= to_beat_[slot]) [[likely]] {
      return;
    }
    team_.once([&] { to_beat_[slot] = edges_; });
    sites_->write_occupied(team_, picker_.last_added(), saved_->at(occupied_));
  }

  Team team_;
  site_picker<Team> picker_;
  Links links_;
  std::uint8_t* degrees_;
  std::uint32_t low_;
  std::uint32_t sizes_;
  std::int32_t* to_beat_;
  const site_arrays* sites_;
  const snapshots* saved_;
  random_stream random_;
  std::uint32_t occupied_;
  std::int32_t edges_;  // under a group, only its changes have a meaning: those for each map
};

}  // namespace udg::detail
