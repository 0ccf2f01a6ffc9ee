#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "udg/records/record_table.hpp"

namespace udg {

/// A zero asks for the strategy's own default.
struct search_options {
  std::size_t width = 0;  ///< graphs that each beam keeps
  std::size_t max_vertices = 100;
  std::uint64_t seed = 1;
  std::size_t batch = 0;  ///< narrow beams, or annealing walkers, that advance together
  std::function<std::size_t(std::size_t)> width_at{};  ///< the width at each n, instead of `width`
  bool keep_ties = false;  ///< the paper's rule: keep all that tie with the last of the beam
  std::size_t visitation_bits = 0;
  std::size_t memory_bytes = std::size_t{1} << 29;  ///< for each lattice's strategy, records apart
  std::vector<graph> start{};
  class_options classes{};
};

/// A search stops at whichever comes first. With none set, it goes on until request_stop().
struct search_budget {
  std::optional<std::chrono::duration<double>> time{};
  std::optional<std::uint64_t> runs{};
  std::function<bool(const record_table&)> until{};  ///< asked whenever a count has risen
};

enum class stop_reason : std::uint8_t { none, time, runs, until, requested };

inline std::string_view to_string(stop_reason reason) {
  constexpr std::string_view names[] = {"none", "time", "runs", "until", "requested"};
  return names[static_cast<std::size_t>(reason)];
}

struct work_done {
  std::uint64_t runs = 0;    ///< completed, on every lattice
  std::uint64_t graphs = 0;  ///< kept in beams
  std::uint64_t hashes = 0;  ///< candidates that selection had to look at
  std::uint64_t moves = 0;   ///< vertices added or removed by annealing
  double seconds = 0;
};

/// Graphs of one size that a search has just kept, in the lattice's own basis.
struct kept_graphs {
  const any_lattice& lattice;
  std::size_t vertices;
  std::span<const std::uint64_t> hashes;      ///< one for each graph, from the canonizer
  std::span<const std::int32_t> coordinates;  ///< graphs × vertices × rank
};

/// Each is optional, and is called on the thread that runs the search.
struct search_observer {
  /// About ten times a second.
  std::function<void(const record_table&, const work_done&)> on_progress{};
  /// After each completed run: the moment at which saved state resumes exactly.
  std::function<void(const record_table&, const work_done&)> on_run{};
  /// Setting this makes the search copy every graph that it keeps to the host.
  std::function<void(const kept_graphs&)> on_kept{};
};

namespace detail {

inline std::size_t or_default(std::size_t value, std::size_t fallback) {
  return value == 0 ? fallback : value;
}

inline void validate(const search_options& options) {
  if (options.max_vertices == 0) throw input_error("max_vertices must be at least 1");
  require_at_most(options.max_vertices, limits::search_vertices, "the number of vertices");
  require_at_most(options.width, limits::width, "the width");
  require_at_most(options.batch, limits::batch, "the batch");
  require_at_most(options.visitation_bits, 36, "the number of visitation bits");
  for (const graph& g : options.start) {
    if (g.size() == 0) throw input_error("a start graph has no points");
    require_at_most(g.size(), limits::search_vertices, "the size of a start graph");
  }
}

inline void require_memory(std::size_t needed, std::size_t budget, std::string_view what) {
  if (needed > budget) {
    throw limit_error(
        "{} needs {} MiB, over its limit of {} MiB within the memory budget; lower "
        "the width, the batch or the number of vertices, or allow more memory",
        what, (needed >> 20) + 1, budget >> 20);
  }
}

}  // namespace detail
}  // namespace udg
