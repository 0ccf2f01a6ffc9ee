#pragma once

// What check_proof() takes and returns. This header needs no Thrust.

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "udg/run/cluster.hpp"

namespace udg {

/// What a check has done. A check that finds a mismatch returns nothing, and throws check_error.
struct proof_check_result {
  /// This is false if the check was stopped by a signal, or if the time ran out before it had
  /// checked the files. With `all`, it is also false unless every size was replayed whole.
  bool is_finished = false;
  bool files_are_checked = false;
  std::size_t settled = 0;  ///< the proof claims every size up to this one
  /// The sizes that an earlier release proved. They have no parts, so they cannot be replayed.
  std::vector<std::size_t> without_parts{};
  /// The sizes of which no part was replayed, for lack of time.
  std::vector<std::size_t> not_replayed{};
  std::size_t parts = 0;
  std::size_t replayed_parts = 0;
  std::uint64_t graphs = 0;  ///< the graphs that the proof visited in all its parts
  std::uint64_t replayed_graphs = 0;
  double seconds = 0;
};

/// The options of `udg prove --check`.
struct proof_check_job {
  std::filesystem::path directory{};
  bool all = false;        ///< replay every part, and not a sample
  std::uint64_t seed = 1;  ///< chooses the sample
  /// Seconds for the whole call. By default a sample takes up to 60, and `all` has no limit.
  std::optional<double> time{};
  any_constraint constraint{};  ///< needed if the proof was made under a constraint of your own

  // The process, as for a search_job.
  std::size_t threads = 0;
  cluster* ranks = nullptr;
  bool quiet = false;
  bool stops_on_signals = true;
  /// Is called several times a second. The check stops when it returns false.
  std::function<bool(const proof_check_result&)> on_progress{};
};

/// A few sentences that say what was checked, and what was not.
std::string to_string(const proof_check_result& result);

namespace detail {

class engine;
proof_check_result check_proof(const proof_check_job& job, const engine& backend);

}  // namespace detail
}  // namespace udg
