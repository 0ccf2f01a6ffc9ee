#pragma once

#include <cstdint>
#include <optional>

#include "udg/search/anneal.hpp"
#include "udg/search/climb.hpp"
#include "udg/search/sweep.hpp"

namespace udg::inline UDG_DETAIL_BACKEND {

/// Annealing finds counts fastest, and beams find the other graphs that tie or lie next to a
/// record. They start from each other's records. A run anneals once, and sweeps a band when the
/// beams have had less than their share of the work, which is counted and not timed, so that runs
/// repeat. Under an objective or a graph_constraint it is climb_strategy.
class auto_strategy {
 public:
  auto_strategy(const any_lattice& lattice, const search_options& options);
  auto_strategy(auto_strategy&&) = default;
  auto_strategy& operator=(auto_strategy&&) = default;
  ~auto_strategy();

  void run(search_context& context);

  void save(state_writer& out) const {
    if (climb_) return climb_->save(out);
    out.write_signed(credit_);
    annealing_.save(out);
    beams_.save(out);
  }

  void load(state_reader& in) {
    if (climb_) return climb_->load(in);
    credit_ = in.read_signed();
    annealing_.load(in);
    beams_.load(in);
  }

 private:
  /// Returns the size at its centre. Where many classes are known, more are likely to be missing.
  std::size_t sweep(search_context& context);
  bool hunts_classes(const search_context& context) const;
  std::uint64_t credit_for(std::uint64_t moves, const search_context& context) const;

  static search_options for_annealing(search_options options);
  static search_options for_beams(const any_lattice& lattice, search_options options);

  anneal_strategy annealing_;
  sweep_strategy<unit_step, incremental_canonizer<>, visitation_penalty> beams_;
  std::optional<climb_strategy> climb_;
  auto_tuning tuning_;
  std::int64_t credit_ = 0;
};

template <lattice_policy Lattice>
using auto_search = basic_search<Lattice, auto_strategy>;

}  // namespace udg::inline UDG_DETAIL_BACKEND

#ifndef UDG_COMPILED
#include "udg/search/detail/auto.ipp"
#endif
