#pragma once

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
    keys_.resize(g.size());
    std::uint64_t print = 0;
    for (const std::uint64_t* form = forms_.data(); form != forms_.data() + forms_.size();
         form += rank_) {
      const std::int32_t* coordinate = g.coordinates().data();
      std::uint64_t sum = 0;
      for (std::uint64_t& key : keys_) {
        std::uint64_t own = 0;
        for (std::size_t i = 0; i < rank_; ++i)
          own += form[i] * static_cast<std::uint64_t>(*coordinate++);
        sum += key = own;
      }
      std::uint64_t image = 0;
      for (const std::uint64_t key : keys_) image += mix(key * keys_.size() - sum + golden_gamma);
      print += mix(image);
    }
    return print;
  }

 private:
  std::size_t rank_;
  std::vector<std::uint64_t> forms_;  // by isometry, then by coordinate
  std::vector<std::uint64_t> keys_;
};

}  // namespace udg::detail
