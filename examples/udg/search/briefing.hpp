#pragma once

// What one rank searches. Rank 0 has the plan, and tells the others.

#include <string>
#include <vector>

#include "cluster.hpp"
#include "memory.hpp"
#include "plan.hpp"
#include "widths.hpp"

namespace udg::program {

inline search_options options_for(const search_settings& settings,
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
                         .choice = settings.choice};
  if (!settings.width_changes.empty())
    options.width_at = width_schedule(fmt::format("{},{}", settings.width, settings.width_changes));
  if (!settings.compact)
    require_at_most(settings.points(), most_plain_points,
                    "without --compact, the number of points in all");
  options.memory_bytes = strategy_bytes(settings, options, lattices);
  return options;
}

struct briefing {
  search_settings settings;
  std::vector<any_lattice> lattices;
  search_options options;

  /// `plan` is null on every rank but the first.
  briefing(const search_plan* plan, const cluster& ranks) {
    const auto from_first_rank = [&](std::string text) {
      ranks.broadcast(text);
      return text;
    };
    const bool leads = plan != nullptr;
    settings = settings_from_json(
        json::parse(from_first_rank(leads ? json_text(settings_to_json(plan->settings)) : "")));
    lattices = settings.distinct_lattices();
    options = options_for(settings, lattices);
    if (const std::string start = from_first_rank(leads ? plan->start_lines : ""); !start.empty()) {
      parse_graphs(start, {}, [&](const input_graph& input) {
        options.start.push_back(std::get<udg::graph>(input.content));
      });
    }
    // Only rank 0 has a checkpoint. The others must not replay their streams after a resume.
    const std::string generation =
        from_first_rank(leads ? std::to_string(crc_of(plan->checkpoint)) : "");
    if (!leads) options.seed = mix(mix(options.seed, ranks.rank()), std::stoull(generation));
  }
};

}  // namespace udg::program
