#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "udg/records/standing.hpp"
#include "udg/search/context.hpp"
#include "udg/search/detail/core/contest.hpp"
#include "udg/search/detail/core/session.hpp"

namespace udg::detail {

/// The main loop of a search. It gives runs to the lattices, in turn or in a race, until the
/// session says to stop.
class scheduler {
 public:
  /// Does one run of the strategy of the lattice that has this index.
  using strategy_runner = std::function<void(std::size_t lattice, search_context&)>;

  explicit scheduler(session& search);

  /// Returns the recounted records, with the gaps filled in.
  record_table run(const search_budget& budget, const strategy_runner& run_strategy);

  std::vector<lattice_standing> standings() const;

  std::vector<contest> contests;  // empty where the lattices work in turn

 private:
  /// These two return false if the search stopped before the run was complete.
  bool run_every_lattice(const strategy_runner& run_strategy);
  bool run_next_entrant(const strategy_runner& run_strategy);

  std::uint64_t runs_started_on(std::size_t lattice) const;

  session& search_;
};

}  // namespace udg::detail

#ifndef UDG_COMPILED
#include "udg/search/detail/core/scheduler.ipp"
#endif
