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
    detail::json given = with_lattices(request, stored);
    if (given.contains("at")) {
      if (given.contains("max_vertices")) throw input_error("give either --at or --max-vertices");
      given["max_vertices"] = parse_sizes(given["at"]).back();
    }
    // A search that chooses its own lattices races them anyway.
    if (request.lattice_names.empty() && request.start_path.empty()) given.erase("choice");
    // A job may be killed before it has written anything, so the same command must start it again.
    if (request.resume && !resumes && given.empty())
      throw input_error("{} holds no search to resume", directory.string());

    settings.emplace(given, stored);
    if (!resumes && !given.contains("lattices")) choose_lattices();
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

  void choose_lattices() {
    detail::json names;
    for (const any_lattice& lattice : lattices_for(settings->sizes()))
      names.push_back(lattice.name());
    settings->set("lattices", names);
    settings->set("choice", "shortlist");
  }

  void read_targets_until() {
    const auto until = settings->get<std::string>("until");
    if (until.empty()) return;
    targets = until == "published" ? published_targets() : read_targets(until);
    std::erase_if(targets, [sizes = sizes_of(settings->sizes())](const target& row) {
      return row.vertices != 0 && !std::ranges::binary_search(sizes, row.vertices);
    });
    if (targets.empty()) throw input_error("{} has no row at the sizes of this search", until);
  }

  void read_state() {
    if (!settings->get<std::string>("start").empty()) {
      start_lines = detail::read_file(directory / "start.jsonl", limits::records_file_bytes);
      if (digest(start_lines) != settings->get<std::string>("start"))
        throw input_error("start.jsonl in {} is damaged", directory.string());
    }
    if (std::filesystem::exists(directory / "checkpoint.bin"))
      checkpoint = read_checkpoint(directory / "checkpoint.bin");
    for (const bool compact : {false, true}) {
      if (!std::filesystem::exists(directory / records_name(compact))) continue;
      read_records(directory / records_name(compact),
                   [&](const record& found, const std::string&) { earlier.push_back(found); });
    }
  }
};

}  // namespace udg::program
