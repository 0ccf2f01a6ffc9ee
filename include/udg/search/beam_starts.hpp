#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "udg/graph/spindle.hpp"
#include "udg/search/offer_beam.hpp"

namespace udg::inline UDG_DETAIL_BACKEND {

/// The graphs that a beam starts from. These are the start graphs of the options. Without any, the
/// start is the Moser spindle if the lattice and the constraint allow it, and otherwise one point.
class beam_starts {
 public:
  beam_starts(const any_lattice& lattice, const search_options& options) : graphs_(options.start) {
    if (graphs_.empty()) {
      const std::optional<graph> spindle = moser_spindle(lattice);
      const bool fits = spindle && options.constraint.violation(*spindle).empty();
      graphs_.push_back(fits ? *spindle : graph(lattice, {lattice_vector{}}));
    }
    const std::size_t largest =
        std::ranges::max_element(graphs_, {}, [](const graph& g) { return g.size(); })->size();
    require_at_most(options.max_vertices, limits::beam_vertices,
                    "for a beam, the number of vertices");
    require_at_most(largest, limits::beam_vertices, "for a beam, the size of a start graph");
    top_ = std::max(options.max_vertices, largest);
  }

  /// The size that a beam must climb to, so as to meet every start and every size asked for.
  std::size_t top() const { return top_; }

  /// Makes a beam of the smallest starts, and offers it to the search.
  template <class Stepper>
    requires lattice_policy<typename Stepper::lattice_type>
  typename Stepper::beam first(search_context& context, Stepper& stepper) const {
    return offered_beam(context, stepper, std::ranges::min_element(graphs_, {}, [](const graph& g) {
                                            return g.size();
                                          })->size());
  }

  /// Returns the beam joined with the starts of its size, and offers those starts to the search.
  template <class Stepper, lattice_policy Lattice>
    requires std::same_as<typename Stepper::beam, beam_batch<Lattice>>
  beam_batch<Lattice> joined_to(search_context& context, Stepper& stepper,
                                const beam_batch<Lattice>& beam) const {
    if (starts_of_size(beam.vertices()).empty()) return beam;
    return join(beam, offered_beam(context, stepper, beam.vertices()));
  }

 private:
  std::vector<graph> starts_of_size(std::size_t n) const {
    std::vector<graph> found;
    for (const graph& g : graphs_) {
      if (g.size() == n) found.push_back(g);
    }
    return found;
  }

  template <class Stepper>
    requires lattice_policy<typename Stepper::lattice_type>
  typename Stepper::beam offered_beam(search_context& context, Stepper& stepper,
                                      std::size_t n) const {
    typename Stepper::beam beam = stepper.start(starts_of_size(n));
    offer_beam(context, beam);
    return beam;
  }

  std::vector<graph> graphs_;
  std::size_t top_;
};

}  // namespace udg::inline UDG_DETAIL_BACKEND
