#pragma once

// The best graphs of one size that a climb has met, and how often it has stepped from each.
//
// The graphs are kept in *levels* of equal value. A useless vertex can be added to a good graph in
// hundreds of ways, all with one value, and those graphs would crowd out all others. So the k-th
// best level gets 1/k of the room and of the visits that the best level gets, however many graphs
// have its value.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "udg/random.hpp"
#include "udg/search/detail/core/record_state.hpp"

namespace udg::detail {

enum climb_direction : std::uint8_t { upwards, downwards };

class graph_pool {
 public:
  /// The count of visits of a graph whose children, or whose parents, have all been tried.
  static constexpr std::uint64_t exhausted = UINT32_MAX;

  using visit_counts = std::array<std::uint64_t, 2>;  // by direction

  struct place {
    std::size_t level;
    std::size_t member;
  };

  std::size_t level_count() const { return levels_.size(); }
  bool is_beaten_by(graph_merit merit) const { return levels_.empty() || merit > best_; }
  const record& operator[](place at) const { return levels_[at.level].members[at.member].found; }

  /// `room` is the most graphs that the best level may hold. A new graph goes before its equals, so
  /// that the climb drifts among graphs of one value. If the graph opens a new level, the level
  /// starts with `level_visits` visits, and its rank is returned.
  std::optional<std::size_t> add(graph points, graph_merit merit, visit_counts visits,
                                 std::size_t room, std::uint64_t level_visits) {
    if (is_beaten_by(merit)) best_ = merit;
    const auto own = std::ranges::partition_point(
        levels_, [&](const level& each) { return each.value > merit.value; });
    const std::size_t rank = own - levels_.begin();
    if (rank >= room) return {};
    const bool opens = own == levels_.end() || own->value != merit.value;
    if (opens) levels_.insert(own, level{merit.value, {level_visits, level_visits}});
    if (levels_.size() > room) levels_.pop_back();
    std::vector<member>& members = levels_[rank].members;
    members.insert(
        std::ranges::partition_point(
            members, [&](const member& each) { return each.found.edges() > merit.edges; }),
        {record(std::move(points), merit.edges), visits});
    for (std::size_t i = rank; i < (opens ? levels_.size() : rank + 1); ++i) {
      while ((i + 1) * levels_[i].members.size() > room) levels_[i].members.pop_back();
    }
    return opens ? std::optional(rank) : std::nullopt;
  }

  /// Chooses up to `width` graphs to step from. While there are few levels the values say little,
  /// so edges guide the choice within a level. With many levels, edges would only pull the climb
  /// towards dense graphs, so the choice within a level is then mostly random.
  std::vector<place> choose(climb_direction direction, std::size_t width,
                            random_stream& random) const {
    const bool by_edges = levels_.size() <= 2 || random.below(levels_.size()) < 2;
    std::vector<std::pair<std::uint64_t, place>> waiting;  // the shortest waits, in order
    for (std::size_t i = 0; i < levels_.size(); ++i) {
      std::uint64_t wait = (i + 1) * (levels_[i].visits[direction] + 1);
      if (waiting.size() == width && wait >= waiting.back().first) continue;
      for (const std::size_t one : levels_[i].choose(direction, width, by_edges, random)) {
        waiting.insert(std::ranges::partition_point(
                           waiting, [&](const auto& each) { return each.first <= wait; }),
                       {wait, {i, one}});
        if (waiting.size() > width) waiting.pop_back();
        wait += i + 1;
      }
    }
    std::vector<place> places;
    for (const auto& [wait, at] : waiting) places.push_back(at);
    return places;
  }

  /// `was_complete` says that the step tried every change of these graphs.
  void note_visit(const std::vector<place>& places, climb_direction direction, bool was_complete) {
    for (const place at : places) {
      ++levels_[at.level].visits[direction];
      std::uint64_t& visits = levels_[at.level].members[at.member].visits[direction];
      visits = was_complete ? exhausted : visits + 1;
    }
    for (const place at : places) {
      std::erase_if(levels_[at.level].members,
                    [](const member& each) { return std::ranges::min(each.visits) == exhausted; });
    }
  }

  void save(state_writer& out, const any_lattice& lattice) const {
    out.write(best_.edges);
    out.write_real(best_.value);
    out.write(levels_.size());
    for (const level& each : levels_) {
      out.write_real(each.value);
      for (const std::uint64_t visits : each.visits) out.write(visits);
      out.write(each.members.size());
      for (const member& one : each.members) {
        write_record(out, one.found, {lattice});
        for (const std::uint64_t visits : one.visits) out.write(visits);
      }
    }
  }

  void load(state_reader& in, const any_lattice& lattice) {
    best_ = {in.read(), in.read_real()};
    levels_.clear();
    for (std::uint64_t levels = in.read(); levels > 0; --levels) {
      levels_.push_back({in.read_real(), {in.read(), in.read()}});
      for (std::uint64_t left = in.read(); left > 0; --left)
        levels_.back().members.push_back(
            {read_record(in, {lattice}), {in.read(exhausted), in.read(exhausted)}});
    }
  }

 private:
  struct member {
    record found;
    visit_counts visits;
  };

  struct level {
    double value;
    visit_counts visits{};
    std::vector<member> members{};  // the most edges first

    /// The indices of up to `width` members. Each visit moves a graph further back in the queue.
    std::vector<std::size_t> choose(climb_direction direction, std::size_t width, bool by_edges,
                                    random_stream& random) const {
      std::vector<std::size_t> open;
      std::vector<std::size_t> waits;
      for (std::size_t i = 0; i < members.size(); ++i) {
        const std::uint64_t past = members[i].visits[direction];
        if (past < exhausted) open.push_back(i);
        waits.push_back(by_edges ? i + 4 * width * past * past
                                 : random.below(members.size()) + members.size() * past);
      }
      std::ranges::sort(open, {}, [&](std::size_t i) { return std::pair(waits[i], i); });
      open.resize(std::min(open.size(), width));
      return open;
    }
  };

  std::vector<level> levels_;  // the best first
  graph_merit best_;
};

}  // namespace udg::detail
