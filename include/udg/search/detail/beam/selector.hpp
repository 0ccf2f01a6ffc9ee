#pragma once

// Lists the candidates of a chunk of the parents, and selects from them.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "udg/backend/detail/launcher.hpp"
#include "udg/ops/steps.hpp"
#include "udg/search/detail/beam/floor_guess.hpp"
#include "udg/search/detail/beam/wide_choice.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

/// What a step selects from: the candidates of the parents from place `first` on, and `stored`.
struct selection_request {
  beam_view from;
  direction way;
  std::uint32_t first;
  beam_view stored;  // of capacity 0 if there is none
  selection_rule rule;
  std::uint64_t seed;
  const std::int32_t* ceilings;
};

/// It points into the selector's memory, until the next selection.
struct selection {
  shortlists lists;
  choices chosen;
  step_counters counters;
  bool must_start_again = false;  // the whole step, since its floor was too high
};

class selector {
 public:
  /// With 0 candidates for each parent, lists grow until the selection is exactly the best.
  selector(std::size_t candidates_per_parent, std::size_t memory_bytes)
      : is_exact_(candidates_per_parent == 0),
        shortest_(is_exact_ ? shortest_exact_list : candidates_per_parent),
        lengths_{shortest_, shortest_},
        list_bytes_(std::min<std::size_t>(memory_bytes, 1U << 30)) {}

  /// Takes as many parents as the memory allows: lists.parents of each group.
  template <child_operation Operation, std::copyable View, score_policy Score>
  selection select(launcher& launches, const Operation& operation,
                   const graph_judge<View, Score>& graphs, const selection_request& request) {
    const auto expansion = [&](const shortlists& lists) {
      if constexpr (tested_late<Operation>) {
        return expand_kernel<unit_step>{{}, graphs.lattice, lists, request.seed, graphs.faults};
      } else {
        return expand_kernel<Operation>{operation, graphs.lattice, lists, request.seed,
                                        graphs.faults};
      }
    };
    if (request.first == 0)
      begin_step(request, [&](const shortlists& sample) { run(launches, expansion(sample)); });
    for (std::size_t& length = lengths_[request.first == 0 ? 0 : 1];; length *= 2) {
      const shortlists lists = make_lists(request, length);
      const choices chosen = make_choices(lists, request);
      const std::optional<step_counters> counters = choose(
          launches, expansion(lists),
          candidate_judge<Operation, View, Score>{operation, graphs, lists}, request, chosen);
      if (counters) return {lists, chosen, *counters, floor_failed(lists)};
    }
  }

 private:
  static constexpr std::size_t shortest_exact_list = 16;
  static constexpr std::size_t roomy_list = 100;

  template <std::invocable<const shortlists&> Expand>
  void begin_step(const selection_request& request, const Expand& expand) {
    const std::size_t roomy = std::max(lengths_[0], roomy_list);
    // Lists that one step made long shrink again.
    for (std::size_t& length : lengths_) length = std::max(shortest_, length * 7 / 8);
    floor_ = 0;
    if (!is_exact_ || request.from.groups > 1 || !wide_choice::suits(request.from, request.rule))
      return;
    floor_guess& guess = guess_for(request.way);
    const shortlists sample = guess.sample_of(request.from, request.way, request.ceilings);
    expand(sample);
    floor_ = guess.read(sample, request.rule);
    if (floor_ == 0) return;
    // Above a floor, room that a list does not need costs no time, and saves a second try.
    const std::size_t affordable = list_bytes_ / (request.from.capacity * sizeof(candidate));
    lengths_[0] = std::max(lengths_[0], std::min(affordable, roomy));
  }

  floor_guess& guess_for(direction way) { return guesses_[way == direction::up ? 0 : 1]; }

  /// That shows only in the last chunk.
  bool floor_failed(const shortlists& lists) {
    if (lists.first + lists.parents < lists.from.capacity) return false;
    const bool failed = floor_ != 0 && wide_.last_bar(0) < floor_;
    guess_for(lists.way).note(failed);
    return failed;
  }

  shortlists make_lists(const selection_request& request, std::size_t length) {
    if (floor_ != 0 && request.way == direction::down)
      length = std::min<std::size_t>(length, request.from.vertices + 1);
    const std::size_t affordable = list_bytes_ / (request.from.groups * length * sizeof(candidate));
    const std::size_t parents =
        std::clamp<std::size_t>(affordable, 1, request.from.capacity - request.first);
    const std::size_t lists = request.from.groups * parents;
    return {.from = request.from,
            .way = request.way,
            .first = request.first,
            .parents = static_cast<std::uint32_t>(parents),
            .length = static_cast<std::uint32_t>(length),
            .counts = list_counts_.reserve(lists),
            .candidates = candidates_.reserve(lists * length),
            .ceilings = request.ceilings,
            .floor = floor_};
  }

  template <child_operation Operation>
  static void run(launcher& launches, const expand_kernel<Operation>& kernel) {
    launches.run(kernel.lists.lists(), kernel, workspace_bytes(kernel));
  }

  choices make_choices(const shortlists& lists, const selection_request& request) {
    const std::size_t offered = std::size_t{lists.parents} * lists.length + request.stored.capacity;
    const std::uint32_t kept = std::min<std::size_t>(request.rule.most_kept, offered);
    return {kept, choice_rows_.reserve(lists.from.groups * (std::size_t{kept} + 1))};
  }

  /// Returns nothing if the lists must be longer.
  template <child_operation Operation, std::copyable Judge>
  std::optional<step_counters> choose(launcher& launches, const expand_kernel<Operation>& expand,
                                      const Judge& judge, const selection_request& request,
                                      const choices& chosen) {
    if (wide_choice::suits(request.from, request.rule)) {
      run(launches, expand);
      const auto judge_round = [&](const group_round* rounds) {
        launches.run(judge.lists.lists(), judge_kernel<Judge>{judge, rounds},
                     workspace_bytes(judge));
      };
      const offers from{judge.lists, request.stored};
      return wide_.choose(launches, from, request.rule, is_exact_, chosen, judge_round);
    }
    const choose_kernel<Judge> kernel{judge, request.stored, request.rule, chosen,
                                      counters_.zeroed(1)};
    launches.run_chained(request.from.groups, judge.lists.parents, expand, kernel);
    const step_counters counters = counters_.read(0).total();
    if (is_exact_ && counters.ran_dry != 0) return std::nullopt;
    return counters;
  }

  bool is_exact_;
  std::size_t shortest_;
  std::size_t lengths_[2];  // of the lists in a step's first chunk, and in its poorer later ones
  std::size_t list_bytes_;
  std::uint64_t floor_ = 0;
  floor_guess guesses_[2];  // for each direction
  wide_choice wide_;
  buffer<std::uint32_t> list_counts_;
  buffer<candidate> candidates_;
  buffer<std::uint32_t> choice_rows_;
  buffer<spread_counters> counters_;
};

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
