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

  UDG_KERNEL std::uint64_t* at(std::uint32_t n) const { return bits + std::size_t{n - low} * words; }
};

template <kernel_team Team>
class walker {
 public:
  /// A graph is saved if it has more edges than to_beat[n], which is then raised to them.
  UDG_KERNEL walker(const Team& team, const window& sites, std::uint32_t vertices, std::int32_t edges,
                    std::int32_t* to_beat, const snapshots& saved, std::uint64_t seed)
      : team_(team),
        degrees_(sites.degrees),
        addable_(sites.addable),
        removable_(sites.removable),
        neighbours_(sites.neighbours),
        quads_(sites.quads),
        blocks_(sites.blocks),
        to_beat_(to_beat),
        saved_(&saved),
        random_(seed),
        vertices_(vertices),
        edges_(edges),
        last_added_(sites.nowhere()),
        last_removed_(sites.nowhere()),
        scan_goal_(least(TUNE("SG", 8) * 16U, sites.blocks * TUNE("SF", 12))),
        add_bar_((edges / static_cast<std::int32_t>(vertices) + 1) << bar_bits),
        remove_bar_(add_bar_) {
    note();
  }

  UDG_KERNEL std::uint32_t vertices() const { return vertices_; }

  /// Goes to `size` vertices, then swaps a vertex for a site `swaps` times. Returns the moves made.
  /// The window must have two sites to spare at that size.
  UDG_KERNEL std::uint32_t dwell(std::uint32_t size, std::uint32_t swaps, const std::uint8_t* noise) {
    walker w = *this;  // in registers, where stores to the degrees cannot touch it
    const std::uint32_t moves = greatest(size, vertices_) - least(size, vertices_);
    while (w.vertices_ < size) w.flip<true>(w.find<true>(noise, w.random_.next()));
    while (w.vertices_ > size) w.flip<false>(w.find<false>(noise, w.random_.next()));
    if (size < 2) swaps = 0;
    for (std::uint32_t i = 0; i < swaps; ++i) {
      // Both sites are found before either flips, so that the two scans overlap in the processor.
      const std::uint64_t chance = w.random_.next();
      const std::uint32_t site = w.find<true>(noise, chance);
      const std::uint32_t vertex = w.find<false>(noise, chance >> 32);
      w.flip<true>(site);
      w.flip<false>(vertex);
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

  /// Scans from a random block for a site whose degree, with noise, passes a bar. The bar drifts so
  /// that a scan covers scan_goal_ / 16 blocks on average, whatever the size of the window.
  template <bool Add>
  UDG_INLINE std::uint32_t find(const std::uint8_t* noise, std::uint32_t chance) {
    std::int32_t& drifting = Add ? add_bar_ : remove_bar_;
    const std::uint64_t* allowed = Add ? addable_ : removable_;
    std::uint8_t bar = greatest(drifting, 0) >> bar_bits;
    std::size_t block = ((chance & 0x7fff) * blocks_ >> 16) * 2;
    std::size_t offset = chance >> 15 & (noise_tapes::period - 1);
    const auto passing = [&](std::size_t half) {
      const std::uint8_t* degrees = degrees_ + 64 * (block + half);
      const std::uint8_t* bytes = noise + offset + 64 * half;
      return (Add ? team_.at_least(degrees, bytes, bar) : team_.at_most(degrees, bytes, bar)) & allowed[block + half];
    };
    std::uint64_t first = passing(0);
    std::uint64_t second = passing(1);
    std::int32_t scanned = 24;
    for (std::uint32_t left = blocks_; (first | second) == 0; scanned += 32) {
      block = block + 2 == blocks_ ? 0 : block + 2;
      offset = (offset + 128) & (noise_tapes::period - 1);
      if ((left -= 2) == 0) {
        left = blocks_;
        bar += Add ? -1 : 1;
      }
      first = passing(0);
      second = passing(1);
    }
    drifting += (scanned - scan_goal_) * (Add ? -2 : 2);
    const std::uint64_t use_second = (first == 0) | ((second != 0) & chance);
    const std::uint64_t mask = first ^ ((first ^ second) & -use_second);
    return 64 * (block + use_second) + next_bit(mask, chance >> 26);
  }

  /// A flipped site is locked until the next flip of its kind, so that a move is not undone at once.
  template <bool Add>
  UDG_INLINE void flip(std::uint32_t site) {
    std::uint32_t& locked = Add ? last_added_ : last_removed_;
    edges_ += Add ? degrees_[site] : -degrees_[site];
    vertices_ += Add ? 1 : -1;
    team_.once([&] {
      (Add ? removable_ : addable_)[locked / 64] |= 1ULL << locked % 64;
      (Add ? addable_ : removable_)[site / 64] ^= 1ULL << site % 64;
    });
    locked = site;
    team_.add_at(degrees_, neighbours_ + std::size_t{site} * quads_, quads_, Add ? 1 : -1);
    note();
  }

  UDG_INLINE void note() const {
    if (edges_ <= to_beat_[vertices_]) [[likely]] {
      return;
    }
    team_.once([&] { to_beat_[vertices_] = edges_; });
    write_bits(saved_->at(vertices_));
  }

  UDG_KERNEL static void write_bits(const Team& team, std::uint64_t* bits, const std::uint64_t* removable,
                                    std::uint32_t blocks, std::uint32_t locked) {
    team_copy(team, bits, removable, blocks);
    if (locked < 64 * blocks) team.once([&] { bits[locked / 64] |= 1ULL << locked % 64; });
  }

  Team team_;
  std::uint8_t* degrees_;
  std::uint64_t* addable_;
  std::uint64_t* removable_;
  const site_quad* neighbours_;
  std::uint32_t quads_;
  std::uint32_t blocks_;
  std::int32_t* to_beat_;
  const snapshots* saved_;
  random_stream random_;
  std::uint32_t vertices_;
  std::int32_t edges_;
  std::uint32_t last_added_;
  std::uint32_t last_removed_;
  std::int32_t scan_goal_;
  std::int32_t add_bar_;  // in fixed point
  std::int32_t remove_bar_;
};

}  // namespace udg::detail
