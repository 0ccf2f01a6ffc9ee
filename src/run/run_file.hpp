#pragma once

// run.json: a search's settings, and how it stands.

#include <array>
#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "io/formats/question_json.hpp"
#include "run/directory.hpp"
#include "run/engine.hpp"
#include "run/settings.hpp"
#include "udg/backend/detail/traffic.hpp"
#include "udg/version.hpp"

namespace udg::detail {

inline json standings_to_json(const std::vector<lattice_standing>& tried) {
  json list = json::array();
  for (const lattice_standing& row : tried) {
    list.push_back({{"lattice", row.lattice},
                    {"runs", row.runs},
                    {"tried_from", row.tried_from},
                    {"tried_to", row.tried_to},
                    {"wins", row.wins},
                    {"won_from", row.won_from},
                    {"won_to", row.won_to},
                    {"share", row.share}});
  }
  return list;
}

inline constexpr std::array device_names{"auto", "gpu", "cpu"};

struct search_status {
  backend_facts backend;
  std::string device_reason;
  device_traffic device;
  std::size_t ranks;
  exchange_traffic traffic;
  stop_reason reason;
  work_done work;
  double checkpoint_seconds;
  std::vector<lattice_standing> standings;
  std::vector<std::size_t> filled_in{};
  std::vector<std::size_t> left_out{};

  std::string to_run_json(const search_settings& settings) const {
    json run{{"version", version_for(settings.asked)},
             {"udg_version", version},
             {"backend", backend.name},
             {"vectors", backend.vectors},
             {"threads", backend.host.teams},
             {"ranks", ranks}};
    run.update(settings_to_json(settings));
    run["stopped_by"] = to_string(reason);
    run["work"] = {{"runs", work.runs},
                   {"graphs", work.graphs},
                   {"hashes", work.hashes},
                   {"moves", work.moves},
                   {"seconds", work.seconds},
                   {"checkpoint_seconds", checkpoint_seconds},
                   {"evaluations", work.evaluations}};
    run["teams"] = {{"most", device.most_teams}, {"held_by_memory_to", device.memory_bound_teams}};
    run["device"] = {{"asked", device_names.at(static_cast<std::size_t>(settings.device))},
                     {"taken", backend.host.is_gpu ? "gpu" : "cpu"},
                     {"reason", device_reason},
                     {"launches", device.launches},
                     {"copies", device.copies},
                     {"synchronizations", device.synchronizations},
                     {"bytes_to_host", device.bytes_to_host},
                     {"most_bytes", device.most_bytes}};
    run["filled_in"] = sizes_to_text(filled_in);
    if (!settings.asked.constraint.empty() || !left_out.empty())
      run["left_out"] = sizes_to_text(left_out);
    run["tried"] = standings_to_json(standings);
    if (ranks > 1)
      run["traffic"] = {
          {"messages", traffic.messages}, {"bytes", traffic.bytes}, {"records", traffic.records}};
    return dump(run, 1) + '\n';
  }
};

inline json read_run_file(const std::filesystem::path& file) {
  const std::string text = read_whole_file(file, limits::line_bytes);
  return with_error_place([&] { return file.string() + " is damaged"; },
                          [&] { return parse_json(text); });
}

/// A value from a directory's run.json, or null if there is none. A damaged run.json is no error
/// here, as reports and merging need only the records.
inline json remark_in(const std::filesystem::path& directory, const char* key) {
  if (!std::filesystem::exists(directory / "run.json")) return {};
  try {
    const json run = read_run_file(directory / "run.json");
    return run.contains(key) ? run[key] : json();
  } catch (const input_error&) {
    return {};
  }
}

inline std::vector<lattice_standing> standings_in(const std::filesystem::path& directory) {
  try {
    std::vector<lattice_standing> tried;
    for (const json& row : remark_in(directory, "tried")) {
      tried.push_back({row.at("lattice"), row.at("runs"), row.at("tried_from"), row.at("tried_to"),
                       row.at("wins"), row.at("won_from"), row.at("won_to"), row.at("share")});
    }
    return tried;
  } catch (const json::exception&) {
    return {};
  }
}

/// The command of the search that a file of records belongs to.
inline std::string command_beside(const std::filesystem::path& file) {
  if (file.filename() != records_name(false) && file.filename() != records_name(true)) return "";
  const json command = remark_in(file.parent_path(), "command");
  return command.is_string() ? command.get<std::string>() : "";
}

}  // namespace udg::detail
