#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "udg/graph/graph.hpp"
#include "udg/random.hpp"

namespace udg::detail {

/// Hashes a graph so that its order, translations and the lattice's isometries change nothing.
/// Other symmetries do, as an objective may see the distances that they change.
class congruence_hash {
 public:
  explicit congruence_hash(const any_lattice& lattice) : rank_(lattice.rank()) {
    for (const lattice_matrix& map : lattice.isometries()) {
      if (key_of(map[0]) > -key_of(map[0])) continue;  // its negative stands for it
      for (std::size_t i = 0; i < rank_; ++i) forms_.push_back(key_of(map[i]));
    }
  }

  /// Linear, and different for any two points that a search will meet.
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
    std::uint64_t print = 0;
    for (std::size_t first = 0; first < forms_.size(); first += rank_) {
      std::ranges::fill(keys_, 0);
      for (std::size_t i = 0; i < rank_; ++i) {
        const std::uint64_t factor = forms_[first + i];
        for (std::size_t v = 0; v < n; ++v) keys_[v] += factor * columns_[i * n + v];
      }
      std::uint64_t image = 0;
      std::uint64_t opposite = 0;
      for (const std::uint64_t key : keys_) {
        image += mix(golden_gamma + key);
        opposite += mix(golden_gamma - key);
      }
      print += mix(image) + mix(opposite);
    }
    return print;
  }

 private:
  std::size_t rank_;
  std::vector<std::uint64_t> forms_;    // by isometry, then by coordinate
  std::vector<std::uint64_t> columns_;  // n times the offsets from the centroid
  std::vector<std::uint64_t> keys_;
};

}  // namespace udg::detail
