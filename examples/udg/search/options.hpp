#pragma once

// From a search's settings to the library's options.

#include <cstddef>
#include <vector>

#include "../engine.hpp"
#include "memory.hpp"
#include "widths.hpp"

namespace udg::program {

inline search_options unsized_options(const search_settings& settings,
                                      const std::vector<any_lattice>& lattices) {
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
                         .constraint = constraint_named(settings.constraint)};
  if (!settings.width_changes.empty())
    options.width_at = width_schedule(fmt::format("{},{}", settings.width, settings.width_changes));
  if (!settings.compact)
    require_at_most(settings.points(), most_plain_points,
                    "without --compact, the number of points in all");
  options.memory_bytes = strategy_bytes(settings, options, lattices);
  return options;
}

/// A budget in work must give the same records everywhere. One in time should fill the machine.
inline std::size_t default_batch(const search_settings& settings, machine host) {
  if (settings.runs) host.teams = 1;
  const std::vector<any_lattice> lattices = settings.distinct_lattices();
  return size_for(settings.strategy, lattices, unsized_options(settings, lattices), host,
                  settings.memory != 0)
      .batch;
}

inline search_options options_for(const search_settings& settings,
                                  const std::vector<any_lattice>& lattices, const machine& host) {
  search_options options = unsized_options(settings, lattices);
  if (options.batch == 0) options.batch = usual_batch;
  options.memory_bytes =
      size_for(settings.strategy, lattices, options, host, settings.memory != 0).memory_bytes;
  return options;
}

}  // namespace udg::program
