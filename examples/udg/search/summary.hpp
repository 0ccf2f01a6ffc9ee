#pragma once

// How a search stands: for run.json, and for the user at its end.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "../engine.hpp"
#include "../standings.hpp"
#include "settings_json.hpp"
#include "udg/backend/traffic.hpp"
#include "udg/version.hpp"

namespace udg::program {

struct search_summary {
  backend_facts backend;
  device_traffic device;
  std::size_t ranks;
  json traffic;
  stop_reason reason;
  work_done work;
  double checkpoint_seconds;
  std::vector<lattice_standing> standings;
  std::vector<std::size_t> filled_in{};
  std::vector<std::size_t> left_out{};

  std::string to_run_json(const search_settings& settings) const {
    json run{{"version", settings.constraint.empty() ? 1 : 2},
             {"udg_version", version},
             {"backend", backend.name},
             {"vectors", backend.vectors},
             {"threads", backend.host.teams},
             {"ranks", ranks}};
    run.update(settings_to_json(settings));
    run["stopped_by"] = to_string(reason);
    run["work"] = {{"runs", work.runs},       {"graphs", work.graphs},
                   {"hashes", work.hashes},   {"moves", work.moves},
                   {"seconds", work.seconds}, {"checkpoint_seconds", checkpoint_seconds}};
    run["teams"] = {{"most", device.most_teams}, {"held_by_memory_to", device.memory_bound_teams}};
    run["device"] = {{"launches", device.launches},
                     {"copies", device.copies},
                     {"synchronizations", device.synchronizations}};
    run["filled_in"] = sizes_to_text(filled_in);
    if (!settings.constraint.empty()) run["left_out"] = sizes_to_text(left_out);
    run["tried"] = standings_to_json(standings);
    if (ranks > 1) run["traffic"] = traffic;
    return json_text(run, 1) + '\n';
  }

  void print(const std::filesystem::path& directory) const {
    fmt::print(stderr, "{} after {:.2f} s and {} runs on {}. Results are in {}.\n",
               reason == stop_reason::requested ? "Interrupted" : "Done", work.seconds, work.runs,
               backend.name, directory.string());
    if (!left_out.empty()) {
      fmt::print(stderr, "No graph that obeys the constraint was found for n = {}.\n",
                 sizes_to_text(left_out));
    }
    if (filled_in.empty()) return;
    fmt::print(stderr,
               "The search did not reach {} of the sizes. They have plain graphs, and run.json "
               "lists them.\n",
               filled_in.size());
  }
};

/// Names the sizes that fall short of --until, and returns the exit status.
inline int check_targets(const std::vector<record>& list, const std::vector<target>& targets) {
  constexpr std::size_t most_named = 20;
  record_table saved;
  for (const record& each : list) saved.offer(each);
  const std::vector<std::size_t> missed = shortfalls(saved, targets, SIZE_MAX);
  if (missed.empty()) return success;
  fmt::print(stderr, "udg: --until was not reached at {} of {} sizes: n = {}{}\n", missed.size(),
             targets.size(),
             fmt::join(std::span(missed).first(std::min(missed.size(), most_named)), ", "),
             missed.size() > most_named ? ", ..." : "");
  return check_failed;
}

}  // namespace udg::program
