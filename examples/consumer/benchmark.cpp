// Times an operation of this project's own beside one of udg's. udg::bench supplies main().

#include <udg/bench.hpp>
#include <udg/ops/children.hpp>

/// Continues straight lines.
struct longer_line {
  UDG_KERNEL void operator()(udg::parent_graph& parent) const {
    for (std::uint32_t v = 0; v < parent.size(); ++v) {
      for (std::uint32_t u = 0; u < parent.lattice().unit_count(); ++u) {
        const udg::packed_point step = parent.lattice().unit(u);
        if (parent.contains(parent[v] - step)) parent.propose(parent[v] + step);
      }
    }
  }
};

const bool registered =
    udg::bench::add_stage(
        "children/unit_step",
        [](const udg::udg_batch<>& batch) { return udg::children(batch, udg::unit_step{}); }) &&
    udg::bench::add_stage("children/longer_line", [](const udg::udg_batch<>& batch) {
      return udg::children(batch, longer_line{});
    });
