#pragma once

// The stages of one launch. Their graphs go to the device as runs of points, and the walkers'
// snapshots come back as graphs.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "udg/backend/detail/gathered_view.hpp"
#include "udg/search/detail/anneal/launch.hpp"
#include "udg/search/detail/memory_plan.hpp"
#include "udg/search/detail/shell/outcome.hpp"
#include "udg/search/detail/shell/starts.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

class stage_list {
 public:
  /// With `takes_only_runnable`, a launch takes only as many stages as have the memory to run at
  /// once. The launches then depend on the machine, and so do the records.
  stage_list(const device_lattice& lattice, const memory_plan& memory, bool takes_only_runnable)
      : lattice_(lattice),
        takes_only_runnable_(takes_only_runnable),
        scratch_bytes_(memory.shell_scratch),
        launch_(lattice, scratch_bytes_, memory.snapshots) {}

  bool is_full() const { return launch_.is_full(); }

  /// Whether a stage is in this launch, must wait for a later one, or can never run. It can never
  /// run if the graph and its neighbours exceed the range of a packed point, or the memory.
  enum class admission : std::uint8_t { now, later, never };

  /// Adds a stage, if it fits. This call fills in the extent and the order of `request`.
  admission add(const compact_graph& g, const map_list& symmetries, shell_request request,
                const stage_schedule& schedule, std::uint64_t seed) {
    const reduced_box box(g);
    lattice_vector origin{};
    for (std::size_t i = 0; i < rank(); ++i) {
      origin[i] = symmetries.empty() ? (box.low[i] + box.high[i]) / 2 : 0;
      const std::int64_t far = std::max(box.high[i] - origin[i], origin[i] - box.low[i]);
      if (far + 2 * reach_[i] + 2 >= lattice_.view().packing_.range()) return admission::never;
    }
    request.extent = extent_of(box, origin, g.runs());
    request.order = static_cast<std::uint32_t>(symmetries.size()) + 1;
    stage_plan plan{seed, request, schedule, static_cast<std::uint32_t>(g.runs())};
    const std::size_t scratch =
        std::max(launch::kernel::needs(lattice_.view(), plan).used(), most_scratch_);
    if (scratch > scratch_bytes_) return admission::never;
    const std::size_t piece_bytes =
        (g.runs() + 2 * std::size_t{request.most_sites}) * sizeof(shell_piece);
    const std::size_t bit_bytes =
        (schedule.sizes() + 1) * sizeof(std::uint64_t) * request.most_blocks();
    // The runs among the inputs take less than the pieces.
    if (takes_only_runnable_ && !launch_.plans.empty() &&
        !launch_.can_run_one_more(2 * (piece_bytes + bit_bytes), scratch))
      return admission::later;
    most_scratch_ = scratch;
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
    plan.pieces = launch_.reserve(piece_bytes);
    plan.best = launch_.reserve(schedule.sizes() * sizeof(std::int32_t));
    plan.bits = launch_.reserve(bit_bytes);
    launch_.plans.push_back(plan);
    return admission::now;
  }

  /// An outcome for each stage, in the order of add(). A stage that go_on() cut short has none.
  using outcomes = std::vector<std::optional<stage_outcome>>;

  void play(const std::function<bool()>& go_on, const std::function<void(const outcomes&)>& visit) {
    const std::vector<stage_plan>& plans = launch_.plans;
    launch_.play(plans.size() * sizeof(stage_result) / 8, go_on, [&](const launch::kernel& played) {
      const host_view results(reinterpret_cast<const stage_result*>(played.memory.tallies),
                              plans.size());
      const gathered_view used(used_parts(played.memory.store, results.all()), launch_.launches);
      outcomes found(plans.size());
      for_each_on_host(plans.size(), [&](std::size_t i) {
        if (results[i].words == 0) return;
        found[i].emplace(lattice_, results[i], used.part<shell_piece>(3 * i),
                         std::span(used.part<std::int32_t>(3 * i + 1), plans[i].schedule.sizes()),
                         used.part<std::uint64_t>(3 * i + 2));
      });
      visit(found);
    });
  }

  void clear() {
    launch_.clear();
    most_scratch_ = 0;
  }

 private:
  using launch = anneal_launch<shell_stage>;

  /// The pieces, the best counts and the snapshots of each stage in turn. A stage reserves room
  /// for the largest shell, and fills a small part of it.
  std::vector<device_part> used_parts(const unsigned char* store,
                                      std::span<const stage_result> results) const {
    std::vector<device_part> parts;
    for (std::size_t i = 0; i < results.size(); ++i) {
      const stage_plan& plan = launch_.plans[i];
      const std::size_t sizes = results[i].words == 0 ? 0 : plan.schedule.sizes();
      parts.push_back({store + plan.pieces, results[i].pieces * sizeof(shell_piece)});
      parts.push_back({store + plan.best, sizes * sizeof(std::int32_t)});
      parts.push_back({store + plan.bits, (sizes + 1) * results[i].words * sizeof(std::uint64_t)});
    }
    return parts;
  }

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
  bool takes_only_runnable_;
  std::size_t scratch_bytes_;
  std::size_t most_scratch_ = 0;  // No stage of this launch needs more scratch.
  launch launch_;
};

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
