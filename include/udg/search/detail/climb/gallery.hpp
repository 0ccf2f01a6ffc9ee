#pragma once

// The best graphs of one size that a climb has met, and what it has done with each.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "udg/search/detail/core/record_state.hpp"

namespace udg::detail {

enum climb_way : std::uint8_t { upwards, downwards };

class gallery {
 public:
  /// Of the visits in one way, once there is nothing left to find there.
  static constexpr std::uint64_t spent = UINT32_MAX;

  struct member {
    record found;
    graph_merit merit;
    std::array<std::uint64_t, 2> visits;
  };

  bool is_beaten_by(graph_merit merit) const { return !has_had_any_ || merit > best_; }
  const member& operator[](std::size_t place) const { return members_[place]; }

  /// A newcomer goes before its equals, so that the climb drifts across a plateau. Returns its
  /// place.
  std::size_t add(graph points, graph_merit merit, std::array<std::uint64_t, 2> visits,
                  std::size_t capacity) {
    if (is_beaten_by(merit)) best_ = merit;
    has_had_any_ = true;
    const auto place = std::ranges::partition_point(
        members_, [&](const member& each) { return each.merit > merit; });
    const std::size_t index = place - members_.begin();
    if (index >= capacity) return index;
    members_.insert(place, {record(std::move(points), merit.edges), merit, visits});
    if (members_.size() > capacity) members_.pop_back();
    return index;
  }

  /// The places of the best, where each earlier visit costs more places than the last.
  std::vector<std::size_t> choose(climb_way way, std::size_t width) const {
    std::vector<std::size_t> places;
    for (std::size_t i = 0; i < members_.size(); ++i) {
      if (members_[i].visits[way] < spent) places.push_back(i);
    }
    sort_by(places, [&](std::size_t i) {
      return i + 4 * width * members_[i].visits[way] * members_[i].visits[way];
    });
    places.resize(std::min(places.size(), width));
    return places;
  }

  void note_visit(const std::vector<std::size_t>& places, climb_way way, bool was_complete) {
    for (const std::size_t i : places)
      members_[i].visits[way] = was_complete ? spent : members_[i].visits[way] + 1;
    std::erase_if(members_,
                  [](const member& each) { return std::ranges::min(each.visits) == spent; });
  }

  void save(state_writer& out, const any_lattice& lattice) const {
    out.write(has_had_any_ ? 1 : 0);
    out.write(best_.edges);
    out.write_real(best_.value);
    out.write(members_.size());
    for (const member& each : members_) {
      write_record(out, each.found, {lattice});
      out.write_real(each.merit.value);
      for (const std::uint64_t visits : each.visits) out.write(visits);
    }
  }

  void load(state_reader& in, const any_lattice& lattice) {
    has_had_any_ = in.read(1) == 1;
    best_ = {in.read(), in.read_real()};
    members_.clear();
    for (std::uint64_t left = in.read(); left > 0; --left) {
      const record found = read_record(in, {lattice});
      members_.push_back(
          {found, {found.edges(), in.read_real()}, {in.read(spent), in.read(spent)}});
    }
  }

 private:
  std::vector<member> members_;  // the best first
  graph_merit best_;
  bool has_had_any_ = false;
};

}  // namespace udg::detail
