#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "udg/graph/graph.hpp"
#include "udg/random.hpp"

namespace udg::detail {

/// Hashes a graph. The hash does not change with the order of the points, a translation or an
/// isometry of the lattice. Other symmetries of the lattice do change it, since they change
/// distances that an objective may see.
class congruence_hash {
 public:
  explicit congruence_hash(const any_lattice& lattice) : rank_(lattice.rank()) {
    for (const lattice_matrix& map : lattice.isometries()) {
      if (key_of(map[0]) > -key_of(map[0])) continue;  // operator() covers −map along with map.
      for (std::size_t i = 0; i < rank_; ++i) basis_keys_.push_back(key_of(map[i]));
    }
  }

  /// The key is linear in v, and differs for any two points that a search will meet.
  static std::uint64_t key_of(const lattice_vector& v) {
    std::uint64_t key = 0;
    for (std::size_t i = 0; i < limits::rank; ++i)
      key += mix(i + 1) * static_cast<std::uint64_t>(v[i]);
    return key;
  }

  std::uint64_t operator()(const graph& g) {
    const std::size_t n = g.size();
    columns_.resize(rank_ * n);
    keys_.resize(n);
    for (std::size_t i = 0; i < rank_; ++i) {
      const std::int32_t* own = g.coordinates().data() + i;
      std::uint64_t sum = 0;
      for (std::size_t v = 0; v < n; ++v) sum += own[v * rank_];
      for (std::size_t v = 0; v < n; ++v) columns_[i * n + v] = n * own[v * rank_] - sum;
    }
    std::uint64_t hash = 0;
    for (std::size_t first = 0; first < basis_keys_.size(); first += rank_) {
      std::ranges::fill(keys_, 0);
      for (std::size_t i = 0; i < rank_; ++i) {
        const std::uint64_t factor = basis_keys_[first + i];
        for (std::size_t v = 0; v < n; ++v) keys_[v] += factor * columns_[i * n + v];
      }
      std::uint64_t image = 0;
      std::uint64_t opposite = 0;
      for (const std::uint64_t key : keys_) {
        image += mix(golden_gamma + key);
        opposite += mix(golden_gamma - key);
      }
      hash += mix(image) + mix(opposite);
    }
    return hash;
  }

 private:
  std::size_t rank_;
  std::vector<std::uint64_t> basis_keys_;  // The key of each basis vector under each isometry.
  std::vector<std::uint64_t> columns_;     // n times each offset from the centroid, by coordinate.
  std::vector<std::uint64_t> keys_;
};

}  // namespace udg::detail
