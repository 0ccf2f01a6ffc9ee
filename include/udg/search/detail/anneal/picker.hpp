#pragma once

// How annealing chooses: it scans degrees against noise, 64 sites at a time.

#include <cstddef>
#include <cstdint>

#include "udg/backend/detail/buffer.hpp"
#include "udg/backend/team.hpp"
#include "udg/search/detail/anneal/noise.hpp"

namespace udg::detail {

/// The arrays that every move reads. Sites come in an even number of blocks of 64, and both masks
/// have one more word, which is spare.
struct site_arrays {
  std::uint8_t* degrees;
  std::uint64_t* addable;
  std::uint64_t* removable;
  std::uint32_t blocks = 0;

  UDG_KERNEL site_arrays(arena& scratch, std::uint32_t most_blocks, std::uint32_t spare_degrees)
      : degrees(scratch.take_hot<std::uint8_t>(64 * most_blocks + spare_degrees)),
        addable(scratch.take_hot<std::uint64_t>(most_blocks + 1)),
        removable(scratch.take_hot<std::uint64_t>(most_blocks + 1)) {}

  /// Writes a bit for each occupied site. The one that was added last is not removable yet.
  template <kernel_team Team>
  UDG_KERNEL void write_occupied(Team team, std::uint32_t last_added, std::uint64_t* bits) const {
    team_copy(team, bits, removable, blocks);
    if (last_added < 64 * blocks)
      team.once([&] { bits[last_added / 64] |= 1ULL << last_added % 64; });
  }
};

/// All of a walker that is not in an array, so that a later launch can go on with it.
struct walker_state {
  static constexpr int bar_bits = 12;

  random_stream random;
  std::uint32_t occupied;
  std::int32_t edges;
  std::uint32_t last_added;  // see site_picker::mark()
  std::uint32_t last_removed;
  std::int32_t add_bar;  // in fixed point
  std::int32_t remove_bar;

  UDG_KERNEL static walker_state at_start(const site_arrays& sites, std::uint32_t occupied,
                                          std::int32_t edges, std::int32_t bar,
                                          std::uint64_t seed) {
    const std::uint32_t nowhere = 64 * sites.blocks;
    return {random_stream(seed), occupied,       edges, nowhere, nowhere,
            bar << bar_bits,     bar << bar_bits};
  }
};

/// Picks an empty site with weight e^{degree/T}, or an occupied one with weight e^{−degree/T}.
template <kernel_team Team>
class site_picker {
 public:
  /// Longer scans choose better. Their mean length is given in sixteenths of a block.
  UDG_INLINE site_picker(const Team& team, const site_arrays& sites, const walker_state& state,
                         std::uint32_t scan_length)
      : team_(team),
        degrees_(sites.degrees),
        addable_(sites.addable),
        removable_(sites.removable),
        blocks_(sites.blocks),
        last_added_(state.last_added),
        last_removed_(state.last_removed),
        scan_credit_(static_cast<std::int32_t>(scan_length) * bar_gain / 16 + bar_gain / 2),
        add_bar_(state.add_bar),
        remove_bar_(state.remove_bar) {}

  UDG_INLINE walker_state state(random_stream random, std::uint32_t occupied,
                                std::int32_t edges) const {
    return {random, occupied, edges, last_added_, last_removed_, add_bar_, remove_bar_};
  }

  UDG_INLINE std::uint32_t nowhere() const { return 64 * blocks_; }
  UDG_INLINE std::uint32_t last_added() const { return last_added_; }

  /// Scans from a random block for a site whose degree, with noise, passes a bar. The bar drifts so
  /// that scans keep their mean length, whatever the number of sites. If none can be added, it
  /// returns nowhere().
  template <bool Add>
  UDG_INLINE std::uint32_t pick(const std::uint8_t* noise, std::uint32_t chance) {
    std::int32_t& drifting = Add ? add_bar_ : remove_bar_;
    const dice roll{chance};
    std::size_t block = roll.even_block(blocks_);
    noise += roll.noise_offset();
    std::uint64_t first = 0;
    std::uint64_t second = 0;

    drifting = least(greatest(drifting, 0), highest_bar);
    for (std::int32_t bar = drifting >> bar_bits;; bar += Add ? -1 : 1) {
      std::size_t left = blocks_;
      do {
        block = (block == 0 ? blocks_ : block) - 2;
        const std::uint8_t* tape = noise + 64 * block % noise_tapes::reach;
        first = passing<Add>(block, tape, bar);
        second = passing<Add>(block + 1, tape + 64, bar);
        left -= 2;
      } while ((first | second) == 0 && left != 0);
      drifting += static_cast<std::int32_t>(blocks_ - left) * (Add ? -bar_gain : bar_gain);
      if ((first | second) != 0) [[likely]] {
        break;
      }
      if (Add && bar == 0) return nowhere();
    }
    drifting += Add ? scan_credit_ : -scan_credit_;
    const std::uint64_t use_second = (first == 0) | ((second != 0) & roll.coin());
    const std::uint64_t mask = first ^ ((first ^ second) & -use_second);
    return 64 * (block + use_second) + next_bit(mask, roll.first_bit());
  }

  /// Notes a flip. The site is locked until the next flip of its kind, so that a move is not undone
  /// at once.
  template <bool Add>
  UDG_INLINE void mark(std::uint32_t site) {
    std::uint32_t& locked = Add ? last_added_ : last_removed_;
    team_.once([&] {
      (Add ? removable_ : addable_)[locked / 64] |= 1ULL << locked % 64;
      (Add ? addable_ : removable_)[site / 64] ^= 1ULL << site % 64;
    });
    locked = site;
  }

 private:
  static constexpr int bar_bits = walker_state::bar_bits;
  static constexpr int bar_gain = 32;
  static constexpr std::int32_t highest_bar = 255 << bar_bits;

  /// The four choices of a pick, from the bits of one random word.
  struct dice {
    std::uint32_t bits;

    UDG_INLINE std::size_t even_block(std::uint32_t blocks) const {
      return ((bits & 0x7fff) * blocks >> 16) * 2;
    }
    UDG_INLINE std::uint32_t noise_offset() const { return bits >> 15 & (noise_tapes::period - 1); }
    UDG_INLINE std::uint32_t first_bit() const { return bits >> 26; }
    UDG_INLINE std::uint32_t coin() const { return bits & 1; }
  };

  template <bool Add>
  UDG_INLINE std::uint64_t passing(std::size_t block, const std::uint8_t* noise,
                                   std::uint8_t bar) const {
    return Add ? team_.at_least(degrees_ + 64 * block, noise, bar) & addable_[block]
               : team_.at_most(degrees_ + 64 * block, noise, bar) & removable_[block];
  }

  Team team_;
  const std::uint8_t* degrees_;
  std::uint64_t* addable_;
  std::uint64_t* removable_;
  std::uint32_t blocks_;
  std::uint32_t last_added_;
  std::uint32_t last_removed_;
  std::int32_t scan_credit_;
  std::int32_t add_bar_;
  std::int32_t remove_bar_;
};

}  // namespace udg::detail
