#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "udg/backend/device_vectors.hpp"
#include "udg/batch/detail/device_lattice.hpp"
#include "udg/graph/detail/point_index.hpp"

namespace udg::inline UDG_DETAIL_BACKEND {

/// A batch of graphs in the device's memory. All of them lie on one lattice, and have the same
/// number of vertices. Stages such as children(), canonize() and select() work on whole batches.
template <lattice_policy Lattice = any_lattice>
class udg_batch {
 public:
  using lattice_type = Lattice;

  /// Copies the graphs to the device. They must have one size, lie on `lattice`, and repeat no
  /// point.
  explicit udg_batch(const std::vector<graph>& graphs, const Lattice& lattice)
      : udg_batch(detail::device_lattice(lattice.describe()), graphs.size(),
                  graphs.empty() ? 0 : graphs[0].size()) {
    for (std::size_t i = 0; i < graphs.size(); ++i) {
      if (graphs[i].size() != vertices_) {
        throw input_error("a batch holds graphs of one size, not {} and {} vertices", vertices_,
                          graphs[i].size());
      }
      [[maybe_unused]] const detail::point_index distinct(graphs[i]);
      detail::copy_bytes(data() + i * vertices_, lattice_.pack(graphs[i]).data(),
                         vertices_ * sizeof(packed_point));
    }
  }

  explicit udg_batch(const std::vector<graph>& graphs)
    requires std::default_initializable<Lattice>
      : udg_batch(graphs, Lattice{}) {}

  udg_batch(const udg_batch& other) : udg_batch(other.lattice_, other.graphs_, other.vertices_) {
    detail::copy_bytes(data(), other.view().points, points_.size() * sizeof(packed_point));
  }
  udg_batch(udg_batch&&) = default;
  udg_batch& operator=(const udg_batch& other) { return *this = udg_batch(other); }
  udg_batch& operator=(udg_batch&&) = default;
  ~udg_batch() = default;

  /// Returns a new batch of this shape on the same lattice. Its points are all 0, for a kernel to
  /// overwrite through data().
  udg_batch blank(std::size_t graphs, std::size_t vertices) const {
    return udg_batch(lattice_, graphs, vertices);
  }

  /// For the library's own use. It does what blank() does, without needing an existing batch.
  static udg_batch blank_(const detail::device_lattice& lattice, std::size_t graphs,
                          std::size_t vertices) {
    return udg_batch(lattice, graphs, vertices);
  }

  const any_lattice& lattice() const { return lattice_.lattice(); }

  /// The number of graphs.
  std::size_t size() const { return graphs_; }

  /// The number of vertices of each graph.
  std::size_t vertices() const { return vertices_; }

  /// A device pointer to the size() × vertices() points, stored graph by graph.
  packed_point* data() { return thrust::raw_pointer_cast(points_.data()); }

  /// The value to pass to a kernel. It stays valid until the batch is assigned to or destroyed.
  batch_view view() const {
    return {lattice_.view(), thrust::raw_pointer_cast(points_.data()), graphs_, vertices_};
  }

  /// Copies one graph to the host.
  graph operator[](std::size_t index) const {
    if (index >= graphs_) throw input_error("no graph {} in a batch of {}", index, graphs_);
    std::vector<packed_point> points(vertices_);
    detail::fetch_bytes(points.data(), view()[index].points, vertices_ * sizeof(packed_point));
    return lattice_.unpack(points);
  }

  /// Copies all the graphs to the host.
  std::vector<graph> to_host() const {
    std::vector<graph> graphs;
    graphs.reserve(graphs_);
    for (std::size_t i = 0; i < graphs_; ++i) graphs.push_back((*this)[i]);
    return graphs;
  }

 private:
  udg_batch(detail::device_lattice lattice, std::size_t graphs, std::size_t vertices)
      : lattice_(std::move(lattice)),
        graphs_(graphs),
        vertices_(vertices),
        points_(detail::device_zeros<packed_point>(graphs * vertices)) {}

  detail::device_lattice lattice_;
  std::size_t graphs_;
  std::uint32_t vertices_;
  thrust::device_vector<packed_point> points_;
};

}  // namespace udg::inline UDG_DETAIL_BACKEND
