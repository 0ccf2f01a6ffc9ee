#pragma once

// What a search will do, as it follows from the job and from the directory being resumed.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "io/storage/checksum.hpp"
#include "run/device_chooser.hpp"
#include "run/run_file.hpp"
#include "run/start_graphs.hpp"
#include "udg/io/read/targets_file.hpp"
#include "udg/io/storage/checkpoint.hpp"
#include "udg/io/storage/record_book.hpp"

namespace udg::detail {

struct job_clock {
  std::function<double()> seconds;  // since the job began
  std::function<bool()> is_interrupted;
};

/// Only the leading rank makes a plan. Making it changes no file but the directory's lock.
struct search_plan {
  job_directory directory;
  bool resumes;
  search_settings settings;
  std::string start_lines;  // the start graphs, as records
  std::vector<target> targets;
  std::string checkpoint;
  std::vector<record> earlier;    // the records that the directory has
  bool changes_form = false;      // the stored records are plain, and the new ones will be compact
  bool changes_lattices = false;  // then the stored checkpoint is of no use

  search_plan(const search_job& job, device_chooser& devices, const job_clock& clock)
      : directory(job.out), resumes(directory.holds_results()) {
    const search_device device = devices.for_planning();
    require_usable_directory(job);
    // A job may be killed before it has written anything, so the same command must start it again.
    if (job.resume && !resumes && !gives_settings(job))
      throw input_error("{} holds no search to resume", job.out.string());
    const json run = resumes ? read_run_file(directory / "run.json") : json();
    settings = resumes ? settings_of_resumed_search(job, run) : settings_of_new_search(job);
    take_lattices_and_starts(job);
    if (resumes) require_same_search(settings, run);
    if (!resumes && !names_lattices(job)) choose_lattices(device, job.distances, clock);
    if (resumes && !names_lattices(job)) finish_choice(device, clock);
    if (!resumes) devices.size_new_search(settings);
    if (resumes && !job.database) find_stored_path(settings.database, {"", ".spool"});
    if (resumes && !job.until && settings.until != "published")
      find_stored_path(settings.until, {""});
    settings.started_in.clear();
    take_targets(job);
    if (!resumes && !start_lines.empty() && !job.out.empty() &&
        std::filesystem::exists(directory / "start.jsonl") &&
        start_of_file(directory / "start.jsonl", start_lines.size() + 1) != start_lines)
      throw input_error("{} is in the way, and is not replaced",
                        (directory / "start.jsonl").string());
    if (resumes) read_state(run.value("compact", json()) == true);
  }

 private:
  static std::string digest(const std::string& lines) {
    return fmt::format("start.jsonl, CRC-32 {:08x}", checksum(lines));
  }

  /// A path in run.json is relative to where its search was started, which need not be here. This
  /// changes the path if a file lies there, with one of these endings.
  void find_stored_path(std::optional<std::string>& path,
                        std::initializer_list<const char*> endings) const {
    if (!path || settings.started_in.empty() || std::filesystem::path(*path).is_absolute()) return;
    const std::string there =
        std::filesystem::proximate(directory.path() / settings.started_in / *path).string();
    if (std::ranges::any_of(
            endings, [&](const char* ending) { return std::filesystem::exists(there + ending); }))
      path = there;
  }

  void require_usable_directory(const search_job& job) const {
    if (job.resume && job.out.empty())
      throw input_error("--resume needs the search's directory: --out DIR");
    if (!job.saves && !job.out.empty())
      throw input_error("a job that saves nothing takes no directory");
    if (resumes && std::filesystem::exists(directory / "proof.json"))
      throw input_error("{} holds a proof, and no search", job.out.string());
    if (resumes && !job.resume) {
      throw input_error(
          "{} already holds results; continue them with --resume, or choose another --out",
          job.out.string());
    }
  }

  void take_lattices_and_starts(const search_job& job) {
    const bool chosen = !job.lattices.empty();
    std::vector<any_lattice> lattices;
    if (resumes && !chosen && !job.distances.empty()) {
      for (const any_lattice& stored : settings.lattices) lattices.push_back(as_asked(stored, job));
      settings.set_lattices(std::exchange(lattices, {}));
    }
    if (!names_lattices(job)) return;
    for (const any_lattice& each : job.lattices) lattices.push_back(as_asked(each, job));
    if (!chosen && job.distances.empty()) lattices = usual_lattices();
    if (!job.start.empty())
      settings.start_digest = digest(start_lines = place_start_graphs(job, lattices));
    if (chosen || !resumes) settings.set_lattices(lattices);
  }

  double seconds_for_choice() const { return std::max(settings.time.value_or(HUGE_VAL) / 3, 0.5); }

  void choose_lattices(const search_device& device, const std::vector<std::string>& distances,
                       const job_clock& clock) {
    settings.choice_cut_after.reset();
    const auto go_on = [&] {
      if (clock.seconds() < seconds_for_choice() && !clock.is_interrupted()) return true;
      settings.choice_cut_after = std::min(clock.seconds(), seconds_for_choice());
      return false;
    };
    search_options options{.max_vertices = settings.max_vertices, .at = settings.at};
    options.constraint = device.constraint(settings);
    const bool is_plain = !options.constraint.runs_in_kernels() && distances.empty();
    settings.choice = is_plain ? lattice_choice::shortlist : lattice_choice::race;
    settings.set_lattices(is_plain ? lattices_for(options)
                                   : device.backend.lattices_by_trial(options, distances, go_on));
  }

  /// A choice that was cut short is made again, if there is more time for it now.
  void finish_choice(const search_device& device, const job_clock& clock) {
    if (settings.choice_cut_after.value_or(HUGE_VAL) >= seconds_for_choice()) return;
    const search_settings before = settings;
    choose_lattices(device, before.asked.distances, clock);
    if (clock.is_interrupted()) settings = before;
    changes_lattices = fingerprint_of(settings) != fingerprint_of(before);
  }

  void take_targets(const search_job& job) {
    if (!settings.until && job.targets.empty()) return;
    if (!settings.asked.objective.empty())
      throw input_error("until counts edges, and this search has an objective");
    if (settings.until == "published" && !settings.asked.is_default())
      throw input_error("the published values count unit distances alone, under no constraint");
    targets = !settings.until                 ? job.targets
              : settings.until == "published" ? published_targets()
                                              : read_targets(*settings.until);
    std::erase_if(targets, [sizes = settings.sizes()](const target& row) {
      return row.vertices != 0 && !std::ranges::binary_search(sizes, row.vertices);
    });
    if (targets.empty())
      throw input_error("{} has no count at the sizes of this search",
                        settings.until.value_or("until"));
  }

  void read_state(bool was_compact) {
    if (!settings.start_digest.empty()) {
      start_lines = read_whole_file(directory / "start.jsonl", limits::records_file_bytes);
      if (digest(start_lines) != settings.start_digest)
        throw input_error("start.jsonl in {} is damaged", directory.path().string());
    }
    if (!changes_lattices && std::filesystem::exists(directory / "checkpoint.bin"))
      checkpoint = read_checkpoint(directory / "checkpoint.bin");
    const auto has = [&](bool compact) {
      return std::filesystem::exists(directory / records_name(compact));
    };
    if (settings.compact != was_compact && has(settings.compact))
      throw input_error("{} is in the way, and is not replaced",
                        (directory / records_name(settings.compact)).string());
    changes_form = settings.compact && !has(true) && has(false);
    if (!changes_form && !has(settings.compact)) return;
    udg::read_records(directory / records_name(settings.compact && !changes_form),
                      [&](const record& found, const std::string&) { earlier.push_back(found); });
  }
};

}  // namespace udg::detail
