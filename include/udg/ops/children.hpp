#pragma once

// The stage children(), which makes every graph that has one more vertex than a graph of a batch.

#include <cstddef>
#include <cstdint>

#include "udg/backend/detail/launcher.hpp"
#include "udg/batch/batch.hpp"
#include "udg/ops/steps.hpp"

namespace udg {
namespace detail {

/// Runs twice. The first time, `out` is null, and it writes the number of each graph's children to
/// `offsets`. The host turns these counts into offsets. The second time, it writes the children.
template <child_operation Operation>
struct children_kernel {
  Operation operation;
  batch_view batch;
  fault_view faults;
  std::uint64_t* offsets;
  packed_point* out;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t i, arena scratch) const {
    const std::uint32_t n = batch.vertices;
    proposals<Operation> points(scratch, batch.lattice, n);
    points.load(team, operation, batch.lattice, batch[i], faults);
    if (out == nullptr) {
      team.once([&] { offsets[i] = points.size(); });
      return;
    }
    packed_point* first = out + offsets[i] * (n + 1);
    for (std::size_t c = 0; c < points.size(); ++c) {
      team_copy(team, first + c * (n + 1), batch[i].points, n);
    }
    team.for_each(points.size(), [&](std::size_t c) {
      first[c * (n + 1) + n] = points.point(c);
      if (!batch.lattice.packing_.allows(points.point(c))) faults.raise(fault::coordinate_range);
    });
  }
};

}  // namespace detail

inline namespace UDG_DETAIL_BACKEND {

/// Returns the children of all the graphs. A graph has one child for each distinct new point that
/// the operation proposes, and that point is the child's last vertex.
template <lattice_policy Lattice, child_operation Operation = unit_step>
udg_batch<Lattice> children(const udg_batch<Lattice>& batch, const Operation& operation = {}) {
  detail::arena scratch;
  [[maybe_unused]] const detail::proposals<Operation> sized(scratch, batch.view().lattice,
                                                            batch.vertices());
  const detail::fault_flag faults;
  detail::launcher launcher;
  auto offsets = detail::device_zeros<std::uint64_t>(batch.size() + 1);
  detail::children_kernel<Operation> kernel{operation, batch.view(), faults.view(),
                                            thrust::raw_pointer_cast(offsets.data()), nullptr};
  launcher.run(batch.size(), kernel, scratch.used());

  udg_batch<Lattice> result = batch.blank(detail::counts_to_offsets(offsets), batch.vertices() + 1);
  kernel.out = result.data();
  if (result.size() > 0) launcher.run(batch.size(), kernel, scratch.used());
  faults.check();
  return result;
}

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg
