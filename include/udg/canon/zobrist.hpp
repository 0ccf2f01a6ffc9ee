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
  static constexpr bool state_is_for_threads_ = true;
  static constexpr std::uint32_t most_ranked = 200;

  zobrist_box box;
  std::uint32_t block_count;
  const box_maps* blocks;
  const zobrist_table* table;  // or null; it is for vector instructions, and so not for lanes

  struct hashed_image {
    std::size_t number;
    std::uint64_t corner;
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

  /// rewrite() and then start(), for a graph whose state is known. It leaves each vertex's place in
  /// the scratch. Returns false, with nothing done, for a large graph.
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

  /// Returns the greatest hash, and leaves in `own` the best image that this lane has seen. A
  /// thread takes a block of isometries at a time, and a lane one.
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

  /// Steps 1 to 5.
  template <kernel_team Team>
  UDG_KERNEL std::uint64_t rewrite(const Team& team, graph_view g, packed_point* out) const {
    const std::uint64_t hash = write_best_cells(team, g, out);
    team_sort(team, out, g.size());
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

  /// Steps 1 to 4 for `Count` isometries from `first` on. Returns the best hash so far.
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
