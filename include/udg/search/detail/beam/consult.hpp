#pragma once

// Shows a model on the host the candidates that a round has judged, and takes its scores.

#include <cstddef>
#include <cstdint>
#include <vector>

#include "udg/batch/detail/device_lattice.hpp"
#include "udg/search/candidate_arrays.hpp"
#include "udg/search/detail/beam/selection.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

class consultation {
 public:
  consultation(const selection& s, const device_lattice& lattice) : s_(s) {
    const host_view sizes(s.from.sizes, s.from.groups);
    const host_view states(s.lists, s.from.slots());
    const host_view progress(s.progress, s.from.groups);
    for (std::uint32_t group = 0, first = 0; group < s.from.groups; first += sizes[group++]) {
      for (std::uint32_t place = 0; place < sizes[group] && !progress[group].is_done; ++place) {
        const list_state& state = states[s.from.slot(group, place)];
        add_list({group, s.list(group, place) + state.first_new, state.judged - state.first_new},
                 first + place, lattice.view_on_host());
      }
    }
  }

  void ask(const candidate_model& model) {
    const std::size_t count = arrays_.size();
    if (count == 0) return;
    model(arrays_);
    if (arrays_.scores.size() != count)
      throw input_error("a model gave {} scores for {} candidates", arrays_.scores.size(), count);
    std::vector<std::uint64_t> entrants(s_.from.groups);
    const std::int32_t* score = arrays_.scores.data();
    candidate* next = all_.data();
    for (const stretch_of_list& list : lists_) {
      for (candidate& each : std::span(next, list.count)) {
        if (each.key == 0) continue;
        each.key = *score == candidate_arrays::dropped ? 0 : priority::with_score(each.key, *score);
        ++score;
      }
      copy_bytes(list.on_device, next, list.count * sizeof(candidate));
      entrants[list.group] += list.count;
      next += list.count;
    }
    // Any of them may reach the cut now.
    for (std::size_t group = 0; group < entrants.size(); ++group)
      copy_bytes(&s_.progress[group].entrants, &entrants[group], sizeof(std::uint64_t));
  }

 private:
  struct stretch_of_list {
    std::uint32_t group;
    candidate* on_device;
    std::size_t count;
  };

  void add_list(const stretch_of_list& list, std::uint32_t parent, const lattice_view& lattice) {
    if (list.count == 0) return;
    lists_.push_back(list);
    const host_view own(list.on_device, list.count);
    for (const candidate& each : own.all()) {
      all_.push_back(each);
      if (each.key == 0) continue;
      arrays_.parents.push_back(parent);
      if (s_.way == direction::down) {
        arrays_.removed.push_back(static_cast<std::uint32_t>(each.move));
      } else {
        arrays_.points.resize(arrays_.size() * lattice.rank());
        lattice.unpack(each.move, &arrays_.points[arrays_.points.size() - lattice.rank()]);
      }
      arrays_.edges.push_back(static_cast<std::int32_t>(each.edges));
      arrays_.visits.push_back(static_cast<std::int32_t>(each.visits));
      arrays_.hashes.push_back(each.hash);
      arrays_.scores.push_back(priority::score(each.key));
    }
  }

  const selection& s_;
  std::vector<stretch_of_list> lists_;
  std::vector<candidate> all_;
  candidate_arrays arrays_;
};

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
