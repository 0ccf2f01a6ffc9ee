#pragma once

// The list "tried" of run.json.

#include <filesystem>
#include <vector>

#include "json.hpp"
#include "udg/io/storage/files.hpp"
#include "udg/records/standing.hpp"

namespace udg::program {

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

/// Empty unless the directory has a run.json that says. A report needs only the records.
inline std::vector<lattice_standing> standings_in(const std::filesystem::path& directory) {
  if (!std::filesystem::exists(directory / "run.json")) return {};
  try {
    const auto run = json::parse(read_whole_file(directory / "run.json", limits::line_bytes));
    std::vector<lattice_standing> tried;
    for (const json& row : run.at("tried")) {
      tried.push_back({row.at("lattice"), row.at("runs"), row.at("tried_from"), row.at("tried_to"),
                       row.at("wins"), row.at("won_from"), row.at("won_to"), row.at("share")});
    }
    return tried;
  } catch (const json::exception&) {
    return {};
  }
}

}  // namespace udg::program
