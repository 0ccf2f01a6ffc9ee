#pragma once

// What one rank searches. Rank 0 has the plan, and tells the others.

#include <string>
#include <vector>

#include "io/storage/checksum.hpp"
#include "run/plan.hpp"

namespace udg::detail {

struct briefing {
  search_settings settings;
  std::vector<any_lattice> lattices;
  search_options options;

  /// `plan` is null on every rank but the first.
  briefing(const search_plan* plan, const cluster& ranks, device_chooser& devices) {
    const auto from_first_rank = [&](std::string text) {
      ranks.broadcast(text);
      return text;
    };
    const bool leads = plan != nullptr;
    settings = settings_from_json(
        parse_json(from_first_rank(leads ? dump(settings_to_json(plan->settings)) : "")));
    if (leads) settings.built = plan->settings.built;
    lattices = settings.distinct_lattices();
    options = devices.recipe_for(settings).options(settings, lattices);
    if (const std::string start = from_first_rank(leads ? plan->start_lines : ""); !start.empty()) {
      parse_graphs(start, {}, [&](const input_graph& input) {
        options.start.push_back(std::get<graph>(input.content));
      });
    }
    // Only rank 0 has a checkpoint. The others must not replay their streams after a resume.
    const std::string generation =
        from_first_rank(leads ? std::to_string(checksum(plan->checkpoint)) : "");
    if (!leads) options.seed = mix(mix(options.seed, ranks.rank()), std::stoull(generation));
  }
};

}  // namespace udg::detail
