#pragma once

// A shell is the part of a large graph that annealing may change: the vertices of low degree and
// the empty sites of high degree. The core within it only adds to their degrees.

#include <cstddef>
#include <cstdint>

#include "udg/search/shell/line_table.hpp"

namespace udg::detail {

/// The map p ↦ p·R + shift.
struct packed_map {
  packed_point axes[limits::rank]{};  // the rows of R
  packed_point shift = 0;

  UDG_INLINE packed_point operator()(const packing& layout, packed_point p) const {
    packed_point image = shift;
    for (std::uint32_t i = 0; i < layout.rank; ++i)
      image += static_cast<packed_point>(layout.coordinate(p, i)) * axes[i];
    return image;
  }
};

/// A run of the core, or one site of the shell. A graph is its core and the sites of its nodes.
struct shell_piece {
  static constexpr std::uint32_t core = UINT32_MAX;

  packed_point start;
  std::uint32_t length;
  std::uint32_t node;
};

struct shell_request {
  line_extent extent{};
  std::uint32_t order = 1;  // of the graph's group
  std::uint32_t most_sites;
  std::uint32_t depth;           // the degrees taken on each side of the boundary's
  std::uint32_t least_per_side;  // vertices, and empty sites: the shell is deepened to hold them

  UDG_KERNEL std::uint32_t most_nodes() const { return most_sites / order; }
  UDG_KERNEL std::uint32_t most_blocks() const { return round_up(most_nodes() + 1, 128) / 64; }
};

/// The nodes are orbits of the group, which come and go whole; without one, they are sites.
class shell {
 public:
  /// `maps` are the group's elements but the identity.
  UDG_KERNEL shell(arena& scratch, const lattice_view& lattice, const shell_request& request,
                   const packed_map* maps = nullptr)
      : degrees(scratch.take<std::uint8_t>(64 * request.most_blocks())),
        addable(scratch.take<std::uint64_t>(request.most_blocks() + 1)),
        removable(scratch.take<std::uint64_t>(request.most_blocks() + 1)),
        first_link(scratch.take<std::uint32_t>(request.most_nodes() + 1)),
        lattice_(lattice),
        request_(request),
        maps_(maps),
        histogram_(scratch.take<std::uint32_t>(2 * levels + idle_counters)),
        neighbour_rows_(scratch.take<const std::uint32_t*>(lattice.unit_count())),
        cells_(scratch.take<place>(request.most_nodes())),
        peaks_(scratch.take<std::uint8_t>(request.extent.lines + 1)),
        table_(scratch, lattice, request.extent) {
    links =
        scratch.take<std::uint32_t>(std::size_t{request.most_nodes()} * lattice.unit_count() + 1);
  }

  /// Runs of one line must be adjacent in the list, and rise.
  template <kernel_team Team>
  UDG_KERNEL void build(const Team& team, const packed_run* runs, std::uint32_t count) {
    table_.load(team, lattice_, runs, count);
    team_fill(team, histogram_, 2 * levels + idle_counters, 0U);
    team_fill(team, addable, request_.most_blocks() + 1, std::uint64_t{0});
    team_fill(team, removable, request_.most_blocks() + 1, std::uint64_t{0});
    team_fill(team, degrees, 64 * request_.most_blocks(), std::uint8_t{0});
    team.once([&] { count_degrees(); });
    vertices = team.reduce(levels, 0U, [&](std::uint32_t d) { return vertices_of(d); }, sum_of{});
    edges =
        team.reduce(levels, 0U, [&](std::uint32_t d) { return d * vertices_of(d); }, sum_of{}) / 2;
    boundary_degree = find_boundary();
    const degree_band band = choose_band();
    lowest_empty_ = band.lowest_empty;
    nodes = team.once([&] { return number_nodes(band); });
    blocks = round_up(nodes + 1, 128) / 64;
    occupied =
        team.reduce(blocks, 0U, [&](std::uint32_t b) { return bit_count(removable[b]); }, sum_of{});
    team.once([&] { link_nodes(); });
  }

  /// Lists the pieces line by line: at most the graph's runs and twice most_sites.
  UDG_KERNEL std::uint32_t write_pieces(shell_piece* out) const {
    const line_table table = table_;
    std::uint32_t count = 0;
    for (std::uint32_t row = 1; row <= table.rows(); ++row) {
      if (peaks_[row] < lowest_empty_) continue;
      std::uint32_t before = line_table::empty;
      for (std::uint32_t column = 0; column < table.width(); ++column) {
        const std::uint32_t mark = table.mark(table.cell(row, column));
        if (mark == line_table::vertex && before == line_table::vertex) {
          ++out[count - 1].length;
        } else if (mark != line_table::empty) {
          out[count++] = {
              table.point(row, column), 1,
              mark == line_table::vertex ? shell_piece::core : mark - line_table::first_node};
        }
        before = mark;
      }
    }
    return count;
  }

  std::uint8_t* degrees;
  std::uint64_t* addable;
  std::uint64_t* removable;
  std::uint32_t* first_link;
  std::uint32_t* links = nullptr;  // a node for each neighbour of a node's first site
  std::uint32_t vertices = 0;
  std::uint32_t edges = 0;
  std::uint32_t nodes = 0;
  std::uint32_t occupied = 0;  // of the nodes
  std::uint32_t blocks = 0;
  std::uint32_t boundary_degree = 0;

 private:
  static constexpr std::uint32_t levels = 256;
  static constexpr std::uint32_t idle_counters = 8;

  struct place {
    std::uint32_t row;
    std::uint32_t column;
  };

  /// Vertices up to one degree, and empty sites from another.
  struct degree_band {
    std::uint32_t highest_vertex;
    std::uint32_t lowest_empty;
  };

  UDG_KERNEL std::uint32_t vertices_of(std::uint32_t d) const { return histogram_[levels + d]; }

  UDG_KERNEL std::uint32_t vertices_to(std::uint32_t degree) const {
    std::uint32_t count = 0;
    for (std::uint32_t d = 0; d <= least(degree, lattice_.unit_count()); ++d)
      count += vertices_of(d);
    return count;
  }

  UDG_KERNEL std::uint32_t empty_from(std::uint32_t degree) const {
    std::uint32_t count = 0;
    for (std::uint32_t d = degree; d <= lattice_.unit_count(); ++d) count += histogram_[d];
    return count;
  }

  UDG_KERNEL void count_degrees() const {
    const line_table table = table_;
    std::uint32_t* histogram = histogram_;
    for (std::uint32_t row = 1; row <= table.rows(); ++row) {
      std::uint32_t peak = 0;
      for (std::uint32_t column = 0; column < table.width(); ++column) {
        const std::size_t at = table.cell(row, column);
        const std::uint32_t level = table.mark(at) * levels + table.degree(at);
        // Far sites go to counters of their own, so that they do not wait for one another.
        ++histogram[level != 0 ? level : 2 * levels + column % idle_counters];
        peak = greatest(peak, level);
      }
      peaks_[row] = least(peak, levels - 1);
    }
  }

  /// The degree at which vertices begin to outnumber the empty sites that could replace them.
  UDG_KERNEL std::uint32_t find_boundary() const {
    std::uint32_t degree = 0;
    while (vertices_to(degree) <= empty_from(degree + 1)) ++degree;
    return degree;
  }

  UDG_KERNEL degree_band choose_band() const {
    const std::uint32_t wanted = request_.least_per_side;
    degree_band band{boundary_degree + request_.depth - 1,
                     greatest(boundary_degree, request_.depth + 1) - request_.depth};
    while (vertices_to(band.highest_vertex) < least(wanted, vertices)) ++band.highest_vertex;
    while (empty_from(band.lowest_empty) < wanted && band.lowest_empty > 1) --band.lowest_empty;
    while (vertices_to(band.highest_vertex) + empty_from(band.lowest_empty) > request_.most_sites) {
      const std::uint32_t inner = vertices_to(greatest(band.highest_vertex, 1U) - 1);
      const std::uint32_t outer = empty_from(band.lowest_empty + 1);
      if (band.highest_vertex > 0 && inner >= greatest(outer, wanted)) {
        --band.highest_vertex;
      } else if (outer >= wanted) {
        ++band.lowest_empty;
      } else {
        break;
      }
    }
    return band;
  }

  /// Marks the orbit of a site, if all of it is like that site. A site that some map fixes is
  /// never a node, so that all orbits are equally long.
  UDG_KERNEL bool mark_orbit(place first, std::uint32_t mark) const {
    const std::size_t own = table_.cell(first.row, first.column);
    const std::uint32_t kind = table_.mark(own);
    for (int pass = 0; pass < 2; ++pass) {
      for (std::uint32_t i = 0; i + 1 < request_.order; ++i) {
        const packed_point p = maps_[i](lattice_.packing_, table_.point(first.row, first.column));
        const std::uint32_t row = table_.row_of(p);
        const std::size_t at = table_.cell(row, table_.column_of(p));
        if (row == 0 || table_.column_of(p) >= table_.width() || at == own ||
            table_.mark(at) != kind)
          return false;
        if (pass == 1) table_.mark(at) = mark;
      }
    }
    table_.mark(own) = mark;
    return true;
  }

  UDG_KERNEL std::uint32_t number_nodes(degree_band band) const {
    const line_table table = table_;
    const std::uint32_t most = request_.most_nodes();
    std::uint32_t count = 0;
    for (std::uint32_t row = 1; row <= table.rows(); ++row) {
      if (peaks_[row] < band.lowest_empty) continue;
      for (std::uint32_t column = 0; column < table.width(); ++column) {
        const std::uint32_t mark = table.mark(table.cell(row, column));
        const std::uint32_t degree = table.degree(table.cell(row, column));
        const bool is_vertex = mark == line_table::vertex;
        const bool inside = is_vertex ? degree <= band.highest_vertex
                                      : degree >= band.lowest_empty && mark == line_table::empty;
        if (!inside || count == most || !mark_orbit({row, column}, line_table::first_node + count))
          continue;
        std::uint64_t* const side = is_vertex ? removable : addable;
        side[count / 64] |= 1ULL << count % 64;
        degrees[count] = degree;
        cells_[count++] = {row, column};
      }
    }
    return count;
  }

  /// Nodes come row by row, so the rows of the neighbours are looked up once for each.
  UDG_KERNEL void link_nodes() const {
    const line_table table = table_;
    const std::uint32_t units = lattice_.unit_count();
    std::uint32_t count = 0;
    for (std::uint32_t node = 0, row = 0; node < nodes; ++node) {
      const place here = cells_[node];
      for (std::uint32_t u = 0; u < units && here.row != row; ++u) {
        const packed_point neighbour = table.point(here.row, 0) + lattice_.unit(u);
        neighbour_rows_[u] = &table.mark(table.cell(table.row_of(neighbour), 0));
      }
      row = here.row;
      first_link[node] = count;
      count += list_neighbours(here.column, links + count);
      if (request_.order > 1) count = drop_loops(node, count);
    }
    first_link[nodes] = count;
  }

  UDG_INLINE std::uint32_t list_neighbours(std::uint32_t column,
                                           std::uint32_t* __restrict out) const {
    const std::int16_t* along = lattice_.tables_->unit_coordinates[0];
    const std::uint32_t* const* rows = neighbour_rows_;
    const std::uint32_t last_column = table_.width() - 1;  // which is always empty
    std::size_t count = 0;
    for (std::size_t u = 0, units = lattice_.unit_count(); u < units; ++u) {
      const std::uint32_t mark = rows[u][least(column + along[u], last_column)];
      out[count] = mark - line_table::first_node;
      count += mark >= line_table::first_node;
    }
    return count;
  }

  /// An orbit's edges within itself count half for each of its sites, whether it is present or not.
  /// Returns the new end of its links.
  UDG_INLINE std::uint32_t drop_loops(std::uint32_t node, std::uint32_t end) const {
    std::uint32_t kept = first_link[node];
    for (std::uint32_t i = kept; i < end; ++i) {
      links[kept] = links[i];
      kept += links[i] != node;
    }
    const std::uint32_t loops = end - kept;
    degrees[node] += loops / 2 - ((removable[node / 64] >> node % 64 & 1) != 0 ? loops : 0);
    return kept;
  }

  lattice_view lattice_;
  shell_request request_;
  const packed_map* maps_;
  std::uint32_t* histogram_;  // of the degrees of empty sites, then of vertices
  const std::uint32_t** neighbour_rows_;
  place* cells_;         // of each node's first site
  std::uint8_t* peaks_;  // each row's highest degree; 255 if it has a vertex
  std::uint32_t lowest_empty_ = 0;
  line_table table_;
};

}  // namespace udg::detail
