#pragma once

// All that a search for many colours needs in order to go on, and its bytes in a checkpoint.

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/shrinking/schedule.hpp"
#include "io/text/json_values.hpp"
#include "udg/io/read/wide_graph.hpp"
#include "udg/search/state.hpp"

namespace udg::detail {

/// What must stay the same when a search is resumed.
struct colour_settings {
  refutation_goal goal;
  std::uint64_t seed;
  std::optional<keyed_points> start{};
};

/// What the runs change.
struct colour_runs {
  explicit colour_runs(std::size_t rank) : best(rank) {}

  colour_schedule schedule;
  std::vector<colour_run> pending;  ///< planned and not yet applied, as they were before they began
  keyed_points best;                ///< the smallest refuted graph; empty if there is none
  std::uint64_t best_run = 0;       ///< the first run that found a graph of that size
  std::uint64_t finished = 0;       ///< the number of runs that have been applied
};

inline void write_points(state_writer& out, const keyed_points& points) {
  out.write(points.size());
  for (std::uint32_t v = 0; v < points.size(); ++v) {
    for (const std::int64_t x : points.row(v)) out.write_signed(x);
  }
}

inline keyed_points read_points(state_reader& in, std::size_t rank) {
  std::vector<wide_vector> rows(in.read(limits::colouring_vertices), wide_vector(rank));
  for (wide_vector& row : rows) {
    for (std::int64_t& x : row) x = in.read_signed();
  }
  return keyed_points(rank, rows);
}

inline void write_descent(state_writer& out, const descent& state) {
  out.write(state.id);
  write_points(out, state.points);
  out.write(static_cast<std::uint64_t>(state.reached));
  for (const double each : {state.growth.conflicts, state.growth.vertices,
                            state.shrinking.least_batch, state.shrinking.conflicts})
    out.write_real(each);
  for (const std::uint64_t each : {state.smallest, state.exchanges, state.stalls}) out.write(each);
  out.write(state.is_retired ? 1 : 0);
}

inline descent read_descent(state_reader& in, std::size_t rank) {
  descent state{in.read(), read_points(in, rank)};
  state.reached = descent::stage(in.read(static_cast<std::uint64_t>(descent::stage::exchanging)));
  for (double* each : {&state.growth.conflicts, &state.growth.vertices,
                       &state.shrinking.least_batch, &state.shrinking.conflicts})
    *each = in.read_real();
  for (std::uint64_t* each : {&state.smallest, &state.exchanges, &state.stalls}) *each = in.read();
  state.is_retired = in.read(1) != 0;
  return state;
}

struct colour_checkpoint {
  colour_settings settings;
  colour_runs runs{settings.goal.lattice.rank()};
  /// The smallest graph that was recounted and solved again; empty if there is none.
  keyed_points checked{settings.goal.lattice.rank()};

  /// Tells these bytes from the state of a search for edges, or of a proof.
  static constexpr std::string_view tag = "colour";

  std::string bytes() const {
    state_writer out;
    out.write(1);
    write_settings(out);
    write_points(out, checked);
    write_points(out, runs.best);
    const colour_schedule& schedule = runs.schedule;
    for (const std::uint64_t each : {runs.best_run, runs.finished, schedule.planned,
                                     schedule.stalled_work, schedule.explored_work})
      out.write(each);
    out.write(schedule.least_sizes.size());
    for (const std::uint64_t size : schedule.least_sizes) out.write(size);
    out.write(schedule.descents.size());
    for (const descent& each : schedule.descents) write_descent(out, each);
    out.write(runs.pending.size());
    for (const colour_run& run : runs.pending) {
      out.write(run.number);
      write_descent(out, run.state);
      out.write(run.explores ? 1 : 0);
    }
    return std::string(tag) + out.bytes();
  }

  static colour_checkpoint from_bytes(std::string_view bytes) {
    if (!bytes.starts_with(tag))
      throw input_error("the checkpoint is not that of a search for many colours");
    state_reader in(bytes.substr(tag.size()));
    in.read_version(1);
    colour_checkpoint state{read_settings(in)};
    const std::size_t rank = state.settings.goal.lattice.rank();
    state.checked = read_points(in, rank);
    state.runs.best = read_points(in, rank);
    colour_schedule& schedule = state.runs.schedule;
    for (std::uint64_t* each : {&state.runs.best_run, &state.runs.finished, &schedule.planned,
                                &schedule.stalled_work, &schedule.explored_work})
      *each = in.read();
    for (std::uint64_t left = in.read(); left > 0; --left)
      schedule.least_sizes.push_back(in.read());
    for (std::uint64_t left = in.read(); left > 0; --left)
      schedule.descents.push_back(read_descent(in, rank));
    for (std::uint64_t left = in.read(); left > 0; --left)
      state.runs.pending.push_back({in.read(), read_descent(in, rank), in.read(1) != 0});
    return state;
  }

 private:
  void write_settings(state_writer& out) const {
    out.write_text(dump(wide_lattice_to_json(settings.goal.lattice)));
    out.write(settings.goal.chromatic());
    out.write_text(settings.goal.constraints.text());
    out.write(settings.seed);
    out.write(settings.start ? 1 : 0);
    if (settings.start) write_points(out, *settings.start);
  }

  static colour_settings read_settings(state_reader& in) {
    // Braces evaluate their items in order.
    colour_settings read{{wide_lattice_from_json(json::parse(in.read_text())), in.read(),
                          constraint_list::from_text(in.read_text())},
                         in.read()};
    if (in.read(1) != 0) read.start = read_points(in, read.goal.lattice.rank());
    return read;
  }
};

}  // namespace udg::detail
