#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "udg/backend/detail/launcher.hpp"
#include "udg/batch/detail/device_lattice.hpp"
#include "udg/search/context.hpp"
#include "udg/search/detail/beam/start_kernels.hpp"

namespace udg {

enum class start_kinds : std::uint8_t {
  leaders,
  leaders_and_sums,  ///< some are Minkowski sums of random unit segments
  ties_and_sums,     ///< the same, with a random_leader() for each leader
};

inline namespace UDG_DETAIL_BACKEND {

/// A graph for each of many narrow beams to start from, with sizes spread over a band. They are
/// made on the device, and beam_stepper::start() takes them from there.
class band_starts {
 public:
  template <lattice_policy Lattice>
  explicit band_starts(const Lattice& lattice) : lattice_(lattice.describe()) {}

  /// Replaces them by `count` new ones. With leaders alone there are none if the band has no
  /// leader.
  void draw(search_context& context, std::size_t low, std::size_t high, std::size_t count,
            start_kinds kinds = start_kinds::leaders_and_sums) {
    detail::require_same_lattice(lattice(), context.lattice(), "the starts");
    if (low == 0 || high < low) throw input_error("there are no sizes from {} to {}", low, high);
    require_at_most(high, 2 * limits::beam_vertices, "for a beam, the number of vertices");
    require_at_most(count, limits::batch, "the number of starts");
    low_ = low;
    const bool has_leaders = upload_leaders(context, high, kinds == start_kinds::ties_and_sums);
    const bool makes_sums = kinds != start_kinds::leaders;
    size_ = has_leaders || makes_sums ? count : 0;
    rows_ = {static_cast<std::uint32_t>(high), sizes_.reserve(size_),
             points_.reserve(size_ * high)};
    const detail::make_starts_kernel kernel{
        .lattice = lattice_.view(),
        .low = static_cast<std::uint32_t>(low),
        .leaders = {rows_.high, leader_sizes_.data(), leader_points_.data()},
        .makes_sums = makes_sums,
        .leader_percent = context.tuning().sweep.leader_percent,
        .seed = context.random().next(),
        .out = rows_,
        .counts = device_counts_.zeroed(high - low + 1)};
    launcher_.run(size_, kernel, detail::workspace_bytes(kernel));
    counts_ = device_counts_.read(0, high - low + 1);
  }

  const any_lattice& lattice() const { return lattice_.lattice(); }
  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }

  std::size_t count_at(std::size_t vertices) const {
    return vertices - low_ < counts_.size() ? counts_[vertices - low_] : 0;
  }

  std::size_t fewest_vertices() const {
    if (empty()) throw input_error("there are no starts");
    std::size_t n = low_;
    while (count_at(n) == 0) ++n;
    return n;
  }

  // The rest is the library's own.
  detail::deal_starts_kernel deal_(const detail::beam_view& to) const { return {rows_, to}; }

 private:
  bool upload_leaders(search_context& context, std::size_t high, bool any_tie) {
    std::vector<std::uint32_t> sizes(high - low_ + 1);
    std::vector<packed_point> points(sizes.size() * high);
    bool any = false;
    for (std::size_t i = 0; i < sizes.size(); ++i) {
      const record* leader = any_tie ? context.random_leader(low_ + i) : context.leader(low_ + i);
      if (leader == nullptr) continue;
      std::ranges::copy(lattice_.pack_centred(leader->expanded()), &points[i * high]);
      sizes[i] = leader->vertices();
      any = true;
    }
    leader_sizes_.assign(sizes);
    leader_points_.assign(points);
    return any;
  }

  detail::device_lattice lattice_;
  detail::launcher launcher_;
  std::size_t low_ = 0;
  std::size_t size_ = 0;
  std::vector<std::uint64_t> counts_;
  detail::start_rows rows_{};
  detail::buffer<std::uint32_t> leader_sizes_;
  detail::buffer<packed_point> leader_points_;
  detail::buffer<std::uint32_t> sizes_;
  detail::buffer<packed_point> points_;
  detail::buffer<std::uint64_t> device_counts_;
};

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg
