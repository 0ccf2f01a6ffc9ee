#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "udg/canon/incremental.hpp"
#include "udg/graph/minkowski_sum.hpp"
#include "udg/ops/steps.hpp"
#include "udg/search/beam/driver.hpp"
#include "udg/search/search.hpp"

namespace udg::inline UDG_DETAIL_BACKEND {

/// The program's `beam`: many narrow beams that share one visitation table and sweep up and down.
/// The first run sweeps from the start graphs over every size. Each later run sweeps a band of
/// sizes, with each beam starting from a record or, if the operation can make any graph, from a
/// random sum of unit segments.
template <child_operation Operation, canonizer_policy Canonizer, score_policy Score>
class sweep_strategy {
 public:
  using lattice_type = detail::lattice_of<Canonizer>;

  sweep_strategy(const any_lattice& lattice, const search_options& options,
                 const Operation& operation = {}, const Score& score = {})
      : driver_(lattice, options,
                {.width = 4,
                 .groups = detail::or_default(options.batch, 16),
                 .candidates_per_parent = 8,
                 .visitation_bits = 20},
                operation, score) {}

  void run(search_context& context) {
    if (context.run_number() == 0) {
      sweep_everything(context);
    } else {
      sweep_band(context);
    }
  }

  /// Returns the size at the centre of the band, which is picked from those up to `largest`.
  std::size_t sweep_band(search_context& context, std::size_t largest = SIZE_MAX) {
    const std::size_t centre = context.pick_sizes(1, largest)[0];
    const std::size_t reach = std::min<std::size_t>(centre * 20 / 100, 24) + 4;
    const std::size_t low = centre > reach ? centre - reach : 1;
    const std::size_t high = centre + reach;
    std::vector<graph> starts;
    if constexpr (detail::whole_frontier<Operation>) {
      while (starts.size() < driver_.groups()) starts.push_back(band_start(context, low, centre));
    } else {
      starts = leaders_between(context, low, centre);
    }
    if (starts.empty()) {
      sweep_everything(context);
      return centre;
    }

    driver_.clear(beam_, std::ranges::min(starts, {}, &graph::size).size());
    const auto adopt = [&] {
      for (std::size_t group = 0; group < starts.size(); ++group) {
        if (starts[group].size() == beam_.vertices())
          driver_.adopt(context, beam_, group, starts[group]);
      }
    };
    if (climb(context, high, adopt)) driver_.walk(context, beam_, low);
    return centre;
  }

  void save(state_writer& out) const { driver_.save(out); }
  void load(state_reader& in) { driver_.load(in); }

 private:
  void sweep_everything(search_context& context) {
    driver_.clear(beam_, driver_.starts().front().size());
    if (climb(context, driver_.top() + 1, [&] { driver_.adopt_starts(context, beam_); })) {
      driver_.walk(context, beam_, 1);
    }
  }

  /// Goes up 8 and down 4 until it reaches `top`, calling `arrive` the first time at each size.
  template <std::invocable Arrive>
  bool climb(search_context& context, std::size_t top, Arrive arrive) {
    arrive();
    for (std::size_t highest = beam_.vertices(); highest < top;) {
      const std::size_t peak = std::min<std::size_t>(beam_.vertices() + 8, top);
      while (highest < peak) {
        if (!driver_.walk(context, beam_, ++highest)) return false;
        arrive();
      }
      if (peak < top && !driver_.walk(context, beam_, peak - 4)) return false;
    }
    return true;
  }

  /// One for each group, or none if there are none.
  std::vector<graph> leaders_between(search_context& context, std::size_t low,
                                     std::size_t high) const {
    std::vector<const record*> leaders;
    for (std::size_t n = low; n <= high; ++n) {
      if (const record* leader = context.leader(n)) leaders.push_back(leader);
    }
    std::vector<graph> starts;
    while (!leaders.empty() && starts.size() < driver_.groups())
      starts.push_back(leaders[context.random().below(leaders.size())]->expanded());
    return starts;
  }

  /// A graph with a size in [low, high].
  graph band_start(search_context& context, std::size_t low, std::size_t high) const {
    random_stream& random = context.random();
    const std::size_t n = low + random.below(high - low + 1);
    const record* leader = context.leader(n);
    if (leader != nullptr && random.percent(55)) return leader->expanded();

    const any_lattice& lattice = context.lattice();
    graph sum(lattice, {lattice_vector{}});
    for (int misses = 0; misses < 16 && sum.size() < n;) {
      const lattice_vector& unit = lattice.units()[random.below(lattice.units().size())];
      graph larger = minkowski_sum(sum, graph(lattice, {{}, unit}));
      if (larger.size() <= high) {
        sum = std::move(larger);
      } else {
        ++misses;
      }
    }
    if (sum.size() >= low) return sum;
    if (leader != nullptr) return leader->expanded();
    detail::greedy_growth growth(sum);
    for (std::size_t size = sum.size() + 1; size < low; ++size) growth.grow();
    return growth.grow();
  }

  detail::beam_driver<Operation, Canonizer, Score> driver_;
  detail::beam beam_;
};

template <lattice_policy Lattice, child_operation Operation = unit_step,
          canonizer_policy Canonizer = incremental_canonizer<Lattice>,
          score_policy Score = visitation_penalty>
using sweep_search = basic_search<Lattice, sweep_strategy<Operation, Canonizer, Score>>;

}  // namespace udg::inline UDG_DETAIL_BACKEND
