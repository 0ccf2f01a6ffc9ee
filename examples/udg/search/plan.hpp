#pragma once

// From the request, and the directory being resumed, to what every rank needs to know.

#include <zlib.h>

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "../results.hpp"
#include "options.hpp"
#include "request.hpp"
#include "settings_json.hpp"
#include "start_graphs.hpp"
#include "udg/io/read/targets_file.hpp"
#include "udg/io/storage/checkpoint.hpp"
#include "udg/io/storage/record_book.hpp"
#include "udg/search/race.hpp"

namespace udg::program {

inline std::uint64_t crc_of(const std::string& bytes) {
  return crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

/// Rank 0's part of the preparation. It reads, and changes nothing but the lock.
struct search_plan {
  std::filesystem::path directory;
  std::optional<directory_lock> lock;
  bool resumes = false;
  search_settings settings{.command = command_line()};
  std::string start_lines;
  std::vector<target> targets;
  std::string checkpoint;
  std::vector<record> earlier;

  search_plan(const search_request& request, const machine& host) : directory(request.out) {
    look_at_directory(request);
    if (resumes) settings = stored_settings();
    const search_settings stored = settings;
    take_lattices_and_starts(request);
    request.apply_to(settings);
    if (resumes) require_same_search(stored, settings);
    if (!resumes && !request.names_lattices()) take_chosen_lattices(request);
    if (!resumes && settings.batch == 0) {
      const std::size_t batch = default_batch(settings, host);
      if (batch != usual_batch) settings.batch = batch;
    }
    read_targets_until();
    if (resumes) read_state();
  }

  /// Makes the directory: the one asked for, or else the first free results/N.
  void claim_directory() {
    if (lock) return;
    for (std::size_t number = 1; directory.empty(); ++number) {
      const std::filesystem::path candidate =
          std::filesystem::path("results") / std::to_string(number);
      if (std::filesystem::create_directories(candidate)) directory = candidate;
    }
    lock.emplace(directory);
    if (holds_results(directory)) throw input_error("{} already holds results", directory.string());
  }

 private:
  static std::string digest(const std::string& lines) {
    return fmt::format("start.jsonl, CRC-32 {:08x}", crc_of(lines));
  }

  void look_at_directory(const search_request& request) {
    if (request.resume && directory.empty())
      throw input_error("--resume needs the search's directory: --out DIR");
    if (!directory.empty() && std::filesystem::exists(directory)) lock.emplace(directory);
    resumes = !directory.empty() && holds_results(directory);
    if (resumes && !request.resume) {
      throw input_error(
          "{} already holds results; continue them with --resume, or choose another --out",
          directory.string());
    }
    // A job may be killed before it has written anything, so the same command must start it again.
    if (request.resume && !resumes && !request.has_settings())
      throw input_error("{} holds no search to resume", directory.string());
  }

  search_settings stored_settings() const {
    const std::string text = read_whole_file(directory / "run.json", limits::line_bytes);
    return settings_from_json(
        with_error_place([&] { return (directory / "run.json").string() + " is damaged"; },
                         [&] { return parse_json(text); }));
  }

  void take_lattices_and_starts(const search_request& request) {
    std::vector<any_lattice> lattices;
    if (resumes && request.lattice_names.empty() && !request.question.distances.empty()) {
      for (const any_lattice& stored : settings.distinct_lattices())
        lattices.push_back(request.question.applied_to(stored));
      settings.set_lattices(std::exchange(lattices, {}));
    }
    if (!request.names_lattices()) return;
    for (const std::string& name : request.lattice_names)
      lattices.push_back(request.question.applied_to(find_lattice(name)));
    const bool chosen = !lattices.empty();
    if (!chosen && request.question.distances.empty())
      lattices = search_settings{}.distinct_lattices();
    if (!request.start.path.empty()) {
      graph_source source = request.start;
      if (chosen) source.lattice = request.lattice_names[0];
      source.quiet = request.quiet;
      start_lines = read_start_graphs(source, request.question, lattices, chosen);
      settings.start = digest(start_lines);
    }
    if (chosen || !resumes) settings.set_lattices(lattices);
  }

  void take_chosen_lattices(const search_request& request) {
    search_options options = settings.sizes();
    options.constraint = constraint_named(settings.constraint);
    settings.set_lattices(choose_lattices(options, request.question.distances));
    settings.choice = options.choice;
  }

  void read_targets_until() {
    if (settings.until.empty()) return;
    if (settings.until == "published" && !settings.distinct_lattices()[0].distances().empty())
      throw input_error("the published values count unit distances alone");
    targets = settings.until == "published" ? published_targets() : read_targets(settings.until);
    std::erase_if(targets, [sizes = sizes_of(settings.sizes())](const target& row) {
      return row.vertices != 0 && !std::ranges::binary_search(sizes, row.vertices);
    });
    if (targets.empty())
      throw input_error("{} has no row at the sizes of this search", settings.until);
  }

  void read_state() {
    if (!settings.start.empty()) {
      start_lines = read_whole_file(directory / "start.jsonl", limits::records_file_bytes);
      if (digest(start_lines) != settings.start)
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
