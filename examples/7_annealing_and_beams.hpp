#pragma once

#include "udg/udg.hpp"

struct annealing_and_beams {
  using lattice = udg::moser_lattice;

  // The moves last from run to run. Under a constraint, make them from the context instead.
  udg::batch_annealer<lattice> annealer;
  udg::beam_stepper<lattice> stepper{
      {.width = 4, .groups = 16, .candidates_per_parent = 8, .visitation_bits = 20}};

  void operator()(udg::search_context& context) {
    annealer.explore_at(context, context.pick_sizes(16));

    // Now and then, sixteen narrow beams climb from a leader and come down past it.
    const std::size_t n = context.pick_sizes(1)[0];
    if (context.run_number() % 8 != 7 || context.leader(n) == nullptr) return;
    udg::beam_batch<lattice> beam = stepper.start({context.leader(n)->expanded()});
    beam = udg::walk_beam(context, stepper, beam, n + 12);
    udg::walk_beam(context, stepper, beam, n > 12 ? n - 12 : 1);
  }
};
