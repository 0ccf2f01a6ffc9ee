#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "run/classes.hpp"
#include "run/engine.hpp"
#include "run/memory.hpp"
#include "run/settings.hpp"

namespace udg::detail {

/// The CPU or the GPU that a search may run on. It turns the settings into the library's options,
/// with the batch and the memory that suit it.
struct search_device {
  const engine& backend;
  backend_facts facts;   // its memory is this rank's share
  machine node;          // the host's threads and this rank's share of its memory, even on a GPU
  std::string reason{};  // why this device was taken, if the program could have taken another

  any_constraint constraint(const search_settings& settings) const {
    return settings.constraint ? settings.constraint
                               : backend.constraint(settings.asked.constraint);
  }

  /// Sets the batch and the visitation bits. A budget in runs must give the same records on every
  /// machine, while a budget in time should fill this one.
  void size_new_search(search_settings& settings) const {
    machine counted = settings.runs ? machine{1, node.memory_bytes} : facts.host;
    // A beam's step is so short that a few threads need a larger share of it than many do. A larger
    // batch delays the first records, so a search that may end at a target keeps the small one.
    if (counted.teams > 1 && !settings.until && settings.targets.empty() &&
        settings.max_vertices <= largest_beam_in_auto)
      counted.teams =
          std::max<std::size_t>(counted.teams, std::min<std::size_t>(4 * counted.teams, 16));
    const search_size size = size_on(counted, settings, unsized_options(settings));
    if (settings.batch == 0 && size.batch != usual_batch) settings.batch = size.batch;
    settings.visitation_bits = size.visitation_bits;
  }

  search_size size_of(const search_settings& settings) const {
    return size_on(facts.host, settings, options_with_batch(settings));
  }

  search_options options(const search_settings& settings) const {
    search_options sized = options_with_batch(settings);
    const search_size own = size_on(facts.host, settings, sized);
    if (!settings.runs || !facts.host.is_gpu) {
      sized.memory_bytes = own.memory_bytes;
      return sized;
    }
    // The memory can steer a search, so a GPU gets no more than the host would.
    const std::size_t on_host = size_on(node, settings, sized).memory_bytes;
    if (own.memory_bytes < on_host && !own.fits)
      throw limit_error(
          "the GPU has too little memory to give the same records as the CPU; lower the batch, or "
          "give a budget in time, or choose the CPU");
    sized.memory_bytes = std::min(own.memory_bytes, on_host);
    return sized;
  }

 private:
  search_size size_on(const machine& host, const search_settings& settings,
                      const search_options& options) const {
    const work_shape shape = backend.strategy(settings.strategy).shape;
    const bool has_batch = shape == work_shape::batch || shape == work_shape::batch_of_beams;
    if (has_batch && !evaluates_on_host(options)) {
      return backend.size_for(settings.lattices, options, host,
                              {.keeps_memory = settings.memory_bytes != 0,
                               .beams_at_every_size = shape == work_shape::batch_of_beams,
                               .is_repeatable = settings.runs.has_value()});
    }
    const bool fits = !host.is_gpu ||
                      settings.lattices.size() * options.memory_bytes <= host.memory_bytes / 4 * 3;
    return {usual_batch, options.memory_bytes, host.teams, options.visitation_bits, fits};
  }

  search_options options_with_batch(const search_settings& settings) const {
    search_options options = unsized_options(settings);
    options.batch = or_default(options.batch, usual_batch);
    return options;
  }

  search_options unsized_options(const search_settings& settings) const {
    constexpr std::size_t most_plain_points = 60'000'000;  // about 700 MiB at rank 4
    search_options options = copied_options(settings);
    options.classes = classes_with_cap(settings.max_classes);
    options.constraint = constraint(settings);
    if (!settings.objective && !settings.asked.objective.empty())
      throw input_error("this search has the objective {}, and only its own code can go on with it",
                        quote_input(settings.asked.objective));
    if (settings.evaluations && !evaluates_on_host(options))
      throw input_error("a budget in evaluations needs an objective, or a constraint on the host");
    if (settings.saves && !settings.compact)
      require_at_most(settings.sum_of_sizes(), most_plain_points,
                      "without --compact, the number of points in all");
    options.memory_bytes = strategy_bytes(settings, options, backend.strategy(settings.strategy));
    return options;
  }
};

}  // namespace udg::detail
