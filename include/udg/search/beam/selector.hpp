#pragma once

// Lists the candidates of a chunk of the parents, and selects from them.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "udg/backend/launcher.hpp"
#include "udg/ops/steps.hpp"
#include "udg/search/beam/wide_choice.hpp"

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
};

class selector {
 public:
  /// With 0 candidates for each parent, lists grow until the selection is exactly the best.
  selector(std::size_t candidates_per_parent, std::size_t memory_bytes)
      : is_exact_(candidates_per_parent == 0),
        shortest_(is_exact_ ? shortest_exact_list : candidates_per_parent),
        length_(shortest_),
        list_bytes_(std::min<std::size_t>(memory_bytes, 1U << 30)) {}

  /// Lets lists that one step made long shrink again.
  void begin_step() { length_ = std::max(shortest_, length_ * 7 / 8); }

  /// Takes as many parents as the memory allows: lists.parents of each group.
  template <child_operation Operation, std::copyable View, score_policy Score>
  selection select(launcher& launches, const Operation& operation,
                   const graph_judge<View, Score>& graphs, const selection_request& request) {
    for (;; length_ *= 2) {
      const shortlists lists = make_lists(request);
      if constexpr (tested_late<Operation>) {
        expand(launches,
               expand_kernel<unit_step>{{}, graphs.lattice, lists, request.seed, graphs.faults});
      } else {
        expand(launches, expand_kernel<Operation>{operation, graphs.lattice, lists, request.seed,
                                                  graphs.faults});
      }
      const choices chosen = make_choices(lists, request);
      const std::optional<step_counters> counters =
          choose(launches, candidate_judge<Operation, View, Score>{operation, graphs, lists},
                 request, chosen);
      if (counters) return {lists, chosen, *counters};
    }
  }

 private:
  static constexpr std::size_t shortest_exact_list = 16;

  shortlists make_lists(const selection_request& request) {
    const std::size_t affordable =
        list_bytes_ / (request.from.groups * length_ * sizeof(candidate));
    const std::size_t parents =
        std::clamp<std::size_t>(affordable, 1, request.from.capacity - request.first);
    const std::size_t lists = request.from.groups * parents;
    return {.from = request.from,
            .way = request.way,
            .first = request.first,
            .parents = static_cast<std::uint32_t>(parents),
            .length = static_cast<std::uint32_t>(length_),
            .counts = list_counts_.reserve(lists),
            .candidates = candidates_.reserve(lists * length_),
            .ceilings = request.ceilings};
  }

  template <child_operation Operation>
  static void expand(launcher& launches, const expand_kernel<Operation>& kernel) {
    launches.run(kernel.lists.lists(), kernel, workspace_bytes(kernel));
  }

  choices make_choices(const shortlists& lists, const selection_request& request) {
    const std::size_t offered = std::size_t{lists.parents} * length_ + request.stored.capacity;
    const std::uint32_t kept = std::min<std::size_t>(request.rule.most_kept, offered);
    return {kept, choice_sizes_.reserve(lists.from.groups),
            choice_indices_.reserve(std::size_t{lists.from.groups} * kept)};
  }

  /// Returns nothing if the lists must be longer.
  template <std::copyable Judge>
  std::optional<step_counters> choose(launcher& launches, const Judge& judge,
                                      const selection_request& request, const choices& chosen) {
    if (wide_choice::suits(request.from, request.rule)) {
      const auto judge_round = [&](const group_round* rounds) {
        launches.run(judge.lists.lists(), judge_kernel<Judge>{judge, rounds},
                     workspace_bytes(judge));
      };
      const offers from{judge.lists, request.stored};
      return wide_.choose(launches, from, request.rule, is_exact_, chosen, judge_round);
    }
    const choose_kernel<Judge> kernel{judge, request.stored, request.rule, chosen,
                                      counters_.zeroed(1)};
    launches.run(request.from.groups, kernel, workspace_bytes(kernel));
    const step_counters counters = counters_.read(0);
    if (is_exact_ && counters.ran_dry != 0) return std::nullopt;
    return counters;
  }

  bool is_exact_;
  std::size_t shortest_;
  std::size_t length_;
  std::size_t list_bytes_;
  wide_choice wide_;
  buffer<std::uint32_t> list_counts_;
  buffer<candidate> candidates_;
  buffer<std::uint32_t> choice_sizes_;
  buffer<std::uint32_t> choice_indices_;
  buffer<step_counters> counters_;
};

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
