#pragma once

#include <cstddef>
#include <cstdint>

#include "udg/backend/vector_choice.hpp"
#include "udg/batch/detail/site_table.hpp"
#include "udg/random.hpp"
#include "udg/search/detail/anneal/walker.hpp"

namespace udg::detail {

/// The neighbours of each site of a window. A move changes the degree byte of each neighbour. In a
/// small window the neighbours are a row of bits, which changes a whole block of degrees at once.
struct window_links {
  /// In a window, a scan does better to run beside another than to see its flip.
  static constexpr bool picks_in_pairs = true;
  static constexpr std::uint32_t move_cost = 1;

  const std::uint64_t* neighbours;  // for each site, `quads` site_quads, or a row of `blocks` words
  std::uint32_t quads;              // 0 for bit rows
  std::uint32_t blocks;

  UDG_INLINE bool has_bit_rows() const { return quads == 0; }

  template <kernel_team Team>
  UDG_INLINE void add(const Team& team, std::uint8_t* degrees, std::size_t site, int change) const {
    if (!has_bit_rows()) return team.add_at(degrees, neighbours + site * quads, quads, change);
    const std::uint64_t* row = neighbours + site * blocks;
    for (std::size_t block = 0; block < blocks; ++block)
      team.add_masked(degrees + 64 * block, change > 0 ? row[block] : 0,
                      change > 0 ? 0 : row[block]);
  }

  /// These two need bit rows.
  UDG_INLINE std::int32_t joins(std::size_t site, std::uint32_t other) const {
    return neighbours[site * blocks + other / 64] >> other % 64 & 1;
  }
  template <kernel_team Team>
  UDG_INLINE void swap(const Team& team, std::uint8_t* degrees, std::size_t site,
                       std::size_t vertex) const {
    const std::uint64_t* up = neighbours + site * blocks;
    const std::uint64_t* down = neighbours + vertex * blocks;
    for (std::size_t block = 0; block < blocks; block += 2) {
      team.add_masked(degrees + 64 * block, up[block], down[block]);
      team.add_masked(degrees + 64 * block + 64, up[block + 1], down[block + 1]);
    }
  }
};

/// The part of the lattice where a walker moves: a graph and the best-connected sites around it, in
/// random order, with a table of each site's neighbours. Sites come in blocks of 64.
struct window : site_arrays {
  static constexpr std::uint32_t most_sites = 60'000;  // site numbers have 16 bits
  static constexpr std::uint32_t most_row_blocks = 24;

  UDG_KERNEL static std::uint32_t capacity_for(std::uint32_t vertices) {
    return round_up(least(vertices * 5 / 2 + 300, most_sites), 128);
  }

  /// `site_memory` has room for capacity_for(vertices) points, and outlives the scratch.
  UDG_KERNEL window(arena& scratch, const lattice_view& lattice, std::uint32_t vertices,
                    packed_point* site_memory, std::uint32_t masked_add_cost)
      : site_arrays(scratch, capacity_for(vertices) / 64, 256),
        sites(site_memory),
        quads((lattice.unit_count() + 3) / 4),
        neighbours(scratch.take<std::uint64_t>(neighbour_words(capacity_for(vertices), quads))),
        table(scratch, site_table::neighbourhood(vertices, lattice)),
        longest_row_(longest_row(quads, masked_add_cost)),
        order_(scratch.take<std::uint32_t>(capacity_for(vertices) + 1)),
        numbers_(scratch.take<std::uint16_t>(site_table::neighbourhood(vertices, lattice) + 1)),
        histogram_(scratch.take<std::uint32_t>(256)) {}

  /// Centres the window on `g`, which must not lie in `table`. Returns the graph's edges.
  template <kernel_team Team>
  UDG_KERNEL std::int32_t build(const Team& team, const lattice_view& lattice, graph_view g,
                                std::uint64_t seed) {
    table.load(team, lattice, g);
    team_fill(team, histogram_, 256, 0U);
    resize(team.once([&] { return choose_sites(g.size(), seed); }));
    number_sites(team, g.size());
    link_sites(team, lattice);
    return team.reduce(
               g.size(), 0, [&](std::size_t v) { return table.degree(v + 1); }, sum_of{}) /
           2;
  }

  /// A window whose arrays were built in an earlier launch needs only this.
  UDG_KERNEL void resize(std::uint32_t count) {
    size = count;
    blocks = round_up(size, 128) / 64;
  }

  /// In a small window, adding a row of bits to all degrees is faster than visiting the neighbours.
  /// Both ways give the same moves.
  UDG_KERNEL bool bit_rows() const { return blocks <= longest_row_; }
  UDG_KERNEL window_links links() const { return {neighbours, bit_rows() ? 0 : quads, blocks}; }

  /// A site number that no scan reaches. Neighbours outside the window point just past it.
  UDG_KERNEL std::uint32_t nowhere() const { return 64 * blocks; }

  packed_point* sites;
  std::uint32_t quads;        // of neighbours, for each site
  std::uint64_t* neighbours;  // see window_links
  site_table table;
  std::uint32_t size = 0;

 private:
  UDG_KERNEL static std::uint32_t longest_row(std::uint32_t quads, std::uint32_t masked_add_cost) {
    return least(most_row_blocks, 5 * quads / masked_add_cost);
  }

  UDG_KERNEL static std::uint32_t neighbour_words(std::uint32_t capacity, std::uint32_t quads) {
    const std::uint32_t row = least(capacity / 64, longest_row(quads, least_masked_add_cost));
    return greatest(capacity * quads, 64 * row * row) + 1;
  }

  UDG_KERNEL std::uint32_t choose_sites(std::uint32_t n, std::uint64_t seed) const {
    const site_table all = table;
    for (std::uint32_t site = n + 1; site <= all.size(); ++site) ++histogram_[all.degree(site)];
    std::uint32_t room = least(capacity_for(n), all.size()) - n;
    std::uint32_t cutoff = 255;
    for (; cutoff > 1 && histogram_[cutoff] <= room; --cutoff) room -= histogram_[cutoff];

    // Knuth's selection sampling takes exactly `room` of the sites at the cutoff.
    random_stream random(seed);
    std::uint32_t undecided = histogram_[cutoff];
    std::uint32_t count = 0;
    for (std::uint32_t site = 1; site <= all.size(); ++site) {
      const std::uint32_t degree = site <= n ? 256 : all.degree(site);
      const std::uint32_t lucky = (degree == cutoff) & (random.below(undecided) < room);
      undecided -= degree == cutoff;
      room -= lucky;
      order_[count] = site;
      count += lucky | (degree > cutoff);
    }
    for (std::uint32_t i = count; i > 1; --i) {
      const std::uint32_t j = random.below(i);
      const std::uint32_t moved = order_[j];
      order_[j] = order_[i - 1];
      order_[i - 1] = moved;
    }
    return count;
  }

  template <kernel_team Team>
  UDG_KERNEL void number_sites(const Team& team, std::uint32_t n) const {
    team_fill(team, numbers_, table.size() + 1, std::uint16_t{0xffff});
    team.for_each(size, [&](std::size_t i) {
      numbers_[order_[i]] = i;
      sites[i] = table.point(order_[i]);
      degrees[i] = table.degree(order_[i]);
    });
    team.for_each(blocks + 1, [&](std::uint32_t block) {
      std::uint64_t present = 0;
      std::uint64_t occupied = 0;
      for (std::uint32_t i = 64 * block; i < least(size, 64 * block + 64); ++i) {
        present |= 1ULL << i % 64;
        occupied |= std::uint64_t{order_[i] <= n} << i % 64;
      }
      removable[block] = occupied;
      addable[block] = present ^ occupied;
    });
  }

  template <kernel_team Team>
  UDG_KERNEL void link_sites(const Team& team, const lattice_view& lattice) const {
    const packed_point* units = lattice.tables_->units;
    const std::uint32_t unit_count = lattice.unit_count();
    team.for_each(size, [=, self = *this, outside = nowhere()](std::size_t i) {
      const packed_point p = self.sites[i];
      if (self.bit_rows()) {
        std::uint64_t row[most_row_blocks + 1] = {};
        for (std::uint32_t u = 0; u < unit_count; ++u) {
          const std::uint32_t site =
              least<std::uint32_t>(self.numbers_[self.table.find(p + units[u])], outside);
          row[site / 64] |= 1ULL << site % 64;
        }
        for (std::uint32_t b = 0; b < self.blocks; ++b)
          self.neighbours[i * self.blocks + b] = row[b];
        return;
      }
      for (std::uint32_t q = 0; q < self.quads; ++q) {
        site_quad quad = 0;
        for (std::uint32_t k = 0; k < 4; ++k) {
          const std::uint32_t u = 4 * q + k;
          const std::uint32_t site = u < unit_count ? self.table.find(p + units[u]) : 0;
          quad |= site_quad{least<std::uint32_t>(self.numbers_[site], outside + u)} << 16 * k;
        }
        self.neighbours[i * self.quads + q] = quad;
      }
    });
  }

  std::uint32_t longest_row_;
  std::uint32_t* order_;    // from window numbers to the table's
  std::uint16_t* numbers_;  // and back
  std::uint32_t* histogram_;
};

}  // namespace udg::detail
