#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

#include "udg/search/band_starts.hpp"
#include "udg/search/beam_starts.hpp"
#include "udg/search/beam_stepper.hpp"
#include "udg/search/detail/beam/sweep_shape.hpp"
#include "udg/search/detail/growing_batch.hpp"
#include "udg/search/search.hpp"
#include "udg/search/sizing.hpp"

namespace udg::inline UDG_DETAIL_BACKEND {

/// Many narrow beams that share one visitation table and sweep up and down.
/// The first run sweeps from the start graphs over every size. Each later run sweeps a band of
/// sizes, with each beam starting from a record or, if the operation can make any graph, from a
/// random sum of unit segments.
template <child_operation Operation, canonizer_policy Canonizer, score_policy Score>
class sweep_strategy {
 public:
  using lattice_type = detail::lattice_of<Canonizer>;

  sweep_strategy(const any_lattice& lattice, const search_options& options,
                 const Operation& operation = {}, const Score& score = {})
    requires std::constructible_from<Canonizer, const any_lattice&>
      : sweep_strategy(options, stepper(lattice, settings_for(options), operation, score)) {}

  sweep_strategy(const any_lattice& lattice, const search_options& options,
                 const Operation& operation, const Canonizer& canonizer, const Score& score)
      : sweep_strategy(options,
                       stepper(lattice, settings_for(options), operation, canonizer, score)) {}

  void run(search_context& context) {
    if (context.run_number() == 0) {
      with_batch(context, [&] { sweep_everything(context); });
    } else {
      sweep_band(context);
    }
  }

  /// Picks a size up to `largest`, sweeps the sizes round it, and returns it.
  std::size_t sweep_band(search_context& context, std::size_t largest = SIZE_MAX) {
    const std::size_t centre = context.pick_sizes(1, largest)[0];
    sweep_round(context, centre, detail::sweep_reach(centre), start_kinds::leaders_and_sums);
    return centre;
  }

  /// Sweeps the sizes within `reach` of `centre`. The centre must be a size that pick_sizes() could
  /// return.
  void sweep_round(search_context& context, std::size_t centre, std::size_t reach,
                   start_kinds kinds) {
    with_batch(context, [&] { sweep_near(context, centre, reach, kinds); });
  }

  void save(state_writer& out) const { stepper_.visitation().save(out); }
  void load(state_reader& in) { stepper_.visitation().load(in); }

 private:
  using stepper = beam_stepper<any_lattice, Operation, Canonizer, Score>;
  using beam = beam_batch<>;

  sweep_strategy(const search_options& options, stepper steps)
      : starts_(steps.lattice(), options),
        band_(steps.lattice()),
        stepper_(std::move(steps)),
        batch_(stepper_.settings().groups) {
    // A band may be centred past the sizes asked for, and climbs past its centre.
    const std::size_t centre = detail::largest_pick(starts_.top());
    stepper_.require_room_for(centre + detail::sweep_reach(centre));
  }

  static step_settings settings_for(const search_options& options) {
    return step_settings_for(options,
                             {.width = detail::usual_sweep_width,
                              .groups = detail::batch_for(options),
                              .candidates_per_parent = options.tuning.sweep.candidates_per_parent,
                              .visitation_bits = detail::usual_sweep_bits});
  }

  /// Calls sweep() with the stepper set to the number of beams that this run should have.
  template <std::invocable Sweep>
  void with_batch(const search_context& context, const Sweep& sweep) {
    batch_.run(context, [&](std::size_t beams) {
      stepper_.set_groups_(beams);
      sweep();
    });
  }

  void sweep_near(search_context& context, std::size_t centre, std::size_t reach,
                  start_kinds kinds) {
    const std::size_t low = centre > reach ? centre - reach : 1;
    band_.draw(context, low, centre, stepper_.settings().groups,
               detail::whole_frontier<Operation> ? kinds : start_kinds::leaders);
    if (band_.empty()) return sweep_everything(context);
    const auto starts_at = [&](std::size_t n) {
      const beam made = stepper_.start(band_, n);
      offer_beam(context, made);
      return made;
    };
    const auto with_starts = [&](const beam& current) {
      const std::size_t n = current.vertices();
      return band_.count_at(n) == 0 ? current : join(current, starts_at(n));
    };
    stepper_.reseed(context.random().next());
    const beam first = starts_at(band_.fewest_vertices());
    walk_beam(context, stepper_, climb(context, first, centre + reach, with_starts), low);
  }

  void sweep_everything(search_context& context) {
    const auto with_starts = [&](const beam& current) {
      return starts_.joined_to(context, stepper_, current);
    };
    stepper_.reseed(context.random().next());
    const beam first = starts_.first(context, stepper_);
    walk_beam(context, stepper_, climb(context, first, starts_.top() + 1, with_starts), 1);
  }

  /// Goes up to `top` in a zigzag. When the beam first reaches a size, arrive(beam) replaces it.
  template <std::invocable<const beam&> Arrive>
  beam climb(search_context& context, beam current, std::size_t top, Arrive arrive) {
    constexpr std::size_t steps_up = 8;
    constexpr std::size_t steps_down = 4;
    for (std::size_t highest = current.vertices(); highest < top;) {
      const std::size_t peak = std::min(current.vertices() + steps_up, top);
      while (highest < peak) {
        current = walk_beam(context, stepper_, current, ++highest);
        if (context.interrupted()) return current;
        current = arrive(current);
      }
      if (peak < top) current = walk_beam(context, stepper_, current, peak - steps_down);
      if (context.interrupted()) break;
    }
    return current;
  }

  beam_starts starts_;
  band_starts band_;
  stepper stepper_;
  detail::growing_batch batch_;
};

template <lattice_policy Lattice, child_operation Operation = unit_step,
          canonizer_policy Canonizer = incremental_canonizer<Lattice>,
          score_policy Score = visitation_penalty>
using sweep_search = basic_search<Lattice, sweep_strategy<Operation, Canonizer, Score>>;

}  // namespace udg::inline UDG_DETAIL_BACKEND
