#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "udg/records/record.hpp"
#include "udg/search/state.hpp"

namespace udg::detail {

/// Each record's lattice must be one of `lattices`; it is stored by its place there.
inline void write_records(state_writer& out, const std::vector<record>& list,
                          const std::vector<any_lattice>& lattices) {
  out.write(list.size());
  for (const record& each : list) {
    out.write(std::ranges::find(lattices, each.points().lattice()) - lattices.begin());
    out.write(each.vertices());
    out.write(each.edges());
    for (const std::int32_t coordinate : each.points().coordinates()) out.write_signed(coordinate);
  }
}

inline std::vector<record> read_records(state_reader& in,
                                        const std::vector<any_lattice>& lattices) {
  std::vector<record> list;
  for (std::size_t count = in.read(); list.size() < count;) {
    graph points(lattices[in.read(lattices.size() - 1)]);
    const std::size_t vertices = in.read(limits::search_vertices);
    const std::size_t edges = in.read();
    points.reserve(vertices);
    for (std::size_t v = 0; v < vertices; ++v) {
      lattice_vector point{};
      for (std::size_t i = 0; i < points.lattice().rank(); ++i) point[i] = in.read_signed();
      points.push_back(point);
    }
    list.emplace_back(std::move(points), edges);
  }
  return list;
}

}  // namespace udg::detail
