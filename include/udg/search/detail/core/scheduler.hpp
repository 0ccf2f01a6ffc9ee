#pragma once

// Which lattice works next, and at which sizes. Only counts decide, never the clock, so that runs
// repeat.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "udg/records/standing.hpp"
#include "udg/search/context.hpp"
#include "udg/search/detail/core/session.hpp"

namespace udg::detail {

/// This one lets the lattices work in turn, or one lattice band by band. `race` chooses among them.
class scheduler : public referee {
 public:
  struct entrant {
    std::size_t lattice;
    std::uint64_t runs = 0;
  };

  struct contest {
    size_band band;
    std::vector<entrant> entrants{};
    std::uint64_t cost = 0;
  };

  /// Does a run of the strategy of the lattice at this place.
  using player = std::function<void(std::size_t, search_context&)>;

  scheduler(const session& shared, lattice_choice asked);

  /// Returns the recounted records, with the gaps filled in.
  record_table run(session& shared, const search_budget& budget, const player& play);

  std::vector<lattice_standing> standings(const session& shared) const;

  /// For a saved search that names its lattices.
  virtual void take_lattices(session&, const std::vector<std::string>&) {}

  lattice_choice choice;
  std::vector<contest> contests;  // none where the lattices work in turn

 private:
  virtual entrant& next_entrant(const session&, contest& here) const { return here.entrants[0]; }

  bool run_every_lattice(session& shared, const player& play) const;
  bool run_next_entrant(session& shared, const player& play);
  contest& next_contest();
  std::uint64_t runs_on(const session& shared, std::size_t lattice) const;
};

/// Gives the session its referee, and its start graphs.
std::unique_ptr<scheduler> in_charge(std::unique_ptr<scheduler> made, session& shared,
                                     const search_options& options);

std::unique_ptr<scheduler> make_race(const session& shared, lattice_choice choice);

}  // namespace udg::detail

#ifndef UDG_COMPILED
#include "udg/search/detail/core/race.ipp"
#include "udg/search/detail/core/scheduler.ipp"
#endif
