#pragma once

// A shell is the part of a large graph that annealing may change: the vertices of low degree and
// the empty sites of high degree. The core within it only adds to their degrees.

#include <cstddef>
#include <cstdint>

#include "udg/search/detail/anneal/walker.hpp"
#include "udg/search/detail/shell/line_table.hpp"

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

  static std::uint32_t sites_for(std::size_t vertices) {
    return least(3 * vertices + 1000, 40'000 + vertices / 4);
  }

  UDG_KERNEL std::uint32_t most_nodes() const { return most_sites / order; }
  UDG_KERNEL std::uint32_t most_blocks() const { return round_up(most_nodes() + 1, 128) / 64; }
};

struct link_range {
  std::uint32_t first;
  std::uint32_t count;
};

struct shell_links {
  static constexpr bool picks_in_pairs = false;
  static constexpr std::uint32_t move_cost = 1;

  const link_range* ranges;
  const std::uint32_t* nodes;  // one for each neighbour of a node's first site

  template <kernel_team Team>
  UDG_INLINE void add(const Team& team, std::uint8_t* degrees, std::uint32_t node,
                      int change) const {
    const link_range own = ranges[node];
    team.for_each(own.count, [=, linked = nodes + own.first](std::size_t i) {
      team.add(degrees + linked[i], change);
    });
  }
};

/// Vertices up to one degree, and empty sites from another.
struct degree_band {
  std::uint32_t highest_vertex;
  std::uint32_t lowest_empty;
};

/// All of a shell that is not in an array, so that a later launch can go on with it.
struct shell_facts {
  pacer::bookmark built;
  row_counts rows;
  std::uint32_t edges;
  std::uint32_t boundary_degree;
  degree_band band;
  std::uint32_t nodes;
  std::uint32_t occupied;  // of the nodes
  std::uint32_t pieces;
};

/// The nodes are orbits of the group, which come and go whole; without one, they are sites.
class shell : public site_arrays {
 public:
  /// `maps` are the group's elements but the identity.
  UDG_KERNEL shell(arena& scratch, const lattice_view& lattice, const shell_request& request,
                   const packed_map* maps)
      : site_arrays(scratch, request.most_blocks(), 0),
        link_ranges_(scratch.take<link_range>(request.most_nodes())),
        lattice_(lattice),
        request_(request),
        maps_(maps),
        histogram_(scratch.take<std::uint32_t>(2 * levels + idle_counters)),
        first_nodes_(scratch.take<std::uint32_t>(request.extent.lines + 2)),
        cells_(scratch.take<place>(request.most_nodes())),
        peaks_(scratch.take<std::uint8_t>(request.extent.lines + 1)),
        row_starts_(scratch.take<const std::uint32_t*>(most_lanes * lattice.unit_count())),
        table_(scratch, lattice, request.extent) {
    links_ =
        scratch.take<std::uint32_t>(std::size_t{request.most_nodes()} * lattice.unit_count() + 1);
  }

  /// Goes on from where `facts` stand, and returns whether it is built. Runs of one line must be
  /// adjacent in the list, and rise. The pieces come line by line: at most the runs and twice
  /// most_sites.
  template <kernel_team Team>
  UDG_KERNEL bool build(const Team& team, const packed_run* runs, std::uint32_t count,
                        shell_piece* pieces, shell_facts& facts, slice& left) {
    using row = std::uint32_t;
    pacer pace(facts.built, left);
    if (!table_.load(team, lattice_, runs, count, facts.rows, pace)) return false;
    const row rows = facts.rows.all;
    const std::uint32_t scan = 64 + 2 * table_.width();
    const auto clear = [&] {
      team_fill(team, histogram_, 2 * levels + idle_counters, 0U);
      team_fill(team, degrees, 64 * request_.most_blocks(), std::uint8_t{0});
    };
    const auto tally = [&](row first, row end) { count_degrees(team, first, end); };
    const auto number = [&](row first, row end) { number_nodes(team, first, end, facts); };
    const auto link = [&](row first, row end) { link_rows(team, first, end); };
    const auto list = [&](row first, row end) { write_pieces(team, first, end, facts, pieces); };
    return pace.whole(request_.most_nodes() / 4, clear) && pace.pass(rows, table_.width(), tally) &&
           pace.whole(0, [&] { choose_band(team, facts); }) && pace.pass(rows, scan, number) &&
           pace.whole(facts.nodes, [&] { write_masks(team, facts); }) &&
           pace.pass(rows, 4 * lattice_.unit_count() * (1 + facts.nodes / rows), link) &&
           pace.pass(rows, 2 * scan, list);
  }

  /// A shell whose arrays were built in an earlier launch needs only this.
  UDG_KERNEL void resize(std::uint32_t nodes) { blocks = round_up(nodes + 1, 128) / 64; }

  UDG_KERNEL shell_links links() const { return {link_ranges_, links_}; }

 private:
  static constexpr std::uint32_t levels = 256;
  static constexpr std::uint32_t idle_counters = 8;
  static constexpr std::uint32_t most_lanes = 32;

  struct place {
    std::uint32_t row;
    std::uint32_t column;
    bool is_vertex = false;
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

  template <kernel_team Team>
  UDG_KERNEL void count_degrees(const Team& team, std::uint32_t first, std::uint32_t end) const {
    team.for_each(end - first, [&, table = table_, histogram = histogram_](std::uint32_t i) {
      std::uint32_t peak = 0;
      for (std::uint32_t column = 0; column < table.width(); ++column) {
        const std::size_t at = table.cell(first + i + 1, column);
        const std::uint32_t level = table.mark(at) * levels + table.degree(at);
        // Far sites go to counters of their own, so that they do not wait for one another.
        team.increment(histogram + (level != 0 ? level : 2 * levels + column % idle_counters));
        peak = greatest(peak, level);
      }
      peaks_[first + i + 1] = least(peak, levels - 1);
    });
  }

  /// The degree at which vertices begin to outnumber the empty sites that could replace them.
  UDG_KERNEL std::uint32_t find_boundary() const {
    std::uint32_t degree = 0;
    while (vertices_to(degree) <= empty_from(degree + 1)) ++degree;
    return degree;
  }

  template <kernel_team Team>
  UDG_KERNEL void choose_band(const Team& team, shell_facts& facts) const {
    const auto ends = [&](std::uint32_t d) { return d * vertices_of(d); };
    facts.edges = team.reduce(levels, 0U, ends, sum_of{}) / 2;
    facts.boundary_degree = find_boundary();
    facts.band = band_around(facts.boundary_degree);
  }

  UDG_KERNEL degree_band band_around(std::uint32_t boundary_degree) const {
    const std::uint32_t wanted = request_.least_per_side;
    const std::uint32_t vertices = vertices_to(levels);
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

  /// The cell that map i takes a site to; 0 if that is outside the table.
  UDG_KERNEL std::size_t image_of(place site, std::uint32_t i) const {
    const packed_point p = maps_[i](lattice_.packing_, table_.point(site.row, site.column));
    const std::uint32_t row = table_.row_of(p);
    return row == 0 || table_.column_of(p) >= table_.width()
               ? 0
               : table_.cell(row, table_.column_of(p));
  }

  /// Whether the rest of its orbit comes later, and is like it. So a site that some map fixes is
  /// never a node, and all orbits are equally long.
  UDG_KERNEL bool leads_its_orbit(place site) const {
    const std::size_t own = table_.cell(site.row, site.column);
    for (std::uint32_t i = 0; i + 1 < request_.order; ++i) {
      const std::size_t at = image_of(site, i);
      if (at <= own || table_.mark(at) != table_.mark(own)) return false;
    }
    return true;
  }

  UDG_KERNEL void add_node(place site, std::uint32_t node) const {
    const std::size_t own = table_.cell(site.row, site.column);
    cells_[node] = {site.row, site.column, table_.mark(own) == line_table::vertex};
    degrees[node] = table_.degree(own);
    table_.mark(own) = line_table::first_node + node;
    for (std::uint32_t i = 0; i + 1 < request_.order; ++i)
      table_.mark(image_of(site, i)) = line_table::first_node + node;
  }

  template <kernel_team Team>
  UDG_KERNEL void number_nodes(const Team& team, std::uint32_t first, std::uint32_t end,
                               shell_facts& facts) const {
    const degree_band band = facts.band;
    const line_table table = table_;
    const std::uint32_t most = request_.most_nodes();
    std::uint32_t count = facts.nodes;
    for (std::uint32_t row = first + 1; row <= end; ++row) {
      team.once([&] { first_nodes_[row] = count; });
      if (peaks_[row] < band.lowest_empty || count == most) continue;
      const auto is_node = [&](std::uint32_t column) {
        const std::uint32_t mark = table.mark(table.cell(row, column));
        const std::uint32_t degree = table.degree(table.cell(row, column));
        const bool inside = mark == line_table::vertex
                                ? degree <= band.highest_vertex
                                : degree >= band.lowest_empty && mark == line_table::empty;
        return inside && leads_its_orbit({row, column});
      };
      const auto add = [&](std::uint32_t column, std::uint32_t k) {
        if (count + k < most) add_node({row, column}, count + k);
      };
      count = least(count + team.compact(table.width(), is_node, add), most);
    }
    team.once([&] { first_nodes_[end + 1] = count; });
    facts.nodes = count;
  }

  template <kernel_team Team>
  UDG_KERNEL void write_masks(const Team& team, shell_facts& facts) {
    const std::uint32_t nodes = facts.nodes;
    resize(nodes);
    team.for_each(blocks + 1, [&](std::uint32_t block) {
      std::uint64_t present = 0;
      std::uint64_t filled = 0;
      for (std::uint32_t node = 64 * block; node < least(nodes, 64 * block + 64); ++node) {
        present |= 1ULL << node % 64;
        filled |= std::uint64_t{cells_[node].is_vertex} << node % 64;
      }
      removable[block] = filled;
      addable[block] = present ^ filled;
    });
    const auto filled = [&](std::uint32_t block) { return bit_count(removable[block]); };
    facts.occupied = team.reduce(blocks, 0U, filled, sum_of{});
  }

  template <kernel_team Team>
  UDG_KERNEL void write_pieces(const Team& team, std::uint32_t first, std::uint32_t end,
                               shell_facts& facts, shell_piece* pieces) const {
    const line_table table = table_;
    for (std::uint32_t row = first + 1; row <= end; ++row) {
      if (peaks_[row] < facts.band.lowest_empty) continue;
      const std::uint32_t* marks = &table.mark(table.cell(row, 0));
      const auto starts_a_piece = [=](std::size_t column) {
        if (marks[column] != line_table::vertex) return marks[column] != line_table::empty;
        return column == 0 || marks[column - 1] != line_table::vertex;
      };
      const auto write = [=, out = pieces + facts.pieces](std::uint32_t column, std::uint32_t k) {
        shell_piece piece{table.point(row, column), 1, marks[column] - line_table::first_node};
        if (marks[column] == line_table::vertex) {
          piece.node = shell_piece::core;
          while (marks[column + piece.length] == line_table::vertex) ++piece.length;
        }
        out[k] = piece;
      };
      facts.pieces += team.compact(table.width(), starts_a_piece, write);
    }
  }

  template <kernel_team Team>
  UDG_KERNEL void link_rows(const Team& team, std::uint32_t first, std::uint32_t end) const {
    static_assert(Team::width <= most_lanes);
    team.for_each(Team::width, [&](std::uint32_t lane) {
      for (std::uint32_t row = first + lane + 1; row <= end; row += Team::width)
        link_row(row, row_starts_ + lane * lattice_.unit_count());
    });
  }

  /// The rows of the neighbours are looked up once for all the nodes of a row.
  UDG_KERNEL void link_row(std::uint32_t row, const std::uint32_t** rows) const {
    const line_table table = table_;
    const std::uint32_t units = lattice_.unit_count();
    const std::uint32_t end = first_nodes_[row + 1];
    if (first_nodes_[row] == end) return;
    for (std::uint32_t u = 0; u < units; ++u)
      rows[u] = &table.mark(table.cell(table.row_of(table.point(row, 0) + lattice_.unit(u)), 0));
    for (std::uint32_t node = first_nodes_[row], first = node * units; node < end; ++node) {
      std::uint32_t count = list_neighbours(rows, cells_[node].column, links_ + first);
      if (request_.order > 1) count = drop_loops(node, links_ + first, count);
      link_ranges_[node] = {first, count};
      first += count;
    }
  }

  UDG_INLINE std::uint32_t list_neighbours(const std::uint32_t* const* rows, std::uint32_t column,
                                           std::uint32_t* __restrict out) const {
    const std::int16_t* along = lattice_.tables_->unit_coordinates[0];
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
  /// Returns the links that are left.
  UDG_INLINE std::uint32_t drop_loops(std::uint32_t node, std::uint32_t* own,
                                      std::uint32_t count) const {
    std::uint32_t kept = 0;
    for (std::uint32_t i = 0; i < count; ++i) {
      own[kept] = own[i];
      kept += own[i] != node;
    }
    const std::uint32_t loops = count - kept;
    degrees[node] += loops / 2 - (cells_[node].is_vertex ? loops : 0);
    return kept;
  }

  link_range* link_ranges_;
  std::uint32_t* links_ = nullptr;
  lattice_view lattice_;
  shell_request request_;
  const packed_map* maps_;
  std::uint32_t* histogram_;          // of the degrees of empty sites, then of vertices
  std::uint32_t* first_nodes_;        // of each row
  place* cells_;                      // of each node's first site
  std::uint8_t* peaks_;               // each row's highest degree; 255 if it has a vertex
  const std::uint32_t** row_starts_;  // each lane's own, for link_row()
  line_table table_;
};

}  // namespace udg::detail
