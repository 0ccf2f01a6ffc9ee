#pragma once

// From the command line, and the directory being resumed, to what every rank needs to know.

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "settings.hpp"
#include "start_graphs.hpp"
#include "udg/io/checkpoint.hpp"
#include "udg/io/record_book.hpp"
#include "udg/io/targets_file.hpp"

namespace udg::program {

struct search_request {
  detail::json given = detail::json::object();
  std::vector<std::string> lattice_names;
  std::string start_path;
  std::string out;
  std::size_t threads = 0;
  bool resume = false;
  bool quiet = false;
};

/// Rank 0's part of the preparation. It reads, and changes nothing but the lock.
struct search_plan {
  std::filesystem::path directory;
  std::optional<directory_lock> lock;
  bool resumes = false;
  std::string start_lines;
  std::string checkpoint;
  std::vector<record> earlier;
  std::vector<target> targets;
  std::optional<search_settings> settings;

  search_plan(const search_request& request, std::size_t teams) : directory(request.out) {
    if (request.resume && directory.empty())
      throw input_error("--resume needs the search's directory: --out DIR");
    if (!directory.empty() && std::filesystem::exists(directory)) lock.emplace(directory);
    resumes = !directory.empty() && holds_results(directory);
    if (resumes && !request.resume) {
      throw input_error(
          "{} already holds results; continue them with --resume, or choose another --out",
          directory.string());
    }
    const detail::json stored = resumes ? stored_settings() : detail::json();
    const detail::json given = with_lattices(request, stored);
    // A job may be killed before it has written anything, so the same command must start it again.
    if (request.resume && !resumes && given.empty())
      throw input_error("{} holds no search to resume", directory.string());

    settings.emplace(given, stored);
    // A budget in work must give the same records everywhere. One in time should fill the machine.
    if (!resumes && !given.contains("batch") && !given.contains("runs") && teams > 4) {
      settings->set("batch", teams > limits::threads ? teams : 4 * teams);
    }
    read_targets_until();
    if (resumes) read_state();
  }

  /// Makes the directory: the one asked for, or else the first free results/N.
  void claim_directory() {
    if (lock) return;
    for (std::size_t number = 1; directory.empty(); ++number) {
      detail::make_directory("results");
      const std::filesystem::path candidate =
          std::filesystem::path("results") / std::to_string(number);
      if (std::filesystem::create_directory(candidate)) directory = candidate;
    }
    lock.emplace(directory);
    if (holds_results(directory)) throw input_error("{} already holds results", directory.string());
  }

 private:
  static std::string digest(const std::string& lines) {
    return fmt::format("start.jsonl, CRC-32 {:08x}", detail::checksum(lines));
  }

  detail::json stored_settings() const {
    const std::string text = detail::read_file(directory / "run.json", limits::line_bytes);
    return detail::with_place([&] { return (directory / "run.json").string() + " is damaged"; },
                              [&] { return detail::parse_one_value(text); });
  }

  detail::json with_lattices(const search_request& request, const detail::json& stored) {
    detail::json given = request.given;
    std::vector<any_lattice> lattices;
    for (const std::string& name : request.lattice_names) lattices.push_back(find_lattice(name));
    const bool chosen = !lattices.empty();
    if (!chosen && request.start_path.empty()) return given;
    if (!chosen) lattices = search_settings(detail::json::object(), {}).lattices();
    if (!request.start_path.empty()) {
      start_lines = read_start_graphs(request.start_path, lattices, chosen);
      given["start"] = digest(start_lines);
    }
    if (!chosen && !stored.is_null()) return given;
    for (const any_lattice& lattice : lattices)
      given["lattices"].push_back(detail::lattice_to_json(lattice));
    return given;
  }

  void read_targets_until() {
    const auto until = settings->get<std::string>("until");
    if (until.empty()) return;
    targets = until == "published" ? published_targets() : read_targets(until);
    std::erase_if(targets, [&](const target& row) {
      return row.vertices > settings->get<std::size_t>("max_vertices");
    });
    if (targets.empty()) throw input_error("{} has no row with n up to --max-vertices", until);
  }

  void read_state() {
    if (!settings->get<std::string>("start").empty()) {
      start_lines = detail::read_file(directory / "start.jsonl", limits::records_file_bytes);
      if (digest(start_lines) != settings->get<std::string>("start"))
        throw input_error("start.jsonl in {} is damaged", directory.string());
    }
    if (std::filesystem::exists(directory / "checkpoint.bin"))
      checkpoint = read_checkpoint(directory / "checkpoint.bin");
    if (std::filesystem::exists(directory / "records.jsonl")) {
      read_records(directory / "records.jsonl",
                   [&](const record& found, const std::string&) { earlier.push_back(found); });
    }
  }
};

}  // namespace udg::program
