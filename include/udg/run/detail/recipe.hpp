#pragma once

// From a search's settings to the library's options.

#include <cstddef>
#include <vector>

#include "udg/run/detail/classes.hpp"
#include "udg/run/detail/engine.hpp"
#include "udg/run/detail/memory.hpp"
#include "udg/run/search_job.hpp"

namespace udg::detail {

/// Settings only name a strategy and a constraint. The job has their code, or else the backend
/// does.
struct recipe {
  const search_job& job;
  const engine& backend;
  machine host;

  strategy_maker strategy(const search_settings& settings) const {
    strategy_maker built_in = backend.strategy(settings.strategy);
    if (job.strategy.make_ && (built_in || job.strategy.name().empty()))
      throw input_error("a strategy of your own needs a name of its own, not {}",
                        quote_input(job.strategy.name()));
    if (!job.strategy.make_ && !built_in)
      throw input_error("unknown strategy {}; choose plain, paper, sweep, anneal, climb or auto",
                        quote_input(settings.strategy));
    return built_in ? built_in : job.strategy.make_;
  }

  any_constraint constraint(const search_settings& settings) const {
    return job.constraint ? job.constraint : backend.constraint(settings.constraint);
  }

  /// A budget in work must give the same records everywhere. One in time should fill the machine.
  std::size_t default_batch(const search_settings& settings) const {
    machine counted = host;
    // A beam's step is so short that a few threads need a larger share of it than many do. That
    // delays the first records, so a search that may end at a target keeps the small batch.
    if (host.teams > 1 && settings.until.empty() && job.targets.empty() &&
        settings.max_vertices <= auto_tuning{}.largest_beam)
      counted.teams = std::max<std::size_t>(host.teams, std::min<std::size_t>(4 * host.teams, 16));
    if (settings.runs) counted.teams = 1;
    const std::vector<any_lattice> lattices = settings.distinct_lattices();
    return backend
        .size_for(settings.strategy, lattices, unsized_options(settings, lattices), counted,
                  settings.memory != 0)
        .batch;
  }

  search_options options(const search_settings& settings,
                         const std::vector<any_lattice>& lattices) const {
    search_options sized = unsized_options(settings, lattices);
    if (sized.batch == 0) sized.batch = usual_batch;
    sized.memory_bytes =
        backend.size_for(settings.strategy, lattices, sized, host, settings.memory != 0)
            .memory_bytes;
    return sized;
  }

  search_options unsized_options(const search_settings& settings,
                                 const std::vector<any_lattice>& lattices) const {
    constexpr std::size_t most_plain_points = 60'000'000;  // about 700 MiB at rank 4
    search_options options{.width = settings.width,
                           .max_vertices = settings.max_vertices,
                           .seed = settings.seed,
                           .batch = settings.batch,
                           .keep_ties = settings.keep_ties,
                           .visitation_bits = settings.visitation_bits,
                           .classes = classes_with_cap(settings.max_classes),
                           .at = settings.sizes().at,
                           .choice = settings.choice,
                           .constraint = constraint(settings),
                           .objective = job.objective};
    if (!job.objective && !settings.objective.empty())
      throw input_error("this search has the objective {}, and only its own code can go on with it",
                        quote_input(settings.objective));
    if (settings.evaluations && !asks_the_host(options))
      throw input_error("a budget in evaluations needs an objective, or a constraint on the host");
    if (!settings.width_changes.empty())
      options.width_at =
          width_schedule(fmt::format("{},{}", settings.width, settings.width_changes));
    if (job.saves && !settings.compact)
      require_at_most(settings.points(), most_plain_points,
                      "without --compact, the number of points in all");
    options.memory_bytes = strategy_bytes(settings, options, lattices);
    return options;
  }
};

}  // namespace udg::detail
