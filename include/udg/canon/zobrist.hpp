#pragma once

// Algorithm 1 of the paper:
//   1. take the graph's image under each isometry;
//   2. move each image into the corner of the box;
//   3. hash it as the exclusive or of its cells' keys;
//   4. keep the image with the greatest hash;
//   5. sort its rows by cell.

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>

#include "udg/canon/canonizer.hpp"
#include "udg/canon/detail/zobrist_table.hpp"

namespace udg {
namespace detail {

struct zobrist_view {
  using promised_by_ = zobrist_view;
  using summary = zobrist_table::summary;
  static constexpr std::uint32_t most_ranked = 200;

  zobrist_box box;
  std::uint32_t block_count;
  const box_maps* blocks;
  const zobrist_table* table;  // or null; it is for vector instructions, and so not for lanes

  struct hashed_image {
    placed_image image;
    std::uint64_t hash;
  };

  /// Steps 1 to 4.
  template <kernel_team Team>
  UDG_KERNEL std::uint64_t hash(const Team& team, graph_view g) const {
    if constexpr (Team::width == 1) {
      summary small;
      if (table != nullptr && table->summarize(g, small)) return table->hash(small);
    }
    return hash_large(plain(team), g);
  }

  /// A beam keeps a summary of each small graph.
  UDG_KERNEL std::uint32_t state_words() const {
    return table == nullptr ? 0 : sizeof(summary) / 8;
  }

  template <kernel_team Team>
  UDG_INLINE std::uint64_t start(const Team& team, graph_view g, std::uint64_t* state,
                                 const hash_tools&) const {
    if constexpr (Team::width == 1) {
      if (table != nullptr && table->summarize(g, summary_in(state)))
        return table->hash(summary_in(state));
    }
    return hash_large(plain(team), g);
  }

  template <kernel_team Team>
  UDG_INLINE std::uint64_t advance(const Team& team, const graph_edit& edit,
                                   const std::uint64_t* state, std::uint64_t* next,
                                   const hash_tools& tools) const {
    if constexpr (Team::width == 1) {
      if (table != nullptr && table->advance(edit, summary_in(state), summary_in(next)))
        return table->hash(summary_in(next));
    }
    return start(team, edit.result(team), next, tools);
  }

  /// rewrite() and then start(), for a graph whose state is known. It leaves each vertex's place in
  /// the scratch. Returns false, with nothing done, for a large graph.
  template <kernel_team Team>
  UDG_INLINE bool rewrite_known_(const Team&, graph_view g, const std::uint64_t* state,
                                 packed_point* out, std::uint64_t* next,
                                 const hash_tools& tools) const {
    if constexpr (Team::width == 1) {
      if (table == nullptr || summary_in(state).is_small == 0 ||
          g.size() > zobrist_table::most_vertices)
        return false;
      table->write(box, g, summary_in(state), out, tools.scratch);
      table->summarize_written({out, g.size()}, summary_in(state), summary_in(next));
      return true;
    }
    return false;
  }

  UDG_INLINE static summary& summary_in(const std::uint64_t* state) {
    return *reinterpret_cast<summary*>(const_cast<std::uint64_t*>(state));
  }

  template <kernel_team Team>
  UDG_DETAIL_OUTLINED std::uint64_t hash_large(Team team, graph_view g) const {
    const auto best_hash = [&](std::size_t block) { return best_of(g, blocks[block]).hash; };
    return team.reduce(block_count, std::uint64_t{0}, best_hash, greatest_of{});
  }

  /// Steps 1 to 5.
  template <kernel_team Team>
  UDG_KERNEL std::uint64_t rewrite(const Team& team, graph_view g, packed_point* out) const {
    const std::uint64_t hash = write_best_cells(team, g, out);
    team.once([&] { sort_in_kernel(out, g.size()); });
    team.for_each(g.size(), [&](std::uint32_t v) { out[v] = box.point_at(out[v]); });
    return hash;
  }

  /// The same, faster: a row's place is the number of smaller cells, which takes no branch to
  /// count.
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

  template <kernel_team Team>
  UDG_KERNEL std::uint64_t write_best_cells(const Team& team, graph_view g,
                                            std::uint64_t* cells) const {
    hashed_image best{};
    for (std::size_t block = 0; block < block_count; ++block) {
      const hashed_image next = best_of(g, blocks[block]);
      if (next.hash >= best.hash) best = next;
    }
    team.for_each(g.size(), [=, layout = box.layout](std::size_t v) {
      cells[v] = best.image.cell_of<limits::rank>(layout, g[v]);
    });
    return best.hash;
  }

  UDG_KERNEL hashed_image best_of(graph_view g, const box_maps& maps) const {
    return box.layout.rank <= 4 ? best_of<4>(g, maps) : best_of<limits::rank>(g, maps);
  }

  /// Steps 1 to 4 for four isometries.
  template <std::size_t Axes>
  UDG_INLINE hashed_image best_of(graph_view g, const box_maps& maps) const {
    placed_image images[box_maps::count];
    box.place<Axes>(g, maps, images);
    hashed_image best{};
    for (const placed_image& image : images) {
      std::uint64_t value = 0;
      for (std::size_t v = 0; v < g.size(); ++v)
        value ^= zobrist_key(image.cell_of<Axes>(box.layout, g[v]));
      if (value >= best.hash) best = {image, value};
    }
    return best;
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

/// The paper's canonizer, under lattice.isometries().
template <lattice_policy Lattice = any_lattice>
class zobrist_canonizer {
 public:
  using lattice_type = Lattice;

  zobrist_canonizer()
    requires std::default_initializable<Lattice>
      : zobrist_canonizer(Lattice{}.describe()) {}

  /// `side` is the paper's max_size. By default it is 21, as there, on a lattice of rank 4 whose
  /// unit vectors are as short as Moser's, and grows for longer ones and for lower ranks.
  explicit zobrist_canonizer(const any_lattice& lattice, std::size_t side = 0)
      : lattice_(detail::require_lattice<Lattice>(lattice, "the canonizer")),
        tables_(detail::make_zobrist_tables(lattice, side)) {}

  const any_lattice& lattice() const { return lattice_; }
  detail::zobrist_view view() const { return tables_->view; }

  /// Throws limit_error if a graph has left the box.
  void check() const { tables_->faults.check(); }

 private:
  any_lattice lattice_;
  std::shared_ptr<const detail::zobrist_tables> tables_;  // copies share them
};

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/canon/detail/zobrist.ipp"
#endif
