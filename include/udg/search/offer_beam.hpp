#pragma once

// These calls take the best graphs of a beam on the device to the records of a search.

#include <cstddef>

#include "udg/search/beam_batch.hpp"
#include "udg/search/context.hpp"

namespace udg {
namespace detail::inline UDG_DETAIL_BACKEND {

bool offer_graphs_of(search_context& context, const beam_data& beam);

}  // namespace detail::inline UDG_DETAIL_BACKEND

inline namespace UDG_DETAIL_BACKEND {

/// Gives the search a beam that a step or start() has just made. The search takes the beam's
/// records, counts the work, and shows the graphs to an observer that wants them. Returns whether
/// the beam is news, which means that one of its new graphs beats the leader at its size, or ties
/// with the leader and had no visit. A beam without news stays on the device.
template <lattice_policy Lattice>
bool offer_beam(search_context& context, const beam_batch<Lattice>& beam) {
  return detail::offer_graphs_of(context, *beam.data_);
}

/// Steps a beam up or down to this size, and offers each beam on the way. If the search must stop,
/// the beam that is returned has not reached the size.
template <class Stepper, lattice_policy Lattice>
  requires std::same_as<typename Stepper::beam, beam_batch<Lattice>>
beam_batch<Lattice> walk_beam(search_context& context, Stepper& stepper, beam_batch<Lattice> beam,
                              std::size_t vertices) {
  while (beam.vertices() != vertices && context.keep_going()) {
    beam = beam.vertices() < vertices ? stepper.up(beam) : stepper.down(beam);
    offer_beam(context, beam);
  }
  return beam;
}

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/search/detail/beam/offer.ipp"
#endif
