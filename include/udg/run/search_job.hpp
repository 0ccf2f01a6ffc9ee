#pragma once

// What run_search() takes and returns. This header needs no Thrust.

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "udg/io/storage/database.hpp"
#include "udg/io/text/json.hpp"
#include "udg/run/any_strategy.hpp"
#include "udg/run/cluster.hpp"
#include "udg/run/option_text.hpp"
#include "udg/run/start_graph.hpp"

namespace udg {

struct search_result;

/// Where a job's kernels run. `automatic` takes a GPU only for work that can fill it.
enum class device_choice : std::uint8_t { automatic, gpu, cpu };

/// The options of `udg search`. A member that you leave out has its default, or the value that it
/// had in the search being resumed. src/run/setting_table.cpp lists the members that run.json
/// keeps.
struct search_job {
  // The question.

  /// By default these are the lattices of the start graphs, or else the job chooses for each n.
  std::vector<any_lattice> lattices{};
  std::vector<std::string> distances{};
  bool triangle_free = false;
  std::string min_distance{};
  /// Any built-in constraints, by name. The two members above add to this list.
  constraint_list built_in_constraints{};
  any_constraint constraint{};  ///< instead of the built-in constraints
  graph_objective objective{};
  std::size_t max_vertices = 0;
  std::vector<std::size_t> at{};  ///< the only sizes to search, instead of max_vertices

  // How to search. search_options explains most of these.

  any_strategy strategy{};
  bool race = false;  ///< the lattices race, and do not take turns
  std::optional<std::uint64_t> seed{};
  width_schedule width{};
  std::size_t batch = 0;
  bool keep_ties = false;
  std::size_t visitation_bits = 0;
  std::size_t max_classes = 0;   ///< the most isomorphism classes to keep at each n
  std::size_t memory_bytes = 0;  ///< of the whole process
  std::vector<start_graph> start{};

  // The budget. A resumed search may change this member and all later ones.

  /// Seconds for the whole call. Without any budget, a job takes 10 seconds.
  std::optional<double> time{};
  std::optional<std::chrono::steady_clock::time_point> started{};  ///< `time` counts from here
  /// These two count from the very start of the search, even if it has been resumed since.
  std::optional<std::uint64_t> runs{};
  std::optional<std::uint64_t> evaluations{};
  std::optional<std::string> until{};  ///< "published", or the file of a table of targets
  std::vector<target> targets{};       ///< instead of `until`

  // The files.

  std::filesystem::path out{};  ///< by default the first free results/N
  bool resume = false;          ///< if `out` holds no search yet, this job starts one
  bool saves = true;            ///< if false, the job has no directory
  bool compact = false;
  std::optional<std::string> database{};
  archive_packer pack_database{};
  std::string command{};  ///< for run.json

  // The process.

  std::size_t threads = 0;
  device_choice device = device_choice::automatic;
  cluster* ranks = nullptr;      ///< every one of these processes must run the job
  bool quiet = false;            ///< no progress on standard error
  bool stops_on_signals = true;  ///< Ctrl-C, SIGTERM and SIGHUP end the search, and not the process
  /// Is called about ten times a second. The search stops when it returns false.
  std::function<bool(const record_table&, const work_done&)> on_progress{};
  /// Is given what the search had found, just before run_search() throws the error that ended it.
  /// The result names its directory only if its records were saved.
  std::function<void(const search_result&)> on_failure{};
};

/// The job with some settings changed. `values` names them as run.json does, as in {"batch": 64}.
/// Throws input_error for an unknown key, or for a value of the wrong type.
search_job with_settings(search_job job, const nlohmann::ordered_json& values);

/// Of several ranks, only the leading one gets the records.
struct search_result {
  record_table best{};
  std::filesystem::path directory{};
  stop_reason reason = stop_reason::none;
  work_done work{};    ///< including the work before the search was resumed
  double seconds = 0;  ///< of this whole job
  std::string backend{};
  std::vector<lattice_standing> standings{};
  std::vector<std::size_t> filled_in{};  ///< the sizes that the search did not reach
  std::vector<std::size_t> left_out{};   ///< the sizes that have no graph at all
  std::vector<target> targets{};         ///< at the sizes of the search
  std::optional<std::size_t> database_graphs{};

  /// The sizes that fall short of their targets.
  std::vector<std::size_t> missed() const { return shortfalls(best, targets, SIZE_MAX); }
};

/// A few lines that say how the search ended, and where its files are.
std::string to_string(const search_result& result);

namespace detail {

class engine;
search_result run_search(const search_job& job, const engine& backend);

}  // namespace detail
}  // namespace udg
