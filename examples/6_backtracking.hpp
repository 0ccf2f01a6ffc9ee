#pragma once

#include "udg/udg.hpp"

struct backtracker {
  using lattice = udg::moser_lattice;
  using beam = udg::beam_batch<lattice>;

  // The stepper lasts from run to run, so that it remembers its visits.
  udg::beam_stepper<lattice, udg::paper_operations, udg::zobrist_canonizer<lattice>> stepper{
      {.width = 10, .visitation_bits = 28}};

  void operator()(udg::search_context& context) {
    beam current = stepper.start({*udg::moser_spindle(context.lattice())});
    while (current.vertices() < context.max_vertices() && context.keep_going()) {
      current = stepper.canonize(stepper.up(current));
      if (udg::offer_beam(context, current)) current = backtrack(context, current);
    }
  }

  // Goes down while that brings news, and then up again, merging with the beam of each size.
  beam backtrack(udg::search_context& context, beam current) {
    std::vector<beam> stored;
    for (bool news = true; news && current.vertices() > 5;) {
      stored.push_back(current);
      current = stepper.canonize(stepper.down(current));
      news = udg::offer_beam(context, current);
    }
    for (; !stored.empty(); stored.pop_back()) {
      current = stepper.canonize(stepper.up(current, stored.back()));
      if (udg::offer_beam(context, current)) current = backtrack(context, current);
    }
    return current;
  }
};
