#pragma once

// The annealing move: find a site by scanning degrees against noise, then flip it.

#include <cstddef>
#include <cstdint>

#include "udg/search/anneal/noise.hpp"
#include "udg/search/anneal/window.hpp"

namespace udg::detail {

/// Where a walker keeps its best graph at each size in [low, high], as a bit for each site.
struct snapshots {
  std::uint32_t low;
  std::uint32_t high;
  std::uint32_t words;  // for each size
  std::uint64_t* bits;

  UDG_KERNEL std::uint64_t* at(std::uint32_t n) const {
    return bits + std::size_t{n - low} * words;
  }
};

template <kernel_team Team>
class walker {
 public:
  /// A graph is saved if it has more edges than to_beat[n], which is then raised to them.
  UDG_KERNEL walker(const Team& team, const window& sites, std::uint32_t vertices,
                    std::int32_t edges, std::int32_t* to_beat, const snapshots& saved,
                    std::uint64_t seed)
      : team_(team),
        degrees_(sites.degrees),
        addable_(sites.addable),
        removable_(sites.removable),
        neighbours_(sites.neighbours),
        quads_(sites.bit_rows ? 0 : sites.quads),
        blocks_(sites.blocks),
        to_beat_(to_beat),
        saved_(&saved),
        random_(seed),
        vertices_(vertices),
        edges_(edges),
        last_added_(sites.nowhere()),
        last_removed_(sites.nowhere()),
        scan_credit_(scan_length(sites.blocks) * bar_gain / 16 + bar_gain / 2),
        add_bar_((edges / static_cast<std::int32_t>(vertices) + 1) << bar_bits),
        remove_bar_(add_bar_) {
    note();
  }

  UDG_KERNEL std::uint32_t vertices() const { return vertices_; }

  /// Goes to `size` vertices, then swaps a vertex for a site `swaps` times. Returns the moves made.
  /// The window must have two sites to spare at that size.
  UDG_KERNEL std::uint32_t dwell(std::uint32_t size, std::uint32_t swaps,
                                 const std::uint8_t* noise) {
    walker w = *this;  // in registers, where stores to the degrees cannot touch it
    const std::uint32_t moves = greatest(size, vertices_) - least(size, vertices_);
    while (w.vertices_ < size) w.flip<true>(w.find<true>(noise, w.random_.next()));
    while (w.vertices_ > size) w.flip<false>(w.find<false>(noise, w.random_.next()));
    if (size < 2) swaps = 0;
    std::uint64_t chance = w.random_.next();
    for (std::uint32_t i = 0; i < swaps; ++i) {
      // Drawn a swap ahead, so that no scan waits for it.
      const std::uint64_t next_chance = w.random_.next();
      const std::uint32_t site = w.find<true>(noise, chance);
      w.swap(site, w.find<false>(noise, chance >> 32));
      chance = next_chance;
    }
    *this = w;
    return moves + 2 * swaps;
  }

  /// Writes a bit for each occupied site.
  UDG_INLINE void write_bits(std::uint64_t* bits) const {
    write_bits(team_, bits, removable_, blocks_, last_added_);
  }

 private:
  static constexpr int bar_bits = 12;
  static constexpr int bar_gain = 32;

  /// In sixteenths of a block. Longer scans choose better, and shorter ones are faster.
  UDG_KERNEL static std::uint32_t scan_length(std::uint32_t blocks) {
    return least(least(64 + 20 * (greatest(blocks, 10U) - 10), 256U), 12 * blocks);
  }

  template <bool Add>
  UDG_INLINE std::uint64_t passing(std::size_t block, const std::uint8_t* noise,
                                   std::uint8_t bar) const {
    const std::size_t at = 64 * block;
    return Add ? team_.at_least(degrees_ + at, noise + at, bar) & addable_[block]
               : team_.at_most(degrees_ + at, noise + at, bar) & removable_[block];
  }

  /// Scans from a random block for a site whose degree, with noise, passes a bar. The bar drifts so
  /// that a scan covers scan_credit_ / bar_gain blocks on average, whatever the size of the window.
  template <bool Add>
  UDG_INLINE std::uint32_t find(const std::uint8_t* noise, std::uint32_t chance) {
    std::int32_t& drifting = Add ? add_bar_ : remove_bar_;

    std::size_t block = ((chance & 0x7fff) * blocks_ >> 16) * 2;
    noise += chance >> 15 & (noise_tapes::period - 1);
    std::uint64_t first = 0;
    std::uint64_t second = 0;

    for (std::int32_t bar = greatest(drifting, 0) >> bar_bits;; bar += Add ? -1 : 1) {
      std::size_t left = blocks_;
      do {
        block = (block == 0 ? blocks_ : block) - 2;
        first = passing<Add>(block, noise, bar);
        second = passing<Add>(block + 1, noise, bar);
        left -= 2;
      } while ((first | second) == 0 && left != 0);
      drifting += static_cast<std::int32_t>(blocks_ - left) * (Add ? -bar_gain : bar_gain);
      if ((first | second) != 0) [[likely]] {
        break;
      }
    }
    drifting += Add ? scan_credit_ : -scan_credit_;
    const std::uint64_t use_second = (first == 0) | ((second != 0) & chance);
    const std::uint64_t mask = first ^ ((first ^ second) & -use_second);
    return 64 * (block + use_second) + next_bit(mask, chance >> 26);
  }

  template <bool Add>
  UDG_INLINE void flip(std::uint32_t site) {
    book<Add>(site, degrees_[site]);
    if (quads_ != 0) {
      team_.add_at(degrees_, neighbours_ + std::size_t{site} * quads_, quads_, Add ? 1 : -1);
      return;
    }
    const std::uint64_t* row = bit_row(site);
    for (std::size_t block = 0; block < blocks_; ++block) {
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
    book<true>(site, degrees_[site]);
    book<false>(vertex, degrees_[vertex] + (up[vertex / 64] >> vertex % 64 & 1));
    for (std::size_t block = 0; block < blocks_; block += 2) {
      team_.add_masked(degrees_ + 64 * block, up[block], down[block]);
      team_.add_masked(degrees_ + 64 * block + 64, up[block + 1], down[block + 1]);
    }
  }

  UDG_INLINE const std::uint64_t* bit_row(std::size_t site) const {
    return neighbours_ + site * blocks_;
  }

  /// A flipped site is locked until the next flip of its kind, so that a move is not undone at
  /// once.
  template <bool Add>
  UDG_INLINE void book(std::uint32_t site, std::int32_t degree) {
    std::uint32_t& locked = Add ? last_added_ : last_removed_;
    edges_ += Add ? degree : -degree;
    vertices_ = Add ? vertices_ + 1 : vertices_ - 1;
    team_.once([&] {
      (Add ? removable_ : addable_)[locked / 64] |= 1ULL << locked % 64;
      (Add ? addable_ : removable_)[site / 64] ^= 1ULL << site % 64;
    });
    locked = site;
    note();
  }

  UDG_INLINE void note() const {
    if (edges_ <= to_beat_[vertices_]) [[likely]] {
      return;
    }
    team_.once([&] { to_beat_[vertices_] = edges_; });
    write_bits(saved_->at(vertices_));
  }

  UDG_KERNEL static void write_bits(Team team, std::uint64_t* bits, const std::uint64_t* removable,
                                    std::uint32_t blocks, std::uint32_t locked) {
    team_copy(team, bits, removable, blocks);
    if (locked < 64 * blocks) team.once([&] { bits[locked / 64] |= 1ULL << locked % 64; });
  }

  Team team_;
  std::uint8_t* degrees_;
  std::uint64_t* addable_;
  std::uint64_t* removable_;
  const std::uint64_t* neighbours_;
  std::uint32_t quads_;  // 0 for bit rows
  std::uint32_t blocks_;
  std::int32_t* to_beat_;
  const snapshots* saved_;
  random_stream random_;
  std::uint32_t vertices_;
  std::int32_t edges_;
  std::uint32_t last_added_;
  std::uint32_t last_removed_;
  std::int32_t scan_credit_;
  std::int32_t add_bar_;  // in fixed point
  std::int32_t remove_bar_;
};

}  // namespace udg::detail
