#pragma once

// Takes graphs to the launch as runs, and brings its snapshots back as graphs.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "udg/search/detail/anneal/launch.hpp"
#include "udg/search/detail/memory_plan.hpp"
#include "udg/search/detail/shell/outcome.hpp"
#include "udg/search/detail/shell/starts.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

class stage_list {
 public:
  stage_list(const device_lattice& lattice, const memory_plan& memory)
      : lattice_(lattice),
        scratch_bytes_(memory.shell_scratch),
        launch_(lattice, scratch_bytes_, memory.snapshots) {}

  bool is_full() const { return launch_.is_full(); }

  /// Returns false if the graph and its neighbours pass the range of a packed point, or the memory.
  /// `request` lacks its extent and its order.
  bool add(const compact_graph& g, const map_list& symmetries, shell_request request,
           const stage_schedule& schedule, std::uint64_t seed) {
    const reduced_box box(g);
    lattice_vector origin{};
    for (std::size_t i = 0; i < rank(); ++i) {
      origin[i] = symmetries.empty() ? (box.low[i] + box.high[i]) / 2 : 0;
      const std::int64_t far = std::max(box.high[i] - origin[i], origin[i] - box.low[i]);
      if (far + 2 * reach_[i] + 2 >= lattice_.view().packing_.range()) return false;
    }
    request.extent = extent_of(box, origin, g.runs());
    request.order = static_cast<std::uint32_t>(symmetries.size()) + 1;
    stage_plan plan{seed, request, schedule, static_cast<std::uint32_t>(g.runs())};
    if (launch::kernel::needs(lattice_.view(), plan).used() > scratch_bytes_) return false;
    std::vector<packed_map> maps(symmetries.size());
    for (std::size_t k = 0; k < maps.size(); ++k) {
      maps[k].shift = pack(symmetries[k].shift);
      for (std::size_t i = 0; i < rank(); ++i) maps[k].axes[i] = pack(symmetries[k].matrix[i]);
    }
    std::vector<packed_run> runs;
    runs.reserve(g.runs());
    g.for_each_reduced_run_([&](const lattice_vector& start, std::int64_t length) {
      runs.push_back({pack(start - origin), static_cast<std::uint32_t>(length)});
    });
    plan.maps = launch_.add_input(maps);
    plan.runs = launch_.add_input(runs);
    plan.pieces =
        launch_.reserve((runs.size() + 2 * std::size_t{request.most_sites}) * sizeof(shell_piece));
    plan.best = launch_.reserve(schedule.sizes() * sizeof(std::int32_t));
    plan.bits =
        launch_.reserve((schedule.sizes() + 1) * sizeof(std::uint64_t) * request.most_blocks());
    launch_.plans.push_back(plan);
    return true;
  }

  /// An outcome for each stage, in the order of add(); none for one that go_on() cut short.
  using outcomes = std::vector<std::optional<stage_outcome>>;

  void play(const std::function<bool()>& go_on, const std::function<void(const outcomes&)>& visit) {
    const std::vector<stage_plan>& plans = launch_.plans;
    launch_.play(plans.size() * sizeof(stage_result) / 8, go_on, [&](const launch::kernel& played) {
      const host_view results(reinterpret_cast<const stage_result*>(played.memory.tallies),
                              plans.size());
      const host_view<unsigned char> store(played.memory.store, launch_.stored_bytes());
      outcomes found(plans.size());
      for_each_on_host(plans.size(), [&](std::size_t i) {
        if (results[i].words != 0)
          found[i].emplace(lattice_, plans[i], results[i], store.all().data());
      });
      visit(found);
    });
  }

  void clear() { launch_.clear(); }

 private:
  using launch = anneal_launch<shell_stage>;

  std::size_t rank() const { return lattice_.lattice().rank(); }

  packed_point pack(const lattice_vector& v) const {
    packed_point p = 0;
    for (std::size_t i = 0; i < rank(); ++i)
      p += static_cast<packed_point>(v[i]) << (lattice_.view().packing_.bits * i);
    return p;
  }

  static lattice_vector reach_of(const any_lattice& lattice) {
    lattice_vector reach{};
    for (const lattice_vector& unit : lattice.internals().reduced_units) {
      for (std::size_t i = 0; i < lattice.rank(); ++i) reach[i] = std::max(reach[i], unit[i]);
    }
    return reach;
  }

  /// There are no more lines than the box has, nor than the runs have neighbours.
  line_extent extent_of(const reduced_box& box, const lattice_vector& origin,
                        std::size_t runs) const {
    const auto side = [&](std::size_t i) {
      return static_cast<std::size_t>(box.high[i] - box.low[i] + 2 * reach_[i] + 1);
    };
    const std::size_t most = runs * (lattice_.view().unit_count() + 1);
    std::size_t lines = 1;
    for (std::size_t i = 1; i < rank(); ++i) lines = std::min(lines * side(i), most);
    return {static_cast<std::uint32_t>(lines), static_cast<std::uint32_t>(side(0) + 1),
            static_cast<std::int32_t>(box.low[0] - origin[0] - reach_[0])};
  }

  const device_lattice& lattice_;
  lattice_vector reach_ = reach_of(lattice_.lattice());
  std::size_t scratch_bytes_;
  launch launch_;
};

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
