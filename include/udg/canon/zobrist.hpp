#pragma once

// The paper's canonizer. A box is a cube of lattice coordinates, and each of its cells has a random
// key. Algorithm 1 of the paper has five steps:
//   1. take the graph's image under each isometry;
//   2. move each image into the corner of the box;
//   3. hash it as the exclusive or of its cells' keys;
//   4. keep the image with the greatest hash;
//   5. sort that image's points by their cells.

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>

#include "udg/canon/canonizer.hpp"
#include "udg/canon/detail/zobrist_table.hpp"

namespace udg {
namespace detail {

/// What kernels use of a zobrist_canonizer.
struct zobrist_view {
  using promised_by_ = zobrist_view;  // see has_hash_state
  using summary = zobrist_table::summary;
  static constexpr bool state_is_for_threads_ = true;
  static constexpr std::uint32_t most_ranked = 200;  // larger graphs are sorted by comparisons

  zobrist_box box;
  std::uint32_t block_count;
  const box_maps* blocks;      // the isometries, box_maps::count in each block
  const zobrist_table* table;  // a short cut for small graphs on the host; null if there is none

  struct hashed_image {
    std::size_t number;  // of the isometry
    std::uint64_t corner;
    std::uint64_t hash;
  };

  /// Does steps 1 to 4, and returns the hash.
  template <kernel_team Team>
  UDG_KERNEL std::uint64_t hash(const Team& team, graph_view g) const {
    if constexpr (Team::width == 1) {
      summary small;
      if (table != nullptr && table->summarize(g, small)) return table->hash(small);
    }
    return hash_large(plain(team), g);
  }

  /// The state of a graph is the table's summary of it, which is valid only for a small graph.
  UDG_KERNEL std::uint32_t state_words() const {
    return table == nullptr ? 0 : sizeof(summary) / 8;
  }

  template <kernel_team Team>
  UDG_INLINE std::uint64_t start(const Team& team, graph_view g, std::uint64_t* state,
                                 const hash_tools&) const {
    if (table != nullptr && table->summarize(g, summary_in(state)))
      return table->hash(summary_in(state));
    return hash_large(plain(team), g);
  }

  template <kernel_team Team>
  UDG_INLINE std::uint64_t advance(const Team& team, const graph_edit& edit,
                                   const std::uint64_t* state, std::uint64_t* next,
                                   const hash_tools& tools) const {
    if (table != nullptr && table->advance(edit, summary_in(state), summary_in(next)))
      return table->hash(summary_in(next));
    return start(team, edit.result(team), next, tools);
  }

  /// Does rewrite() and then start() for a graph whose state is known. It also writes to
  /// tools.scratch the place of each vertex in the canonical form. If the graph is too large for
  /// the table, it writes no result and returns false.
  template <kernel_team Team>
  UDG_INLINE bool rewrite_known_(const Team&, graph_view g, const std::uint64_t* state,
                                 packed_point* out, std::uint64_t* next,
                                 const hash_tools& tools) const {
    if (table == nullptr || summary_in(state).is_small == 0 ||
        g.size() > zobrist_table::most_vertices)
      return false;
    table->write(box, g, summary_in(state), out, tools.scratch);
    table->summarize_written({out, g.size()}, summary_in(state), summary_in(next));
    return true;
  }

  UDG_INLINE static summary& summary_in(const std::uint64_t* state) {
    return *reinterpret_cast<summary*>(const_cast<std::uint64_t*>(state));
  }

  template <kernel_team Team>
  UDG_DETAIL_OUTLINED std::uint64_t hash_large(Team team, graph_view g) const {
    hashed_image own{};
    return hash_images(team, g, own);
  }

  /// Returns the greatest hash of any image, and leaves in `own` the best image that this lane has
  /// seen. A host thread takes a whole block of isometries at a time, and a warp's lane takes one.
  template <kernel_team Team>
  UDG_INLINE std::uint64_t hash_images(const Team& team, graph_view g, hashed_image& own) const {
    constexpr std::size_t together = Team::width == 1 ? box_maps::count : 1;
    const auto best_hash = [&](std::size_t i) {
      if (box.layout.rank <= 4) return improve<4, together>(own, g, i * together);
      return improve<limits::rank, together>(own, g, i * together);
    };
    return team.reduce(block_count * box_maps::count / together, std::uint64_t{0}, best_hash,
                       greatest_of{});
  }

  /// Does steps 1 to 5. Writes the canonical form to `out`, and returns the hash.
  template <kernel_team Team>
  UDG_KERNEL std::uint64_t rewrite(const Team& team, graph_view g, packed_point* out) const {
    const std::uint64_t hash = write_best_cells(team, g, out);
    team_sort(team, out, g.size());
    team.for_each(g.size(), [&](std::uint32_t v) { out[v] = box.point_at(out[v]); });
    return hash;
  }

  /// A faster rewrite(), which needs scratch memory. It finds the place of each point by counting
  /// the smaller cells, which needs no branch.
  template <kernel_team Team>
  UDG_KERNEL std::uint64_t rewrite(const Team& team, graph_view g, packed_point* out,
                                   const hash_tools& tools) const {
    if (g.size() > most_ranked) return rewrite(team, g, out);
    if constexpr (Team::width == 1) {
      summary small;
      if (table != nullptr && table->summarize(g, small)) {
        table->write(box, g, small, out, tools.scratch);
        return table->hash(small);
      }
    }
    std::uint64_t* cells = tools.scratch + g.size();
    const std::uint64_t hash = write_best_cells(team, g, cells);
    team.for_each(g.size(), [&](std::uint32_t v) {
      std::uint64_t place = 0;
      for (std::size_t w = 0; w < g.size(); ++w) place += cells[w] < cells[v];
      out[place] = box.point_at(cells[v]);
    });
    return hash;
  }

  UDG_KERNEL std::uint32_t scratch_words(std::uint32_t vertices) const { return 2 * vertices; }

  /// Writes the cell of each vertex in the image that has the greatest hash, and returns that hash.
  template <kernel_team Team>
  UDG_KERNEL std::uint64_t write_best_cells(const Team& team, graph_view g,
                                            std::uint64_t* cells) const {
    hashed_image own{};
    const std::uint64_t hash = hash_images(team, g, own);
    const auto agree_on = [&](bool has_it, std::uint64_t value) {
      const auto offer = [&](std::size_t) { return has_it ? value : 0; };
      return team.reduce(Team::width, std::uint64_t{0}, offer, greatest_of{});
    };
    const std::size_t number = agree_on(own.hash == hash, own.number);
    const placed_image best{blocks[number / box_maps::count].cell_weights[number % box_maps::count],
                            agree_on(own.number == number, own.corner)};
    team.for_each(g.size(), [=, layout = box.layout](std::size_t v) {
      cells[v] = best.cell_of<limits::rank>(layout, g[v]);
    });
    return hash;
  }

  /// Does steps 1 to 4 for the `Count` isometries from number `first` on. Updates `best`, and
  /// returns its hash.
  template <std::size_t Axes, std::size_t Count>
  UDG_INLINE std::uint64_t improve(hashed_image& best, graph_view g, std::size_t first) const {
    placed_image images[Count];
    box.place<Axes, Count>(g, blocks[first / box_maps::count],
                           Count == box_maps::count ? 0 : first % box_maps::count, images);
    for (std::size_t m = 0; m < Count; ++m) {
      std::uint64_t value = 0;
      for (std::size_t v = 0; v < g.size(); ++v)
        value ^= zobrist_key(images[m].template cell_of<Axes>(box.layout, g[v]));
      if (value >= best.hash) best = {first + m, images[m].corner, value};
    }
    return best.hash;
  }
};

inline namespace UDG_DETAIL_BACKEND {

struct zobrist_tables {
  buffer<box_maps> maps;
  buffer<zobrist_table> table;
  fault_flag faults;
  zobrist_view view{};
};

std::shared_ptr<const zobrist_tables> make_zobrist_tables(const any_lattice& lattice,
                                                          std::size_t side);

}  // namespace UDG_DETAIL_BACKEND
}  // namespace detail

inline namespace UDG_DETAIL_BACKEND {

/// The paper's canonizer. It recognises copies under lattice.isometries(), and every graph must fit
/// into its box.
template <lattice_policy Lattice = any_lattice>
class zobrist_canonizer {
 public:
  using lattice_type = Lattice;

  zobrist_canonizer()
    requires std::default_initializable<Lattice>
      : zobrist_canonizer(Lattice{}.describe()) {}

  /// `side` is the side of the box, which the paper calls max_size, and 0 asks for the default. The
  /// default is the paper's 21 on a lattice of rank 4 whose unit vectors have coefficients as small
  /// as the Moser lattice's. It is larger for larger coefficients, and for lower ranks.
  explicit zobrist_canonizer(const any_lattice& lattice, std::size_t side = 0)
      : lattice_(detail::require_lattice<Lattice>(lattice, "the canonizer")),
        tables_(detail::make_zobrist_tables(lattice, side)) {}

  const any_lattice& lattice() const { return lattice_; }
  detail::zobrist_view view() const { return tables_->view; }

  /// Throws limit_error if a graph did not fit into the box.
  void check() const { tables_->faults.check(); }

 private:
  any_lattice lattice_;
  std::shared_ptr<const detail::zobrist_tables> tables_;  // shared by copies
};

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/canon/detail/zobrist.ipp"
#endif
