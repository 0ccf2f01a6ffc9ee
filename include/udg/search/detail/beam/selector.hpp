#pragma once

// The host's side of selection: it lays out the memory, and launches the rounds.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>

#include "udg/backend/detail/launcher.hpp"
#include "udg/search/detail/beam/merge.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

class selector {
 public:
  explicit selector(std::size_t list_bytes)
      : list_bytes_(std::min<std::size_t>(list_bytes, 1U << 30)) {}

  /// Completes `s`, which then points to each group's best until the next call. judge(s) launches a
  /// judge_kernel.
  step_counters select(selection& s, launcher& launches,
                       const std::function<void(const selection&)>& judge) {
    lay_out(s);
    for (std::size_t round = 0;; ++round) {
      judge(s);
      if (!s.ends_rounds_alone() && !end_round(s, launches, round)) continue;
      const host_view progress(s.progress, s.from.groups);
      if (std::ranges::all_of(progress.all(), &group_progress::is_done))
        return totals_of(progress.all());
    }
  }

 private:
  static step_counters totals_of(std::span<const group_progress> groups) {
    step_counters totals{};
    for (const group_progress& group : groups) {
      totals.kept += group.kept;
      totals.hashed += group.hashed;
      totals.largest_group = std::max<std::uint64_t>(totals.largest_group, group.kept);
      totals.fresh_edges = std::max<std::uint64_t>(totals.fresh_edges, group.fresh_edges);
      totals.unvisited_edges =
          std::max<std::uint64_t>(totals.unvisited_edges, group.unvisited_edges);
    }
    return totals;
  }

  /// Where there are groups enough for every team, each stays whole. Otherwise a part is large
  /// enough to repay the launches that it takes.
  static std::uint32_t parts_for(const beam_view& from) {
    constexpr std::size_t most_split_groups = 64;
    constexpr std::size_t points_per_part = backend_team::width == 1 ? 1600 : 1;
    constexpr std::size_t widest_whole = 64;
    if (from.groups > most_split_groups ||
        (from.groups >= 4 * team_count() && from.capacity <= widest_whole))
      return 1;
    const std::size_t least_parents = std::min(points_per_part / from.vertices + 1, widest_whole);
    return std::min((from.capacity + least_parents - 1) / least_parents, 16 * team_count());
  }

  /// Nothing but the parts depends on the machine, so that the count of hashes does not.
  void lay_out(selection& s) {
    constexpr std::size_t usual_length = 63;  // a power of two would crowd a few sets of the cache
    constexpr std::size_t least_length = 4;
    const std::size_t parents = s.from.capacity;
    s.parts = parts_for(s.from);
    s.room = std::max<std::size_t>(
        s.stored.capacity,
        std::min<std::size_t>(s.most_kept, s.stored.capacity + parents * s.most_offered));
    const std::size_t affordable = list_bytes_ / (s.from.slots() * sizeof(candidate));
    const std::size_t wanted =
        s.judges_all ? s.most_offered : std::max(4 * std::size_t{s.width} / parents, usual_length);
    s.length =
        std::min<std::size_t>(std::max(std::min(wanted, affordable), least_length), s.most_offered);
    s.progress = progress_.zeroed(s.from.groups);
    s.lists = lists_.reserve(s.from.slots());
    s.candidates = candidates_.reserve(s.from.groups * s.row_length());
    s.most_finalists = s.row_length() + s.stored.capacity + 1;
    const std::size_t count = std::size_t{s.from.groups} * s.most_finalists;
    s.all_finalists = finalists_.reserve(count);
    s.tables = tables_.reserve(count * champion_table::slots_for_each);
  }

  /// Returns whether the round may be the last. Only then is it worth a wait to find out, as a
  /// round after the last does nothing.
  bool end_round(selection s, launcher& launches, std::size_t round) {
    using phase = phase_kernel::phase;
    constexpr std::uint32_t lanes = backend_team::width;
    constexpr std::size_t rounds_unseen = lanes == 1 ? 1 : 3;
    constexpr std::uint32_t widest_for_a_warp = 256;
    const std::size_t groups = s.from.groups;
    const auto finish = [&](phase last) {
      launches.run(groups, phase_kernel{s, last}, review_scratch_bytes);
      return round > 0 && round % rounds_unseen == 0;
    };
    if (s.parts == 1) return finish(phase::all);
    // The first round judges nothing.
    if (round == 0 && s.stored.capacity == 0) return finish(phase::review);
    s.parts = (s.parts + lanes - 1) / lanes;  // here a lane takes a parent
    for (const phase next : {phase::enter, phase::collect})
      launches.run(groups * s.parts, phase_kernel{s, next});
    if (lanes > 1 && s.width <= widest_for_a_warp) return finish(phase::sort_and_review);

    // A sort with all teams needs its count on the host.
    bool looks_last = true;
    const host_view progress(s.progress, groups);
    for (std::size_t group = 0; group < groups; ++group) {
      looks_last = looks_last && progress[group].looks_done(s.width);
      if (progress[group].sorts(s.width))
        sort_on_device(s.finalists(group), progress[group].finalists, for_sorting_);
    }
    finish(phase::review);
    return looks_last;
  }

  std::size_t list_bytes_;
  buffer<group_progress> progress_;
  buffer<list_state> lists_;
  buffer<candidate> candidates_;
  buffer<candidate> finalists_;
  buffer<std::uint32_t> tables_;
  buffer<char> for_sorting_;
};

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
