#pragma once

#include "udg/canon/incremental.hpp"
#include "udg/ops/steps.hpp"
#include "udg/search/beam/driver.hpp"
#include "udg/search/search.hpp"

namespace udg::inline UDG_DETAIL_BACKEND {

/// Beam search. A run climbs once from the start graphs to max_vertices.
template <child_operation Operation, canonizer_policy Canonizer, score_policy Score>
class plain_strategy {
 public:
  using lattice_type = detail::lattice_of<Canonizer>;

  plain_strategy(const any_lattice& lattice, const search_options& options,
                 const Operation& operation = {}, const Score& score = {})
      : driver_(lattice, options,
                {.width = 100, .groups = 1, .candidates_per_parent = 0, .visitation_bits = 24},
                operation, score) {}

  void run(search_context& context) {
    if (context.run_number() == 0 && !driver_.descend_from_starts(context, beam_)) return;
    driver_.clear(beam_, driver_.starts().front().size());
    do {
      driver_.adopt_starts(context, beam_);
    } while (beam_.vertices() < driver_.top() &&
             driver_.walk(context, beam_, beam_.vertices() + 1));
    // Start graphs above max_vertices contribute their parents.
    driver_.walk(context, beam_, context.max_vertices());
  }

  void save(state_writer& out) const { driver_.save(out); }
  void load(state_reader& in) { driver_.load(in); }

 private:
  detail::beam_driver<Operation, Canonizer, Score> driver_;
  detail::beam beam_;
};

template <lattice_policy Lattice, child_operation Operation = unit_step,
          canonizer_policy Canonizer = incremental_canonizer<Lattice>,
          score_policy Score = visitation_penalty>
using beam_search = basic_search<Lattice, plain_strategy<Operation, Canonizer, Score>>;

}  // namespace udg::inline UDG_DETAIL_BACKEND
