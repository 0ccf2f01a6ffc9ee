#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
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

  graph expand() const;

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
std::optional<compact_graph> runs_in_given_order(const graph& g);

}  // namespace detail
}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/graph/detail/compact_graph.ipp"
#endif
