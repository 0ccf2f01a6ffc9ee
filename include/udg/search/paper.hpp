#pragma once

// Algorithm 2 of the paper. docs/algorithm.md explains how we read its pseudocode.

#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

#include "udg/canon/zobrist.hpp"
#include "udg/ops/completions.hpp"
#include "udg/search/beam_starts.hpp"
#include "udg/search/beam_stepper.hpp"
#include "udg/search/search.hpp"

namespace udg {

/// The paper's three ways of adding a point to a graph.
using paper_operations = operations<basis_step, triangle, parallelogram>;

inline namespace UDG_DETAIL_BACKEND {

/// Diverse backtracking beam search. A run climbs once from the start graphs to max_vertices, and
/// backtracks whenever it meets an unvisited graph with the best count for its size.
template <child_operation Operation, canonizer_policy Canonizer, score_policy Score>
class paper_strategy {
 public:
  using lattice_type = detail::lattice_of<Canonizer>;

  paper_strategy(const any_lattice& lattice, const search_options& options,
                 const Operation& operation = {}, const Score& score = {})
    requires std::constructible_from<Canonizer, const any_lattice&>
      : paper_strategy(options, stepper(lattice, settings_for(options), operation, score)) {}

  paper_strategy(const any_lattice& lattice, const search_options& options,
                 const Operation& operation, const Canonizer& canonizer, const Score& score)
      : paper_strategy(options,
                       stepper(lattice, settings_for(options), operation, canonizer, score)) {}

  void run(search_context& context) {
    stepper_.reseed(context.random().next());
    beam current = canonized(starts_.first(context, stepper_));
    if (context.run_number() == 0) descend(context, current, 1);
    while (current.vertices() < starts_.top() && context.keep_going()) {
      current = canonized(stepper_.up(current));
      const bool news = offer_beam(context, current);
      current = starts_.joined_to(context, stepper_, current);
      steps_without_gain_ = 0;
      if (news) current = backward(context, current, 0);
    }
    descend(context, current, context.max_vertices());
  }

  void save(state_writer& out) const { stepper_.visitation().save(out); }
  void load(state_reader& in) { stepper_.visitation().load(in); }

 private:
  using stepper = beam_stepper<any_lattice, Operation, Canonizer, Score>;
  using beam = beam_batch<>;

  paper_strategy(const search_options& options, stepper steps)
      : starts_(steps.lattice(), options),
        stepper_(std::move(steps)),
        tuning_(options.tuning.paper) {
    stepper_.require_room_for(starts_.top());
  }

  static step_settings settings_for(const search_options& options) {
    return step_settings_for(options, {.width = 10, .visitation_bits = 28});
  }

  /// The paper's procedure Backward. It takes parents for as long as they bring news, which
  /// offer_beam() defines. It then climbs back, and merges the children with the stored beam of
  /// their own size.
  beam backward(search_context& context, const beam& top, std::size_t depth) {
    std::vector<beam> stored;
    beam current = top;
    for (bool news = true; news && can_descend(current, depth) && context.keep_going();) {
      stored.push_back(current);
      current = canonized(stepper_.down(current));
      news = brings_news(context, current);
    }
    while (!stored.empty()) {
      if (!context.keep_going()) return top;
      current = canonized(stepper_.up(current, stored.back()));
      stored.pop_back();
      if (brings_news(context, current)) current = backward(context, current, depth + 1);
    }
    return current;
  }

  /// Offers the beam, and returns whether backtracking should go on. A constraint may allow only
  /// sparse graphs, whose ties never run out. So under a constraint, backtracking also ends once
  /// many steps in a row have raised no edge count.
  bool brings_news(search_context& context, const beam& current) {
    constexpr std::size_t most_steps_without_gain = 100;
    const auto best = [&] { return detail::edges_to_beat(context.leader(current.vertices())); };
    const std::int64_t before = best();
    const bool news = offer_beam(context, current);
    steps_without_gain_ = best() > before ? 0 : steps_without_gain_ + 1;
    return news && (!context.constraint() || steps_without_gain_ <= most_steps_without_gain);
  }

  bool can_descend(const beam& current, std::size_t depth) const {
    constexpr std::size_t deepest_recursion = 1000;  // This keeps backward() within the stack.
    return current.vertices() > tuning_.smallest_parent && depth <= deepest_recursion &&
           stepper_.has_room_beside(current);
  }

  /// Steps down to this size, and offers each beam. That reaches the sizes below the smallest
  /// start, and comes back to max_vertices from a start that is larger.
  void descend(search_context& context, beam current, std::size_t vertices) {
    while (current.vertices() > vertices && context.keep_going()) {
      current = canonized(stepper_.down(current));
      offer_beam(context, current);
    }
  }

  /// The beam in canonical form, where the canonizer, the question and the tuning allow that.
  beam canonized(const beam& kept) {
    if constexpr (rewriting_canonizer<Canonizer>) {
      // A canonical form may be a Galois conjugate, whose points lie at other distances.
      if (!stepper_.settings().constraint &&
          tuning_.canonizes.value_or(detail::built_in_operation<Operation>))
        return stepper_.canonize(kept);
    }
    return kept;
  }

  beam_starts starts_;
  stepper stepper_;
  paper_tuning tuning_;
  std::size_t steps_without_gain_ = 0;
};

template <lattice_policy Lattice, child_operation Operation = paper_operations,
          canonizer_policy Canonizer = zobrist_canonizer<Lattice>,
          score_policy Score = visitation_penalty>
using paper_search = basic_search<Lattice, paper_strategy<Operation, Canonizer, Score>>;

}  // namespace UDG_DETAIL_BACKEND

namespace detail::inline UDG_DETAIL_BACKEND {

UDG_DETAIL_COMPILED_KERNEL(adopt_kernel<zobrist_view, visitation_penalty>);
UDG_DETAIL_COMPILED_KERNEL(judge_kernel<paper_operations, zobrist_view, visitation_penalty>);
UDG_DETAIL_COMPILED_KERNEL(build_kernel<zobrist_view>);
UDG_DETAIL_COMPILED_KERNEL(beam_rewrite_kernel<zobrist_view>);

}  // namespace detail::inline UDG_DETAIL_BACKEND
}  // namespace udg
