#pragma once

// From a beam on the device to the records of a search.

#include <cstddef>

#include "udg/search/beam_batch.hpp"
#include "udg/search/context.hpp"

namespace udg {
namespace detail::inline UDG_DETAIL_BACKEND {

bool offer_graphs_of(search_context& context, const beam_data& beam);

}  // namespace detail::inline UDG_DETAIL_BACKEND

inline namespace UDG_DETAIL_BACKEND {

/// Hands a search what a step or start() has just made: its records, its work, and its graphs if an
/// observer wants them. Returns whether it is news: whether one of those graphs beats the leader at
/// its size, or ties with it and had no visit. A beam without news stays on the device.
template <lattice_policy Lattice>
bool offer_beam(search_context& context, const beam_batch<Lattice>& beam) {
  return detail::offer_graphs_of(context, *beam.data_);
}

/// Steps a beam to this size, offering each on the way. It stops short if the search must stop.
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
