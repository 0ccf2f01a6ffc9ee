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

/// Orders points by their last coordinate first, and by their first coordinate last. The points of
/// a line along the first axis then follow one another.
inline bool comes_before(const lattice_vector& a, const lattice_vector& b) {
  return std::lexicographical_compare(a.rbegin(), a.rend(), b.rbegin(), b.rend());
}

class run_builder;

}  // namespace detail

/// A graph in a form that takes little memory. Its points are distinct, and are stored as runs. A
/// run is the points start, start + step(), start + 2·step(), and so on, and takes a few bytes
/// however long it is. The order in which the points were given is not kept.
class compact_graph {
 public:
  /// Throws check_error for a repeated point.
  explicit compact_graph(const graph& g);

  const any_lattice& lattice() const { return lattice_; }
  std::size_t size() const { return size_; }

  /// The number of runs.
  std::size_t runs() const { return runs_; }

  /// The difference between consecutive points of a run. It is a short vector of the lattice.
  const lattice_vector& step() const { return to_given()[0]; }

  /// Calls visit(start, length) for each run.
  template <std::invocable<const lattice_vector&, std::int64_t> Visit>
  void for_each_run(Visit visit) const {
    for_each_reduced_run_([&](const lattice_vector& start, std::int64_t length) {
      visit(detail::image_of(start, to_given(), lattice_.rank()), length);
    });
  }

  /// Lists all the points, run by run.
  graph expand() const;

  /// For the library's own use. It does what for_each_run() does, but gives each start in the
  /// reduced basis, where step() is the first axis.
  template <std::invocable<const lattice_vector&, std::int64_t> Visit>
  void for_each_reduced_run_(Visit visit) const {
    const std::uint8_t* in = bytes_.data();
    const auto next = [&] {
      std::uint64_t zigzag = *in & 127U;
      for (int shift = 7; *in++ >= 128; shift += 7) zigzag |= std::uint64_t{*in & 127U} << shift;
      return static_cast<std::int64_t>(zigzag >> 1 ^ -(zigzag & 1));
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
  // For each run, its start minus the previous start, and then its length. Each number is a
  // zigzag varint: the sign moves to the lowest bit, and each byte then holds seven bits.
  std::vector<std::uint8_t> bytes_;
};

namespace detail {

/// Builds a compact_graph. The runs must be added in the reduced basis, and in the order of
/// comes_before(). A run that begins where the previous one ends is joined to it.
class run_builder {
 public:
  explicit run_builder(const any_lattice& lattice) : result_(lattice), rank_(lattice.rank()) {}

  /// Whether a run with this start would come after all the runs added so far.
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
    auto zigzag = static_cast<std::uint64_t>(value) << 1 ^ static_cast<std::uint64_t>(value >> 63);
    for (; zigzag >= 128; zigzag >>= 7) result_.bytes_.push_back(zigzag | 128);
    result_.bytes_.push_back(zigzag);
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
  lattice_vector end_{};      // the point just past the run that is still growing
  std::int64_t length_ = 0;   // of the run that is still growing
};

/// Compacts a graph whose points are already in the order in which expand() would list them.
/// Returns nothing for any other graph.
std::optional<compact_graph> runs_in_given_order(const graph& g);

}  // namespace detail
}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/graph/detail/compact_graph.ipp"
#endif
