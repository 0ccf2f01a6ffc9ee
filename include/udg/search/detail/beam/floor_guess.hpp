#pragma once

// Most candidates of a wide beam have no chance. A few of its parents show about how low a key the
// step will need, and nothing below that floor is listed. If the beam does not fill above the
// floor, the step starts again with a lower one, so the guess decides only the time.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "udg/search/detail/beam/choose.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

class floor_guess {
 public:
  /// Empty lists for parents that are spread evenly over a beam of one group.
  shortlists sample_of(const beam_view& from, direction way, const std::int32_t* ceilings) {
    const std::uint32_t parents = std::clamp(from.capacity / 32, 1U, most_parents);
    const std::uint32_t stride = from.capacity / parents;
    return {.from = from,
            .way = way,
            .first = stride / 2,
            .parents = parents,
            .length = length,
            .counts = counts_.reserve(parents),
            .candidates = candidates_.reserve(std::size_t{parents} * length),
            .ceilings = ceilings,
            .stride = stride};
  }

  /// The floor that the filled sample suggests, or 0 for none.
  std::uint64_t read(const shortlists& sample, const selection_rule& rule) const {
    const host_view counts(sample.counts, sample.parents);
    const host_view candidates(sample.candidates, std::size_t{sample.parents} * length);
    std::vector<std::uint64_t> keys;
    for (std::size_t list = 0; list < sample.parents; ++list) {
      for (const candidate& each :
           candidates.part(list * length, counts[list] & ~shortlists::full_flag))
        keys.push_back(each.entry.key);
    }
    const std::size_t place = demand_ * rule.width / sample.stride;
    if (place >= keys.size()) return 0;
    std::nth_element(keys.data(), keys.data() + place, keys.data() + keys.size(), std::greater{});
    return rule.keeps_ties() ? priority::least_of_level(keys[place]) : keys[place];
  }

  void note(bool was_too_high) {
    demand_ = was_too_high ? 3 * demand_ : std::max(least_demand, demand_ - demand_ / 8);
  }

 private:
  static constexpr std::uint32_t most_parents = 128;
  static constexpr std::uint32_t length = 32;
  static constexpr std::size_t least_demand = 7;

  std::size_t demand_ = least_demand;  // candidates above the floor, for each place in the beam
  buffer<std::uint32_t> counts_;
  buffer<candidate> candidates_;
};

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
