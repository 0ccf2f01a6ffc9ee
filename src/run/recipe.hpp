#pragma once

// From a search's settings to the library's options.

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "run/classes.hpp"
#include "run/engine.hpp"
#include "run/memory.hpp"
#include "udg/run/search_job.hpp"

namespace udg::detail {

/// Settings only name a strategy and a constraint. The job has their code, or else the backend
/// does.
struct recipe {
  const search_job& job;
  const engine& backend;
  backend_facts facts;   // with this rank's share of the memory
  machine node;          // the same for the host, whatever the backend
  std::string reason{};  // for taking this backend, if the program holds CUDA's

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
  void size_new_search(search_settings& settings) const {
    machine counted = settings.runs ? machine{1, node.memory_bytes} : facts.host;
    // A beam's step is so short that a few threads need a larger share of it than many do. That
    // delays the first records, so a search that may end at a target keeps the small batch.
    if (counted.teams > 1 && settings.until.empty() && job.targets.empty() &&
        settings.max_vertices <= auto_tuning{}.largest_beam)
      counted.teams =
          std::max<std::size_t>(counted.teams, std::min<std::size_t>(4 * counted.teams, 16));
    const std::vector<any_lattice> lattices = settings.distinct_lattices();
    const search_size size =
        size_on(counted, settings, lattices, unsized_options(settings, lattices));
    if (settings.batch == 0 && size.batch != usual_batch) settings.batch = size.batch;
    settings.visitation_bits = size.visitation_bits;
  }

  search_size size_of(const search_settings& settings) const {
    const std::vector<any_lattice> lattices = settings.distinct_lattices();
    return size_on(facts.host, settings, lattices, batched_options(settings, lattices));
  }

  search_options options(const search_settings& settings,
                         const std::vector<any_lattice>& lattices) const {
    search_options sized = batched_options(settings, lattices);
    const search_size own = size_on(facts.host, settings, lattices, sized);
    if (!settings.runs || !facts.host.is_gpu) {
      sized.memory_bytes = own.memory_bytes;
      return sized;
    }
    // The memory can steer a search, so a GPU gets no more than the host would.
    const std::size_t on_host = size_on(node, settings, lattices, sized).memory_bytes;
    if (own.memory_bytes < on_host && !own.fits)
      throw limit_error(
          "the GPU has too little memory to give the same records as the CPU; lower the batch, or "
          "give a budget in time, or choose the CPU");
    sized.memory_bytes = std::min(own.memory_bytes, on_host);
    return sized;
  }

  search_size size_on(const machine& host, const search_settings& settings,
                      const std::vector<any_lattice>& lattices,
                      const search_options& unsized) const {
    return backend.size_for(
        settings.strategy, lattices, unsized, host,
        {.keeps_memory = settings.memory != 0, .is_repeatable = settings.runs.has_value()});
  }

  search_options batched_options(const search_settings& settings,
                                 const std::vector<any_lattice>& lattices) const {
    search_options options = unsized_options(settings, lattices);
    options.batch = or_default(options.batch, usual_batch);
    return options;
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
    if (!settings.width_changes.empty()) options.width_at = settings.widths();
    if (job.saves && !settings.compact)
      require_at_most(settings.points(), most_plain_points,
                      "without --compact, the number of points in all");
    options.memory_bytes = strategy_bytes(settings, options, lattices);
    return options;
  }
};

}  // namespace udg::detail
