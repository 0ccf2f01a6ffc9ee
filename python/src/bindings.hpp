#pragma once

// What the files of the module share. The module trusts the types of its arguments, as the Python
// package in ../udg has checked and converted them.

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <complex>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <utility>
#include <vector>

#include "udg/records/record.hpp"

namespace udg::python {

namespace nb = nanobind;

template <std::copyable T, std::size_t Axes>
using given_array = nb::ndarray<const T, nb::ndim<Axes>, nb::c_contig, nb::device::cpu>;

template <std::copyable T>
using made_array = nb::ndarray<nb::numpy, T>;

template <std::copyable T>
made_array<T> to_array(std::vector<T> values, std::initializer_list<std::size_t> shape) {
  auto owned = std::make_unique<std::vector<T>>(std::move(values));
  T* const data = owned->data();
  const nb::capsule owner(owned.release(),
                          [](void* all) noexcept { delete static_cast<std::vector<T>*>(all); });
  return made_array<T>(data, shape, owner);
}

inline graph to_graph(const any_lattice& lattice, const std::int32_t* first, std::size_t rows,
                      std::size_t columns) {
  if (columns != lattice.rank()) {
    throw input_error("the rows have {} columns, but lattice {} has rank {}", columns,
                      lattice.name(), lattice.rank());
  }
  require_at_most(rows, limits::points, "the number of points");
  return graph::from_coordinates(lattice, {first, first + rows * columns});
}

inline std::vector<graph> to_graphs(const any_lattice& lattice,
                                    const given_array<std::int32_t, 3>& points) {
  std::vector<graph> graphs;
  for (std::size_t i = 0; i < points.shape(0); ++i) {
    graphs.push_back(to_graph(lattice, points.data() + i * points.shape(1) * points.shape(2),
                              points.shape(1), points.shape(2)));
  }
  return graphs;
}

inline made_array<std::int64_t> edge_array(const abstract_graph& g) {
  std::vector<std::int64_t> ends;
  ends.reserve(2 * g.edges.size());
  for (const auto& [a, b] : g.edges) ends.insert(ends.end(), {a, b});
  return to_array(std::move(ends), {g.edges.size(), 2});
}

inline made_array<double> plane_array(const std::vector<std::complex<double>>& positions) {
  std::vector<double> values;
  for (const std::complex<double>& p : positions) values.insert(values.end(), {p.real(), p.imag()});
  return to_array(std::move(values), {positions.size(), 2});
}

void bind_analyses(nb::module_& module);
void bind_colourings(nb::module_& module);
void bind_colour_searches(nb::module_& module);
void bind_databases(nb::module_& module);
void bind_embeddings(nb::module_& module);
void bind_files(nb::module_& module);
void bind_graphs(nb::module_& module);
void bind_lattices(nb::module_& module);
void bind_moves(nb::module_& module);
void bind_points(nb::module_& module);
void bind_proofs(nb::module_& module);
void bind_searches(nb::module_& module);

}  // namespace udg::python
