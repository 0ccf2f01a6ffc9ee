#pragma once

// The annealing move in a window: pick a site, then flip it.

#include <cstddef>
#include <cstdint>

#include "udg/search/detail/anneal/picker.hpp"
#include "udg/search/detail/anneal/window.hpp"

namespace udg::detail {

template <kernel_team Team>
class walker {
 public:
  /// A graph is saved if it has more edges than to_beat[n], which is then raised to them.
  UDG_KERNEL walker(const Team& team, const window& sites, const walker_state& state,
                    std::int32_t* to_beat, const snapshots& saved)
      : team_(team),
        degrees_(sites.degrees),
        picker_(team, sites, state),
        neighbours_(sites.neighbours),
        quads_(sites.bit_rows<Team>() ? 0 : sites.quads),
        to_beat_(to_beat),
        saved_(&saved),
        random_(state.random),
        vertices_(state.occupied),
        edges_(state.edges) {
    picker_.set_scan_length(scan_length(sites.blocks));
    save_if_best();
  }

  UDG_KERNEL walker_state state() const { return picker_.state(random_, vertices_, edges_); }
  UDG_KERNEL std::uint32_t vertices() const { return vertices_; }

  /// Goes to `size` vertices, then swaps a vertex for a site `swaps` times. Returns the moves made.
  /// The window must have two sites to spare at that size.
  UDG_INLINE std::uint32_t swap_at(std::uint32_t size, std::uint32_t swaps,
                                   const std::uint8_t* noise) {
    walker w = *this;  // in registers, where stores to the degrees cannot touch it
    const std::uint32_t moves = greatest(size, vertices_) - least(size, vertices_);
    while (w.vertices_ < size) w.flip<true>(w.picker_.template pick<true>(noise, w.random_.next()));
    while (w.vertices_ > size)
      w.flip<false>(w.picker_.template pick<false>(noise, w.random_.next()));
    if (size < 2) swaps = 0;
    std::uint64_t chance = w.random_.next();
    for (std::uint32_t i = 0; i < swaps; ++i) {
      // Drawn a swap ahead, so that no scan waits for it.
      const std::uint64_t next_chance = w.random_.next();
      const std::uint32_t site = w.picker_.template pick<true>(noise, chance);
      w.swap(site, w.picker_.template pick<false>(noise, chance >> 32));
      chance = next_chance;
    }
    *this = w;
    return moves + 2 * swaps;
  }

  /// Writes a bit for each occupied site.
  UDG_INLINE void write_bits(std::uint64_t* bits) const { picker_.write_bits(bits); }

 private:
  /// In sixteenths of a block. Longer scans choose better, and shorter ones are faster.
  UDG_KERNEL static std::uint32_t scan_length(std::uint32_t blocks) {
    return least(least(64 + 20 * (greatest(blocks, 10U) - 10), 256U), 12 * blocks);
  }

  template <bool Add>
  UDG_INLINE void flip(std::uint32_t site) {
    count_flip<Add>(site, degrees_[site]);
    if (quads_ != 0) {
      team_.add_at(degrees_, neighbours_ + std::size_t{site} * quads_, quads_, Add ? 1 : -1);
      return;
    }
    const std::uint64_t* row = bit_row(site);
    for (std::size_t block = 0; block < picker_.blocks(); ++block) {
      team_.add_masked(degrees_ + 64 * block, Add ? row[block] : 0, Add ? 0 : row[block]);
    }
  }

  /// flip<true>(site), then flip<false>(vertex); with bit rows, in one pass over the degrees.
  UDG_INLINE void swap(std::uint32_t site, std::uint32_t vertex) {
    if (quads_ != 0) {
      flip<true>(site);
      flip<false>(vertex);
      return;
    }
    const std::uint64_t* up = bit_row(site);
    const std::uint64_t* down = bit_row(vertex);
    count_flip<true>(site, degrees_[site]);
    count_flip<false>(vertex, degrees_[vertex] + (up[vertex / 64] >> vertex % 64 & 1));
    for (std::size_t block = 0; block < picker_.blocks(); block += 2) {
      team_.add_masked(degrees_ + 64 * block, up[block], down[block]);
      team_.add_masked(degrees_ + 64 * block + 64, up[block + 1], down[block + 1]);
    }
  }

  UDG_INLINE const std::uint64_t* bit_row(std::size_t site) const {
    return neighbours_ + site * picker_.blocks();
  }

  template <bool Add>
  UDG_INLINE void count_flip(std::uint32_t site, std::int32_t degree) {
    edges_ += Add ? degree : -degree;
    vertices_ = Add ? vertices_ + 1 : vertices_ - 1;
    picker_.template mark<Add>(site);
    save_if_best();
  }

  UDG_INLINE void save_if_best() const {
    if (edges_ <= to_beat_[vertices_]) [[likely]] {
      return;
    }
    team_.once([&] { to_beat_[vertices_] = edges_; });
    write_bits(saved_->at(vertices_));
  }

  Team team_;
  std::uint8_t* degrees_;
  site_picker<Team> picker_;
  const std::uint64_t* neighbours_;
  std::uint32_t quads_;  // 0 for bit rows
  std::int32_t* to_beat_;
  const snapshots* saved_;
  random_stream random_;
  std::uint32_t vertices_;
  std::int32_t edges_;
};

}  // namespace udg::detail
