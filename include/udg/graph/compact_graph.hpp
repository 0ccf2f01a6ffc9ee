#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "udg/graph/graph.hpp"

namespace udg {
namespace detail {

/// By the last coordinate first, so that the points of a line along the first axis are neighbours.
inline bool comes_before(const lattice_vector& a, const lattice_vector& b) {
  return std::lexicographical_compare(a.rbegin(), a.rend(), b.rbegin(), b.rend());
}

/// v·map, at a cost that follows the rank.
inline lattice_vector image_of(const lattice_vector& v, const lattice_matrix& map,
                               std::size_t rank) {
  lattice_vector image{};
  for (std::size_t j = 0; j < rank; ++j) {
    int128 sum = 0;
    for (std::size_t i = 0; i < rank; ++i) sum += int128{v[i]} * map[i][j];
    image[j] = narrow(sum);
  }
  return image;
}

class run_builder;

}  // namespace detail

/// Distinct points of a lattice, kept as runs: start, start + step(), start + 2·step(), and so on.
/// A dense graph takes a few bytes for each run, and its points come in an order of their own.
class compact_graph {
 public:
  /// Throws check_error for a repeated point.
  explicit compact_graph(const graph& g);

  const any_lattice& lattice() const { return lattice_; }
  std::size_t size() const { return size_; }
  std::size_t runs() const { return runs_; }

  /// A short vector of the lattice.
  const lattice_vector& step() const { return to_given()[0]; }

  /// Calls visit(start, length) for each run.
  template <std::invocable<const lattice_vector&, std::int64_t> Visit>
  void for_each_run(Visit visit) const {
    for_each_reduced_run_([&](const lattice_vector& start, std::int64_t length) {
      visit(detail::image_of(start, to_given(), lattice_.rank()), length);
    });
  }

  graph expand() const {
    const std::size_t rank = lattice_.rank();
    std::vector<std::int32_t> coordinates(size_ * rank);
    std::int32_t* out = coordinates.data();
    for_each_run([&, along = step()](const lattice_vector& start, std::int64_t length) {
      for (std::size_t i = 0; i < rank; ++i) {
        require_at_most(std::max(std::abs(start[i]), std::abs(start[i] + (length - 1) * along[i])),
                        limits::coordinate, "coordinate overflow: a coordinate");
      }
      for (std::int64_t k = 0; k < length; ++k) {
        for (std::size_t i = 0; i < rank; ++i)
          *out++ = static_cast<std::int32_t>(start[i] + k * along[i]);
      }
    });
    return graph::from_coordinates(lattice_, std::move(coordinates));
  }

  /// The library's own: the runs in the reduced basis, where step() is the first axis.
  template <std::invocable<const lattice_vector&, std::int64_t> Visit>
  void for_each_reduced_run_(Visit visit) const {
    const std::uint8_t* in = bytes_.data();
    const auto next = [&] {
      std::uint64_t folded = *in & 127U;
      for (int shift = 7; *in++ >= 128; shift += 7) folded |= std::uint64_t{*in & 127U} << shift;
      return static_cast<std::int64_t>(folded >> 1 ^ -(folded & 1));
    };
    lattice_vector start{};
    for (std::size_t run = 0, rank = lattice_.rank(); run < runs_; ++run) {
      for (std::size_t i = 0; i < rank; ++i) start[i] += next();
      visit(std::as_const(start), next());
    }
  }

 private:
  friend class detail::run_builder;

  explicit compact_graph(any_lattice lattice) : lattice_(std::move(lattice)) {}

  const lattice_matrix& to_given() const { return lattice_.internals().change.to_given; }

  any_lattice lattice_;
  std::size_t size_ = 0;
  std::size_t runs_ = 0;
  std::vector<std::uint8_t> bytes_;  // each start less the one before, and the length, as varints
};

namespace detail {

/// Takes runs in the reduced basis, in the order of comes_before(), and joins those that touch.
class run_builder {
 public:
  explicit run_builder(const any_lattice& lattice) : result_(lattice), rank_(lattice.rank()) {}

  /// Whether a run from here would come after all those so far.
  bool accepts(const lattice_vector& start) const {
    return length_ == 0 || !comes_before(start, end_);
  }

  void add(const lattice_vector& start, std::int64_t length) {
    if (length_ == 0 || start != end_) {
      if (!accepts(start)) throw check_error("repeated point: two runs of points overlap");
      flush();
      end_ = start;
    }
    length_ += length;
    end_[0] += length;
  }

  compact_graph finish() {
    flush();
    result_.bytes_.shrink_to_fit();
    return std::move(result_);
  }

 private:
  void put(std::int64_t value) {
    auto folded = static_cast<std::uint64_t>(value) << 1 ^ static_cast<std::uint64_t>(value >> 63);
    for (; folded >= 128; folded >>= 7) result_.bytes_.push_back(folded | 128);
    result_.bytes_.push_back(folded);
  }

  void flush() {
    if (length_ == 0) return;
    end_[0] -= length_;
    for (std::size_t i = 0; i < rank_; ++i) put(narrow(int128{end_[i]} - written_[i]));
    put(length_);
    written_ = end_;
    result_.size_ += std::exchange(length_, 0);
    ++result_.runs_;
  }

  compact_graph result_;
  std::size_t rank_;
  lattice_vector written_{};  // the start of the last run written
  lattice_vector end_{};      // just past the open run
  std::int64_t length_ = 0;
};

/// Nothing unless expand() would give the points back in their order.
inline std::optional<compact_graph> runs_in_given_order(const graph& g) {
  const std::size_t rank = g.lattice().rank();
  const basis_change& change = g.lattice().internals().change;
  const std::span<const std::int32_t> all = g.coordinates();
  const auto continues_run = [&](std::size_t v) {
    for (std::size_t i = 0; i < rank; ++i) {
      if (std::int64_t{all[v * rank + i]} - all[(v - 1) * rank + i] != change.to_given[0][i])
        return false;
    }
    return true;
  };
  run_builder runs(g.lattice());
  for (std::size_t first = 0, end = 1, n = g.size(); first < n; first = end++) {
    while (end < n && continues_run(end)) ++end;
    const lattice_vector start = image_of(g[first], change.to_reduced, rank);
    if (!runs.accepts(start)) return std::nullopt;
    runs.add(start, static_cast<std::int64_t>(end - first));
  }
  return runs.finish();
}

inline compact_graph to_runs(const graph& g) {
  if (std::optional<compact_graph> runs = runs_in_given_order(g)) return std::move(*runs);
  const auto reduced = [&](std::size_t v) {
    return image_of(g[v], g.lattice().internals().change.to_reduced, g.lattice().rank());
  };
  const std::size_t n = g.size();
  std::vector<lattice_vector> points(n);
  std::vector<std::uint32_t> order(n);
  for (std::size_t v = 0; v < n; ++v) points[v] = reduced(v);
  std::iota(order.begin(), order.end(), 0U);
  std::sort(order.begin(), order.end(),
            [&](std::uint32_t a, std::uint32_t b) { return comes_before(points[a], points[b]); });
  run_builder sorted(g.lattice());
  for (std::size_t i = 0; i < n; ++i) {
    if (!sorted.accepts(points[order[i]]))
      throw check_error("repeated point: points {} and {} coincide",
                        std::min(order[i - 1], order[i]) + 1, std::max(order[i - 1], order[i]) + 1);
    sorted.add(points[order[i]], 1);
  }
  return sorted.finish();
}

}  // namespace detail

inline compact_graph::compact_graph(const graph& g) : compact_graph(detail::to_runs(g)) {}

}  // namespace udg
