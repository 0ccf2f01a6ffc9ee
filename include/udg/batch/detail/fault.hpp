#pragma once

#include <cstdint>

#include "udg/backend/detail/atomics.hpp"
#include "udg/backend/detail/buffer.hpp"

namespace udg::detail {

enum class fault : std::uint8_t {
  none,
  coordinate_range,
  zobrist_box,
  too_many_children,
  index_range,
  score_ceiling
};

/// Kernels cannot throw. They raise this flag, and the host throws after the launch.
struct fault_view {
  std::uint64_t* code;

  UDG_KERNEL void raise(fault cause) const { atomic_max(code, static_cast<std::uint64_t>(cause)); }
};

inline namespace UDG_DETAIL_BACKEND {

class fault_flag {
 public:
  fault_flag() { code_.zeroed(1); }

  fault_view view() const { return {code_.data()}; }

  void check() const {
    const auto cause = static_cast<fault>(code_.read(0));
    if (cause == fault::none) return;
    zero_bytes(code_.data(), sizeof(std::uint64_t));
    if (cause == fault::zobrist_box) {
      throw limit_error(
          "coordinate overflow: a graph left the box of the Zobrist keys; raise "
          "the limit on its side, or use the incremental canonizer");
    }
    if (cause == fault::too_many_children) {
      throw limit_error(
          "the operations passed the limit on new points: 1024 + n × unit vectors "
          "that are adjacent to no vertex");
    }
    if (cause == fault::index_range) throw input_error("an index is beyond the end of the batch");
    if (cause == fault::score_ceiling) {
      throw input_error(
          "a score rose above its ceiling(edges), or changed between calls; raise the ceiling, or "
          "leave it out");
    }
    throw limit_error("coordinate overflow: a graph grew beyond the limit of a packed point");
  }

 private:
  buffer<std::uint64_t> code_;
};

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg::detail
