#pragma once

#include <cstddef>
#include <cstdint>

#include "udg/search/detail/anneal/walker.hpp"

namespace udg::detail {

/// What one stage of an episode does: it cools, settles, and then lets the size wander. Sizes are
/// counted in nodes, and from the size of the graph that the stage is given. For heats, see
/// noise_tapes.
struct stage_schedule {
  static constexpr std::uint32_t usual_scan = 96;
  static constexpr std::uint32_t wandering_scan = 1024;
  /// The last stage of an episode wanders at least this far each way, unless the graph is tiny.
  static constexpr std::size_t least_reach = 12;
  /// It visits no wanted size that is further away than this.
  static constexpr std::size_t most_reach = 2000;

  std::int32_t growth = 0;  // The stage cools at this size.
  std::uint8_t hot = 0;     // Cooling starts at this heat.
  std::uint8_t cold = 0;    // Cooling ends at this heat.
  std::uint32_t cooling_swaps = 0;
  std::uint32_t settling_swaps = 0;  // These use ever longer scans, which mend the last defects.
  std::uint8_t settling_heat = 0;
  std::uint32_t below = 0;  // The size wanders this far down.
  std::uint32_t above = 0;  // The size wanders this far up.
  std::uint32_t swaps_per_size = 0;
  std::uint8_t wandering_heat = 0;

  UDG_KERNEL std::uint32_t sizes() const { return below + above + 1; }

  UDG_KERNEL std::uint32_t legs(std::uint32_t blocks) const {
    return cooling_legs() + settling_legs(blocks) + 2 * (below + above);
  }

  /// The leg's size is counted from the size at which the stage cools.
  UDG_KERNEL anneal_leg leg(std::uint32_t number, std::uint32_t blocks, bool up_first) const {
    if (number < cooling_legs())
      return {0, cooling_swaps / cooling_legs(), hot - number, usual_scan};
    number -= cooling_legs();
    if (number < settling_legs(blocks)) {
      return {0, greatest(settling_swaps >> number, least(settling_swaps, 256U)), settling_heat,
              usual_scan << number};
    }
    // The size goes to one end of the range, to the other, and back to the middle.
    const std::int64_t step = number - settling_legs(blocks) + 1;
    const std::int64_t out = up_first ? above : below;
    const std::int64_t offset =
        greatest(least(step, 2 * out - step), step - 2 * std::int64_t{below + above});
    return {up_first ? offset : -offset, swaps_per_size, wandering_heat, wandering_scan};
  }

  UDG_KERNEL std::uint32_t cooling_legs() const { return hot - cold + 1; }

  /// A walker must move, so it leaves about one defect for each scan's length of sites.
  UDG_KERNEL std::uint32_t settling_legs(std::uint32_t blocks) const {
    return settling_swaps == 0 ? 0 : bits_for((24 * blocks + usual_scan - 1) / usual_scan + 2);
  }
};

}  // namespace udg::detail
