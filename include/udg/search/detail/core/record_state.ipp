#pragma once

#include "udg/search/detail/core/record_state.hpp"

#include <algorithm>
#include <cstddef>

#include "udg/graph/detail/run_list.hpp"

namespace udg::detail {

UDG_DETAIL_ONCE void write_record(state_writer& out, const record& each,
                                  const std::vector<any_lattice>& lattices) {
  out.write(std::find(lattices.begin(), lattices.end(), each.lattice()) - lattices.begin());
  if (each.is_compact()) out.write(0);
  out.write(each.vertices());
  out.write(each.edges());
  if (!each.is_compact()) {
    for (const std::int32_t coordinate : each.points().coordinates()) out.write_signed(coordinate);
    return;
  }
  const compact_graph runs = each.compact();
  for (std::size_t i = 0; i < runs.lattice().rank(); ++i) out.write_signed(runs.step()[i]);
  write_runs(runs, [&](std::int64_t number) { out.write_signed(number); });
}

UDG_DETAIL_ONCE record read_record(state_reader& in, const std::vector<any_lattice>& lattices) {
  const any_lattice& lattice = lattices[in.read(lattices.size() - 1)];
  const std::size_t first = in.read(limits::search_vertices);
  const std::size_t vertices = first == 0 ? in.read(limits::search_vertices) : first;
  const std::size_t edges = in.read();
  const auto next_vector = [&] {
    lattice_vector v{};
    for (std::size_t i = 0; i < lattice.rank(); ++i) v[i] = in.read_signed();
    return v;
  };
  if (first == 0)
    return {read_runs(lattice, next_vector(), vertices, [&] { return in.read_signed(); }), edges};
  graph points(lattice);
  points.reserve(vertices);
  for (std::size_t v = 0; v < vertices; ++v) points.push_back(next_vector());
  return {std::move(points), edges};
}

UDG_DETAIL_ONCE void write_records(state_writer& out, const std::vector<record>& list,
                                   const std::vector<any_lattice>& lattices) {
  out.write(list.size());
  for (const record& each : list) {
    write_record(out, each, lattices);
    if (!each.answers().objective.empty()) out.write_real(each.value());
  }
}

UDG_DETAIL_ONCE std::vector<record> read_records(state_reader& in,
                                                 const std::vector<any_lattice>& lattices,
                                                 const question& asked) {
  std::vector<record> list;
  for (std::size_t count = in.read(); list.size() < count;) {
    const record found = read_record(in, lattices);
    list.push_back(found.answering(asked, asked.objective.empty() ? 0 : in.read_real()));
  }
  return list;
}

}  // namespace udg::detail
