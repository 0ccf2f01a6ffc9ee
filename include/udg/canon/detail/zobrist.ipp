#pragma once

#include "udg/canon/zobrist.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <vector>

namespace udg::detail::inline UDG_DETAIL_BACKEND {

/// A box and its maps, as the host works them out. Its faults are not set.
struct box_plan {
  zobrist_box box{};
  std::vector<box_maps> maps;

  box_plan(const any_lattice& lattice, std::size_t side) {
    const basis_change& change = lattice.internals().change;
    const lattice_matrix identity = identity_matrix(lattice.rank());
    // A skewed basis would need a huge box, so the box follows the reduced basis there.
    const bool skewed = largest_entry(lattice.units()) > 4;
    const lattice_matrix& to_box = skewed ? change.to_reduced : identity;
    const lattice_matrix& from_box = skewed ? change.to_given : identity;

    box.layout = packing_for(lattice.rank());
    box.radix = lattice.rank() <= 4 ? zobrist_box::low_rank_radix : zobrist_box::high_rank_radix;
    require_at_most(side, box.radix, "the side of the Zobrist box");
    box.side = side != 0 ? side : default_side(lattice, to_box);
    const graph axes(lattice, {from_box.begin(), from_box.begin() + lattice.rank()});
    std::copy_n(device_lattice(lattice).pack(axes).data(), lattice.rank(), box.axes);

    // Repeating an isometry to fill the last block cannot change the greatest hash.
    const std::vector<lattice_matrix>& isometries = lattice.isometries();
    maps.resize((isometries.size() + box_maps::count - 1) / box_maps::count);
    for (std::size_t m = 0; m < box_maps::count * maps.size(); ++m)
      set_map(m, change.to_given * isometries[m % isometries.size()] * to_box);
  }

 private:
  std::size_t default_side(const any_lattice& lattice, const lattice_matrix& to_box) const {
    std::int64_t reach = 2;
    for (const lattice_vector& unit : lattice.units())
      reach = std::max(reach, largest_entry(unit * to_box));
    return lattice.rank() < 4 ? box.radix : std::min<std::size_t>(10 * reach + 1, box.radix);
  }

  void set_map(std::size_t number, const lattice_matrix& matrix) {
    box_maps& block = maps[number / box_maps::count];
    const std::size_t m = number % box_maps::count;
    std::uint64_t previous = 0;
    for (std::size_t i = 0; i < box.layout.rank; ++i) {
      std::uint64_t weight = 0;
      for (std::size_t l = box.layout.rank; l-- > 0;) {
        block.entries[i][l * box_maps::count + m] = static_cast<std::int32_t>(matrix[i][l]);
        weight = weight * box.radix + matrix[i][l];
      }
      block.cell_weights[m][i] = weight - (previous << box.layout.bits);
      previous = weight;
    }
  }
};

/// Returns false if it is new, and there is no lane left for it.
inline bool note_form(zobrist_table& table,
                      const std::array<std::int32_t, zobrist_table::axes>& form, std::size_t& known,
                      std::uint8_t& bound) {
  for (std::size_t k = 0; k < zobrist_table::lanes; ++k) {
    bool same = true;
    bool negative = true;
    for (std::size_t i = 0; i < zobrist_table::axes; ++i) {
      if (k == known) table.forms[i][k] = static_cast<std::int16_t>(form[i]);
      same = same && table.forms[i][k] == form[i];
      negative = negative && table.forms[i][k] == -form[i];
    }
    known = std::max(known, k + 1);
    bound = same ? k : zobrist_table::lanes + k;
    if (same || negative) return true;
  }
  return false;
}

/// Null unless the box and its maps are of a kind that a table can serve.
inline std::unique_ptr<zobrist_table> make_small_table(
    const std::vector<lattice_matrix>& isometries, const zobrist_box& box,
    const std::vector<box_maps>& maps) {
  constexpr std::size_t axes = zobrist_table::axes;
  if (std::endian::native != std::endian::little || box.layout.rank > axes ||
      box.side < zobrist_table::side || maps.size() * box_maps::count > zobrist_table::lanes)
    return nullptr;
  auto table = std::make_unique<zobrist_table>();
  table->images = maps.size() * box_maps::count;
  std::size_t known_forms = 0;
  for (std::size_t m = 0; m < table->images; ++m) {
    for (std::size_t axis = 0; axis < axes; ++axis) {
      std::array<std::int32_t, axes> form{};
      for (std::size_t i = 0; i < axes; ++i) {
        form[i] =
            maps[m / box_maps::count].entries[i][axis * box_maps::count + m % box_maps::count];
        if (std::abs(form[i]) > zobrist_table::reach) return nullptr;
        table->cell_weights[i][m] += form[i] * (1 << 3 * axis);
      }
      if (!note_form(*table, form, known_forms, table->bound_of[m][axis])) return nullptr;
    }
  }
  // A spare lane repeats a form, so that its bounds tell an edit nothing new.
  for (std::size_t k = known_forms; k < zobrist_table::lanes; ++k) {
    for (auto& row : table->forms) row[k] = row[0];
  }
  for (std::size_t k = 0, count = isometries.size(); k < std::size_t{table->images} * table->images;
       ++k) {
    const std::size_t first = k / table->images;
    const std::size_t second = k % table->images;
    table->products[first][second] =
        std::find(isometries.begin(), isometries.end(),
                  isometries[first % count] * isometries[second % count]) -
        isometries.begin();
  }
  for (std::size_t digits = 0; digits < std::size(table->half_points[0]); ++digits) {
    for (std::size_t half = 0; half < 2; ++half)
      table->half_points[half][digits] =
          digits % 8 * box.axes[2 * half] + digits / 8 * box.axes[2 * half + 1];
  }
  for (std::size_t cell = 0; cell < std::size(table->keys); ++cell) {
    std::uint64_t number = 0;
    for (std::size_t axis = axes; axis-- > 0;) number = number * box.radix + (cell >> 3 * axis & 7);
    table->keys[cell] = zobrist_key(number);
  }
  return table;
}

UDG_DETAIL_ONCE std::shared_ptr<const zobrist_tables> make_zobrist_tables(
    const any_lattice& lattice, std::size_t side) {
  const auto tables = std::make_shared<zobrist_tables>();
  const box_plan plan(lattice, side);
  tables->view = {plan.box, static_cast<std::uint32_t>(plan.maps.size()),
                  tables->maps.assign(plan.maps), nullptr};
  if (const auto table = make_small_table(lattice.isometries(), plan.box, plan.maps))
    tables->view.table = tables->table.assign({table.get(), 1});
  tables->view.box.faults = tables->faults.view();
  return tables;
}

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
