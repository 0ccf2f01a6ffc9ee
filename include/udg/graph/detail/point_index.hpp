#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "udg/graph/graph.hpp"
#include "udg/random.hpp"

namespace udg::detail {

/// A linear hash: fingerprint(a + b) = fingerprint(a) + fingerprint(b).
inline std::uint64_t fingerprint(const lattice_vector& v) {
  std::uint64_t sum = 0;
  for (std::size_t i = 0; i < limits::rank; ++i) sum += v[i] * mix(0, i);
  return sum;
}

struct vector_hash {
  std::size_t operator()(const lattice_vector& v) const { return mix(fingerprint(v)); }
};

/// Finds vertices by their coordinates. Hashes only guide it: every match is compared in full.
class point_index {
 public:
  static constexpr std::uint32_t absent = UINT32_MAX;

  /// Throws check_error for a repeated point. The graph must outlive the index.
  explicit point_index(const graph& g)
      : graph_(&g), slots_(std::bit_ceil(4 * g.size() + 1), absent) {
    prints_.reserve(g.size());
    for (std::uint32_t i = 0, n = g.size(); i < n; ++i) {
      prints_.push_back(fingerprint(g[i]));
      std::uint32_t& slot = slots_[locate(i, {}, 0)];
      if (slot != absent) {
        throw check_error("repeated point: points {} and {} coincide", slot + 1, i + 1);
      }
      slot = i;
    }
  }

  /// The vertex at g[vertex] + step, or `absent`. `step_print` is fingerprint(step).
  std::uint32_t find(std::size_t vertex, const lattice_vector& step,
                     std::uint64_t step_print) const {
    return slots_[locate(vertex, step, step_print)];
  }

 private:
  [[gnu::always_inline]] std::size_t locate(std::size_t vertex, const lattice_vector& step,
                                            std::uint64_t step_print) const {
    const std::uint64_t print = prints_[vertex] + step_print;
    for (std::size_t slot = mix(print);; ++slot) {
      slot &= slots_.size() - 1;
      const std::uint32_t other = slots_[slot];
      if (other == absent || (prints_[other] == print && differ_by(other, vertex, step))) {
        return slot;
      }
    }
  }

  bool differ_by(std::size_t to, std::size_t from, const lattice_vector& step) const {
    const auto a = graph_->row(to);
    const auto b = graph_->row(from);
    for (std::size_t i = 0; i < a.size(); ++i) {
      if (std::int64_t{a[i]} - b[i] != step[i]) return false;
    }
    return true;
  }

  const graph* graph_;
  std::vector<std::uint32_t> slots_;
  std::vector<std::uint64_t> prints_;
};

}  // namespace udg::detail
