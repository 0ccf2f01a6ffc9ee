#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "udg/backend/detail/launcher.hpp"
#include "udg/batch/detail/device_lattice.hpp"
#include "udg/search/context.hpp"
#include "udg/search/detail/beam/storage.hpp"

namespace udg {

/// The graphs from which band_starts::draw() chooses.
enum class start_kinds : std::uint8_t {
  leaders,           ///< Every start is the context's leader() at some size.
  leaders_and_sums,  ///< Some starts are Minkowski sums of random unit segments instead.
  ties_and_sums,     ///< As leaders_and_sums, but with random_leader() instead of leader().
};

inline namespace UDG_DETAIL_BACKEND {

/// A graph for each of many narrow beams to start from, with sizes spread over a band. The starts
/// are made on the device, and beam_stepper::start() takes them from there.
class band_starts {
 public:
  template <lattice_policy Lattice>
  explicit band_starts(const Lattice& lattice) : lattice_(lattice.describe()) {}

  /// Replaces the starts by `count` new ones, with sizes from `low` to `high`. Under a constraint
  /// no start is a sum. If only leaders may be drawn and the band has none, there are no starts.
  void draw(search_context& context, std::size_t low, std::size_t high, std::size_t count,
            start_kinds kinds = start_kinds::leaders_and_sums);

  const any_lattice& lattice() const { return lattice_.lattice(); }
  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }

  /// The number of starts that have this size.
  std::size_t count_at(std::size_t vertices) const {
    return vertices - low_ < counts_.size() ? counts_[vertices - low_] : 0;
  }

  /// The size of the smallest start.
  std::size_t fewest_vertices() const {
    if (empty()) throw input_error("there are no starts");
    std::size_t n = low_;
    while (count_at(n) == 0) ++n;
    return n;
  }

  /// Only the library may use this member, which holds the starts on the device.
  detail::start_rows rows_{};

 private:
  /// Copies the leaders of the band to the device, and returns whether there are any.
  bool upload_leaders(search_context& context, std::size_t high, bool any_tie);

  detail::device_lattice lattice_;
  detail::launcher launcher_;
  std::size_t low_ = 0;
  std::size_t size_ = 0;
  std::vector<std::uint64_t> counts_;
  detail::buffer<std::uint32_t> leader_sizes_;
  detail::buffer<packed_point> leader_points_;
  detail::buffer<std::uint32_t> sizes_;
  detail::buffer<packed_point> points_;
  detail::buffer<std::uint64_t> device_counts_;
};

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/search/detail/beam/band_starts.ipp"
#endif
