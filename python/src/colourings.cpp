#include <cstdint>
#include <optional>
#include <tuple>

#include "bindings.hpp"
#include "gil.hpp"
#include "udg/analysis/colouring.hpp"

namespace udg::python {
namespace {

/// Returns the lower bound, the upper bound and the colouring. `on_lattice` may be null.
std::tuple<std::size_t, std::size_t, made_array<std::int64_t>> chromatic_bounds_of(
    std::size_t vertices, const given_array<std::int64_t, 2>& ends, const record* on_lattice,
    std::optional<double> time) {
  abstract_graph g{vertices};
  for (std::size_t i = 0; i < ends.shape(0); ++i) g.edges.emplace_back(ends(i, 0), ends(i, 1));
  chromatic_bounds bounds;
  {
    released_gil gil;
    const colouring_options options{.time = time, .go_on = heeding_ctrl_c(gil)};
    bounds = on_lattice == nullptr ? chromatic_number(g, options)
                                   : chromatic_number(g, on_lattice->expanded(), options);
  }
  return {bounds.lower, bounds.upper,
          to_array<std::int64_t>({bounds.colouring.begin(), bounds.colouring.end()}, {vertices})};
}

}  // namespace

void bind_colourings(nb::module_& module) {
  module.def("chromatic_number", &chromatic_bounds_of, nb::arg(), nb::arg(), nb::arg().none(),
             nb::arg().none());
}

}  // namespace udg::python
