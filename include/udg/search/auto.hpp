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
        beams_(lattice, for_beams(options)),
        counts_classes_(options.classes.key &&
                        options.max_vertices <= options.classes.max_vertices) {}

  void run(search_context& context) {
    const work_done& work = context.work();
    const std::uint64_t moves = work.moves;
    annealing_.run(context);
    if (context.band().first > largest_beam) return;
    // At the sizes whose classes are counted, the edge counts settle within the first runs.
    const bool seeks_classes = counts_classes_ && context.run_number() >= 32;
    credit_ += static_cast<std::int64_t>(work.moves - moves) /
               (seeks_classes                          ? 1
                : context.band().second > largest_beam ? 32
                                                       : 4);
    while (credit_ >= first_sweep_credit && context.keep_going()) {
      const std::uint64_t graphs = work.graphs;
      const std::size_t vertices = beams_.sweep_band(context, largest_beam);
      // Keeping a graph in a beam costs about as much as this many moves.
      credit_ -= static_cast<std::int64_t>((work.graphs - graphs + 1) * (8 + vertices / 5));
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
  static constexpr std::int64_t first_sweep_credit = 500'000;

  static constexpr std::size_t largest_beam = 400;  // above it, beams add nothing to annealing

  /// Shells hold their memory only while the beams rest.
  static search_options for_annealing(search_options options) {
    options.memory_bytes -= std::min(options.memory_bytes / 2, std::size_t{32} << 20);
    return options;
  }

  static search_options for_beams(search_options options) {
    options.memory_bytes /= 2;
    options.max_vertices = std::min(options.max_vertices, largest_beam);
    std::erase_if(options.start, [](const graph& g) { return g.size() > largest_beam; });
    return options;
  }

  anneal_strategy annealing_;
  sweep_strategy<unit_step, incremental_canonizer<>, visitation_penalty> beams_;
  bool counts_classes_;
  std::int64_t credit_ = 0;
};

template <lattice_policy Lattice>
using auto_search = basic_search<Lattice, auto_strategy>;

}  // namespace udg::inline UDG_DETAIL_BACKEND
