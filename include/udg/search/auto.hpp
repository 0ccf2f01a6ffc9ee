#pragma once

#include <cstdint>
#include <variant>

#include "udg/search/anneal.hpp"
#include "udg/search/climb.hpp"
#include "udg/search/sweep.hpp"

namespace udg {
namespace detail::inline UDG_DETAIL_BACKEND {

/// A run anneals once, and then sweeps bands of sizes until the beams have had their share of the
/// work. The work is counted and not timed, so that a seeded search repeats.
class annealing_with_beams {
 public:
  annealing_with_beams(const any_lattice& lattice, const search_options& options);

  void run(search_context& context);
  void save(state_writer& out) const;
  void load(state_reader& in);

 private:
  /// Sweeps one band, and returns the size at its centre.
  std::size_t sweep(search_context& context);

  anneal_strategy annealing_;
  sweep_strategy<unit_step, incremental_canonizer<>, visitation_penalty> beams_;
  std::int64_t credit_ = 0;  // Annealing earns credit, and the beams spend it.
};

}  // namespace detail::inline UDG_DETAIL_BACKEND

inline namespace UDG_DETAIL_BACKEND {

/// The default strategy. Annealing finds high edge counts fastest, and beams find the other graphs
/// that tie with a record or lie next to it, so this strategy lets each start from the other's
/// records. Under an objective or a graph_constraint, it is climb_strategy instead.
class auto_strategy {
 public:
  auto_strategy(const any_lattice& lattice, const search_options& options);

  void run(search_context& context);
  void save(state_writer& out) const;
  void load(state_reader& in);

 private:
  using choice = std::variant<detail::annealing_with_beams, climb_strategy>;

  choice chosen_;
};

template <lattice_policy Lattice>
using auto_search = basic_search<Lattice, auto_strategy>;

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/search/detail/auto.ipp"
#endif
