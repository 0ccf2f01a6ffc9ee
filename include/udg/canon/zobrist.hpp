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
  static constexpr std::uint32_t most_placed_ = 200;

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
      zobrist_table::placed_images small;
      if (table != nullptr && table->place(g, small)) return small.hash;
    }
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
  /// count. It leaves each vertex's place in the scratch, unless the graph has more than
  /// most_placed_ vertices.
  template <kernel_team Team>
  UDG_KERNEL std::uint64_t rewrite(const Team& team, graph_view g, packed_point* out,
                                   const hash_tools& tools) const {
    if (g.size() > most_placed_) return rewrite(team, g, out);
    if constexpr (Team::width == 1) {
      zobrist_table::placed_images small;
      if (table != nullptr && table->place(g, small)) {
        zobrist_table::write(box, small, g.size(), out, tools.scratch);
        return small.hash;
      }
    }
    std::uint64_t* cells = tools.scratch + g.size();
    const std::uint64_t hash = write_best_cells(team, g, cells);
    team.for_each(g.size(), [&](std::uint32_t v) {
      std::uint64_t place = 0;
      for (std::size_t w = 0; w < g.size(); ++w) place += cells[w] < cells[v];
      out[tools.scratch[v] = place] = box.point_at(cells[v]);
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
      : lattice_(detail::require_lattice<Lattice>(lattice, "the canonizer")) {
    const detail::box_plan plan(lattice, side);
    view_ = {plan.box, static_cast<std::uint32_t>(plan.maps.size()),
             storage_->maps.assign(plan.maps), nullptr};
    if (const auto table = detail::zobrist_table::make(plan.box, plan.maps))
      view_.table = storage_->table.assign({table.get(), 1});
    view_.box.faults = storage_->faults.view();
  }

  const any_lattice& lattice() const { return lattice_; }
  detail::zobrist_view view() const { return view_; }

  /// Throws limit_error if a graph has left the box.
  void check() const { storage_->faults.check(); }

 private:
  struct storage {
    detail::buffer<detail::box_maps> maps;
    detail::buffer<detail::zobrist_table> table;
    detail::fault_flag faults;
  };

  any_lattice lattice_;
  std::shared_ptr<storage> storage_ = std::make_shared<storage>();  // copies share it
  detail::zobrist_view view_{};
};

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg
