#pragma once

#include <concepts>
#include <utility>

#include "udg/search/beam_starts.hpp"
#include "udg/search/beam_stepper.hpp"
#include "udg/search/search.hpp"

namespace udg::inline UDG_DETAIL_BACKEND {

/// Beam search. A run climbs once from the start graphs to max_vertices.
template <child_operation Operation, canonizer_policy Canonizer, score_policy Score>
class plain_strategy {
 public:
  using lattice_type = detail::lattice_of<Canonizer>;

  plain_strategy(const any_lattice& lattice, const search_options& options,
                 const Operation& operation = {}, const Score& score = {})
    requires std::constructible_from<Canonizer, const any_lattice&>
      : plain_strategy(options, stepper(lattice, settings_for(options), operation, score)) {}

  plain_strategy(const any_lattice& lattice, const search_options& options,
                 const Operation& operation, const Canonizer& canonizer, const Score& score)
      : plain_strategy(options,
                       stepper(lattice, settings_for(options), operation, canonizer, score)) {}

  void run(search_context& context) {
    stepper_.reseed(context.random().next());
    beam current = starts_.first(context, stepper_);
    // Only steps down reach the sizes below the smallest start.
    if (context.run_number() == 0) walk_beam(context, stepper_, current, 1);
    while (current.vertices() < starts_.top() && context.keep_going()) {
      current = stepper_.up(current);
      offer_beam(context, current);
      current = starts_.joined_to(context, stepper_, current);
    }
    // A start may be larger than max_vertices, and then the beam must come back down.
    walk_beam(context, stepper_, current, context.max_vertices());
  }

  void save(state_writer& out) const { stepper_.visitation().save(out); }
  void load(state_reader& in) { stepper_.visitation().load(in); }

 private:
  using stepper = beam_stepper<any_lattice, Operation, Canonizer, Score>;
  using beam = beam_batch<>;

  plain_strategy(const search_options& options, stepper steps)
      : starts_(steps.lattice(), options), stepper_(std::move(steps)) {
    stepper_.require_room_for(starts_.top());
  }

  static step_settings settings_for(const search_options& options) {
    return step_settings_for(options, {.width = 100, .visitation_bits = 24});
  }

  beam_starts starts_;
  stepper stepper_;
};

template <lattice_policy Lattice, child_operation Operation = unit_step,
          canonizer_policy Canonizer = incremental_canonizer<Lattice>,
          score_policy Score = visitation_penalty>
using plain_search = basic_search<Lattice, plain_strategy<Operation, Canonizer, Score>>;

/// Another name for plain_search.
template <lattice_policy Lattice, child_operation Operation = unit_step,
          canonizer_policy Canonizer = incremental_canonizer<Lattice>,
          score_policy Score = visitation_penalty>
using beam_search = plain_search<Lattice, Operation, Canonizer, Score>;

}  // namespace udg::inline UDG_DETAIL_BACKEND
