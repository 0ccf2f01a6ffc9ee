#pragma once

// The degree of every site in and around a large graph, counted a run at a time.

#include <cstddef>
#include <cstdint>

#include "udg/backend/detail/slices.hpp"
#include "udg/batch/views.hpp"
#include "udg/random.hpp"

namespace udg::detail {

/// The points start, start + 1, … along the first axis of the reduced basis.
struct packed_run {
  packed_point start;
  std::uint32_t length;
};

/// The room that a graph and its neighbours need. The host works it out.
struct line_extent {
  std::uint32_t lines;
  std::uint32_t width;
  std::int32_t first_column;  // the first coordinate of each row's cell 0
};

struct row_counts {
  std::uint32_t with_vertices = 0;
  std::uint32_t all = 0;
};

/// A row of cells for each line along the first axis, found by hashing. Rows are numbered from 1,
/// those with vertices first. Row 0 stands for every absent line, and stays empty.
class line_table {
 public:
  /// A cell's mark. A shell replaces them by first_node + the number of a node.
  static constexpr std::uint32_t empty = 0;
  static constexpr std::uint32_t vertex = 1;
  static constexpr std::uint32_t first_node = 2;

  UDG_KERNEL line_table(arena& scratch, const lattice_view& lattice, line_extent extent)
      : packing_(lattice.packing_),
        extent_(extent),
        shift_(64 - bits_for(2 * std::uint64_t{extent.lines})),
        slots_(scratch.take<std::uint32_t>(std::size_t{1} << (64 - shift_))),
        origins_(scratch.take<packed_point>(extent.lines + 1)),
        first_runs_(scratch.take<std::uint32_t>(extent.lines + 1)),
        moved_rows_(scratch.take<std::uint32_t>(extent.lines)),
        degrees_(scratch.take<std::uint8_t>(cell(extent.lines + 1, 0))),
        marks_(scratch.take<std::uint32_t>(cell(extent.lines + 1, 0))) {}

  /// Returns false if the slice ends first.
  template <kernel_team Team>
  UDG_KERNEL bool load(const Team& team, const lattice_view& lattice, const packed_run* runs,
                       std::uint32_t count, row_counts& rows, pacer& pace) const {
    const line_table local = *this;  // in registers, where stores to bytes cannot touch it
    const auto start = [&] {
      team_fill(team, slots_, 1U << (64 - shift_), 0U);
      rows.all = rows.with_vertices = local.mark_vertices(team, runs, count);
    };
    const auto step_by = [&](std::uint32_t first, std::uint32_t end) {
      for (std::uint32_t u = first; u < end; ++u)
        rows.all += local.mark_steps(team, runs, rows, lattice.unit(u));
    };
    const auto sum_rows = [&](std::uint32_t first, std::uint32_t end) {
      team.for_each(end - first, [=](std::uint32_t i) {
        std::uint8_t* degrees = local.degrees_ + local.cell(first + i + 1, 0);
        std::uint8_t sum = 0;
        for (std::uint32_t c = 0; c < local.width(); ++c) degrees[c] = sum += degrees[c];
      });
    };
    return pace.whole(count * width(), start) &&
           pace.pass(lattice.unit_count(), 16 * count + rows.with_vertices * width() / 4,
                     step_by) &&
           pace.pass(rows.all, width(), sum_rows);
  }

  UDG_INLINE std::uint32_t width() const { return extent_.width; }

  UDG_INLINE std::size_t cell(std::uint32_t row, std::uint32_t column) const {
    return std::size_t{row} * extent_.width + column;
  }
  UDG_INLINE packed_point point(std::uint32_t row, std::uint32_t column) const {
    return origins_[row] + column;
  }

  /// At least width() for a point beside the rows.
  UDG_INLINE std::uint32_t column_of(packed_point p) const {
    return packing_.coordinate(p, 0) - extent_.first_column;
  }
  UDG_INLINE std::uint32_t row_of(packed_point p) const { return *locate(origin_of(p)); }

  UDG_INLINE std::uint32_t degree(std::size_t at) const { return degrees_[at]; }
  UDG_INLINE std::uint32_t& mark(std::size_t at) const { return marks_[at]; }

 private:
  UDG_INLINE packed_point origin_of(packed_point p) const {
    return p - static_cast<packed_point>(static_cast<std::int32_t>(column_of(p)));
  }

  UDG_INLINE std::uint32_t* locate(packed_point origin) const {
    std::uint64_t slot = mix(origin) >> shift_;
    while (slots_[slot] != 0 && origins_[slots_[slot]] != origin)
      slot = (slot + 1) & (~0ULL >> shift_);
    return slots_ + slot;
  }

  UDG_INLINE void clear_row(std::uint32_t row) const {
    std::uint8_t* degrees = degrees_ + cell(row, 0);
    std::uint32_t* marks = marks_ + cell(row, 0);
    const std::uint32_t cells = extent_.width;
    for (std::uint32_t c = 0; c < cells; ++c) degrees[c] = 0;
    for (std::uint32_t c = 0; c < cells; ++c) marks[c] = empty;
  }

  /// For a line that is absent, while other lanes add theirs.
  template <kernel_team Team>
  UDG_INLINE void add_row(const Team& team, std::uint32_t row, packed_point p) const {
    origins_[row] = origin_of(p);
    clear_row(row);
    std::uint64_t slot = mix(origin_of(p)) >> shift_;
    while (!team.claim(slots_ + slot, row)) slot = (slot + 1) & (~0ULL >> shift_);
  }

  /// This and mark_steps() return the rows that they add.
  template <kernel_team Team>
  UDG_INLINE std::uint32_t mark_vertices(const Team& team, const packed_run* runs,
                                         std::uint32_t count) const {
    const auto starts_a_line = [&](std::size_t r) {
      return r == 0 || origin_of(runs[r].start) != origin_of(runs[r - 1].start);
    };
    const std::uint32_t lines =
        team.compact(count, starts_a_line, [&](std::uint32_t r, std::uint32_t line) {
          add_row(team, line + 1, runs[r].start);
          first_runs_[line] = r;
        });
    team.once([&] {
      clear_row(0);
      first_runs_[lines] = count;
    });
    team.for_each(lines, [&](std::uint32_t line) {
      for (std::uint32_t r = first_runs_[line], end = first_runs_[line + 1]; r < end; ++r) {
        std::uint32_t* marks = marks_ + cell(line + 1, column_of(runs[r].start));
        for (std::uint32_t k = 0, length = runs[r].length; k < length; ++k) marks[k] = vertex;
      }
    });
    return lines;
  }

  /// A run moved by a unit vector raises the degrees from its start to its end. Only those two
  /// steps are written here, and load() sums them along each row.
  template <kernel_team Team>
  UDG_INLINE std::uint32_t mark_steps(const Team& team, const packed_run* runs, row_counts rows,
                                      packed_point unit) const {
    const std::uint32_t lines = rows.with_vertices;
    const auto is_absent = [&](std::size_t line) {
      return (moved_rows_[line] = row_of(origins_[line + 1] + unit)) == 0;
    };
    const std::uint32_t added =
        team.compact(lines, is_absent, [&](std::uint32_t line, std::uint32_t k) {
          add_row(team, moved_rows_[line] = rows.all + 1 + k, origins_[line + 1] + unit);
        });
    team.for_each(lines, [&](std::size_t line) {
      for (std::uint32_t r = first_runs_[line], end = first_runs_[line + 1]; r < end; ++r) {
        const packed_run run = runs[r];
        std::uint8_t* moved = degrees_ + cell(moved_rows_[line], column_of(run.start + unit));
        ++moved[0];
        --moved[run.length];
      }
    });
    return added;
  }

  packing packing_;
  line_extent extent_;
  std::uint32_t shift_;
  std::uint32_t* slots_;
  packed_point* origins_;      // the point in each row's cell 0
  std::uint32_t* first_runs_;  // of each line that has vertices
  std::uint32_t* moved_rows_;  // where one unit vector takes those lines
  std::uint8_t* degrees_;
  std::uint32_t* marks_;
};

}  // namespace udg::detail
