#pragma once

#include <cstdint>

#include "udg/search/anneal.hpp"
#include "udg/search/sweep.hpp"

namespace udg::inline UDG_DETAIL_BACKEND {

/// Annealing finds counts fastest, and beams find the other graphs that tie or lie next to a
/// record. They start from each other's records. A run anneals once, and sweeps a band when the
/// beams have had less than their share of the work, which is counted and not timed, so that runs
/// repeat.
class auto_strategy {
 public:
  auto_strategy(const any_lattice& lattice, const search_options& options)
      : annealing_(lattice, for_annealing(options)),
        beams_(lattice, for_beams(lattice, options)),
        tuning_(options.tuning.mix) {}

  void run(search_context& context) {
    const work_done& work = context.work();
    const std::uint64_t moves = work.moves;
    annealing_.run(context);
    if (context.band().first > tuning_.largest_beam) return;
    credit_ += static_cast<std::int64_t>((work.moves - moves) / moves_per_credit(context));
    while (credit_ >= tuning_.credit_for_a_sweep && context.keep_going()) {
      const std::uint64_t graphs = work.graphs;
      const std::size_t n = beams_.sweep_band(context, tuning_.largest_beam);
      credit_ -=
          static_cast<std::int64_t>((work.graphs - graphs + 1) * tuning_.credit_per_graph.at(n));
    }
  }

  void save(state_writer& out) const {
    out.write_signed(credit_);
    annealing_.save(out);
    beams_.save(out);
  }

  void load(state_reader& in) {
    credit_ = in.read_signed();
    annealing_.load(in);
    beams_.load(in);
  }

 private:
  std::uint32_t moves_per_credit(const search_context& context) const {
    if (context.counts_classes_at(context.max_vertices()) &&
        context.run_number() >= tuning_.runs_before_classes)
      return tuning_.moves_per_credit_for_classes;
    return context.band().second > tuning_.largest_beam ? tuning_.moves_per_credit_above
                                                        : tuning_.moves_per_credit;
  }

  /// Walkers need their memory only during a launch, and share it with the beams.
  static search_options for_annealing(search_options options) {
    options.memory_bytes -= std::min(options.memory_bytes / 2, std::size_t{32} << 20);
    return options;
  }

  static search_options for_beams(const any_lattice& lattice, search_options options) {
    options.batch = batch_for(lattice, options);
    const std::size_t largest = options.tuning.mix.largest_beam;
    options.memory_bytes /= 2;
    options.max_vertices = std::min(options.max_vertices, largest);
    std::erase_if(options.start, [&](const graph& g) { return g.size() > largest; });
    return options;
  }

  anneal_strategy annealing_;
  sweep_strategy<unit_step, incremental_canonizer<>, visitation_penalty> beams_;
  auto_tuning tuning_;
  std::int64_t credit_ = 0;
};

template <lattice_policy Lattice>
using auto_search = basic_search<Lattice, auto_strategy>;

}  // namespace udg::inline UDG_DETAIL_BACKEND
