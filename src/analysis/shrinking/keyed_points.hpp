#pragma once

// Points of a wide lattice, each with a key of one word. The key is a linear function of the
// coordinates, so the key of a neighbour costs one addition.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "udg/analysis/wide_lattice.hpp"
#include "udg/random.hpp"

namespace udg::detail {

class keyed_points {
 public:
  explicit keyed_points(std::size_t rank, const std::vector<wide_vector>& rows = {}) : rank_(rank) {
    for (const wide_vector& row : rows) {
      std::uint64_t key = 0;
      for (std::size_t i = 0; i < rank; ++i) key += mix(i, 0) * static_cast<std::uint64_t>(row[i]);
      push_back(key, row);
    }
  }

  std::size_t rank() const { return rank_; }
  std::uint32_t size() const { return static_cast<std::uint32_t>(keys_.size()); }
  bool empty() const { return keys_.empty(); }
  std::uint64_t key(std::size_t v) const { return keys_[v]; }

  std::span<const std::int64_t> row(std::size_t v) const {
    return std::span(coordinates_).subspan(v * rank_, rank_);
  }

  std::vector<wide_vector> rows() const {
    std::vector<wide_vector> all;
    for (std::uint32_t v = 0; v < size(); ++v) all.emplace_back(row(v).begin(), row(v).end());
    return all;
  }

  /// Appends the sum of this list's point v and the vector u of `units`.
  void push_sum(std::size_t v, const keyed_points& units, std::size_t u) {
    keys_.push_back(keys_[v] + units.key(u));
    for (std::size_t i = 0; i < rank_; ++i)
      coordinates_.push_back(coordinates_[v * rank_ + i] + units.row(u)[i]);
  }

  /// Whether point w is the sum of point v and `step`. Equal keys alone do not prove that.
  bool is_sum(std::size_t w, std::size_t v, std::span<const std::int64_t> step) const {
    for (std::size_t i = 0; i < rank_; ++i) {
      if (row(w)[i] != row(v)[i] + step[i]) return false;
    }
    return true;
  }

  keyed_points subset(const std::vector<std::uint32_t>& vertices) const {
    keyed_points part(rank_);
    for (const std::uint32_t v : vertices) part.push_back(key(v), row(v));
    return part;
  }

 private:
  void push_back(std::uint64_t key, std::span<const std::int64_t> row) {
    keys_.push_back(key);
    coordinates_.insert(coordinates_.end(), row.begin(), row.end());
  }

  std::size_t rank_;
  std::vector<std::uint64_t> keys_;
  std::vector<std::int64_t> coordinates_;
};

/// The slot of a key in a table of 2^bits slots.
inline std::size_t slot_of_key(std::uint64_t key, int bits) {
  return key * golden_gamma >> (64 - bits);
}

}  // namespace udg::detail
