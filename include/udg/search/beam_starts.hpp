#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "udg/detail/order.hpp"
#include "udg/graph/spindle.hpp"
#include "udg/search/offer_beam.hpp"

namespace udg::inline UDG_DETAIL_BACKEND {

/// Where beams start: from the options' graphs, or else the Moser spindle, or else one point.
class beam_starts {
 public:
  beam_starts(const any_lattice& lattice, const search_options& options) : graphs_(options.start) {
    if (graphs_.empty()) {
      const std::optional<graph> spindle = moser_spindle(lattice);
      const bool fits = spindle && options.constraint.violation(*spindle).empty();
      graphs_.push_back(fits ? *spindle : graph(lattice, {lattice_vector{}}));
    }
    detail::sort_by(graphs_, [](const graph& g) { return g.size(); });
    require_at_most(options.max_vertices, limits::beam_vertices,
                    "for a beam, the number of vertices");
    require_at_most(graphs_.back().size(), limits::beam_vertices,
                    "for a beam, the size of a start graph");
    top_ = std::max(options.max_vertices, graphs_.back().size());
  }

  /// The size to climb to, so as to meet every start and every size asked for.
  std::size_t top() const { return top_; }

  /// A beam of the smallest starts, which it offers.
  template <class Stepper>
    requires lattice_policy<typename Stepper::lattice_type>
  typename Stepper::beam first(search_context& context, Stepper& stepper) const {
    return of_size(context, stepper, graphs_.front().size());
  }

  /// The beam with the starts of its size, which it offers.
  template <class Stepper, lattice_policy Lattice>
    requires std::same_as<typename Stepper::beam, beam_batch<Lattice>>
  beam_batch<Lattice> joined_to(search_context& context, Stepper& stepper,
                                const beam_batch<Lattice>& beam) const {
    if (with_size(beam.vertices()).empty()) return beam;
    return join(beam, of_size(context, stepper, beam.vertices()));
  }

 private:
  std::vector<graph> with_size(std::size_t n) const {
    std::vector<graph> found;
    for (const graph& g : graphs_) {
      if (g.size() == n) found.push_back(g);
    }
    return found;
  }

  template <class Stepper>
    requires lattice_policy<typename Stepper::lattice_type>
  typename Stepper::beam of_size(search_context& context, Stepper& stepper, std::size_t n) const {
    typename Stepper::beam beam = stepper.start(with_size(n));
    offer_beam(context, beam);
    return beam;
  }

  std::vector<graph> graphs_;
  std::size_t top_;
};

}  // namespace udg::inline UDG_DETAIL_BACKEND
