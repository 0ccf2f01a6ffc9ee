#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "io/text/json_values.hpp"
#include "udg/run/search_job.hpp"

namespace udg::detail {

/// A job with its gaps filled, from the defaults or from the search being resumed. The members
/// below are what the job works out for itself. A zero still leaves a choice to the strategy.
struct search_settings : search_job {
  question asked{};
  /// The name or the definition of each lattice, just as run.json has it.
  std::vector<json> stored_lattices{};
  lattice_choice choice = lattice_choice::in_turn;
  /// If the choice of lattices was cut short, the seconds that it had.
  std::optional<double> choice_cut_after{};
  /// The checksum of start.jsonl, which holds the start graphs. `start` is empty.
  std::string start_digest{};
  /// The working directory of the search, relative to the directory of its results.
  std::string started_in{};

  /// Sets `lattices` without repeats, and `stored_lattices` and the question's distances to match.
  void set_lattices(const std::vector<any_lattice>& list);

  /// The sizes that the search keeps, rising, and their sum.
  std::vector<std::size_t> sizes() const {
    return sizes_of({.max_vertices = max_vertices, .at = at});
  }
  std::size_t sum_of_sizes() const;
};

inline bool names_lattices(const search_job& job) {
  return !job.lattices.empty() || !job.start.empty();
}

/// The lattices that a start graph is tried on, where the job names none.
std::vector<any_lattice> usual_lattices();

/// Whether the job says anything about how to search, or for how long.
bool gives_settings(const search_job& job);

/// What the job leaves out comes from the defaults, or from `run`, which is the content of a
/// run.json. Both ignore the job's lattices, distances and start graphs, which search_plan takes.
search_settings settings_of_new_search(const search_job& job);
search_settings settings_of_resumed_search(const search_job& job, const json& run);

/// Throws input_error if a setting that steers the search differs from that in `run`.
void require_same_search(const search_settings& settings, const json& run);

/// The keys of run.json that are settings, and the inverse. The job gives the rest, such as the
/// code of a user's strategy.
json settings_to_json(const search_settings& settings);
search_settings settings_from_json(const search_job& job, const json& run);

/// The options that are plain copies of settings.
search_options copied_options(const search_settings& settings);

/// A hash of every setting that steers the search. A checkpoint begins with it.
std::uint64_t fingerprint_of(const search_settings& settings);

/// Throws input_error unless a checkpoint with this fingerprint belongs to these settings.
void require_fingerprint(const search_settings& settings, std::uint64_t stored);

}  // namespace udg::detail
