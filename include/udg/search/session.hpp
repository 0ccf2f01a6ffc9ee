#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "udg/random.hpp"
#include "udg/search/options.hpp"
#include "udg/search/record_state.hpp"

namespace udg::detail {

/// What all strategies of a search share: the records, the work done and the decision to stop.
class session {
 public:
  using clock = std::chrono::steady_clock;

  session(std::vector<any_lattice> searched, const search_options& options)
      : lattices(std::move(searched)),
        max_vertices(options.max_vertices),
        seed(options.seed),
        table(options.classes),
        leaders_(lattices.size()) {
    validate(options);
    if (lattices.empty()) throw input_error("a search needs a lattice");
    for (auto& list : leaders_) list.resize(max_vertices + 1);
    for (const graph& start : options.start) offer(record(start));
  }

  const std::optional<record>& leader(std::size_t lattice, std::size_t n) const {
    return leaders_[lattice][n];
  }

  /// A nonzero `hash` that was seen lately spares the table a tie that it already knows.
  void offer(const record& candidate, std::uint64_t hash = 0) {
    const std::size_t lattice =
        std::ranges::find(lattices, candidate.points().lattice()) - lattices.begin();
    if (lattice == lattices.size()) {
      throw input_error("a graph lies on lattice {}, which is not being searched",
                        candidate.points().lattice().name());
    }
    const std::size_t n = candidate.vertices();
    if (n == 0 || n > max_vertices) return;
    std::optional<record>& leader = leaders_[lattice][n];
    if (leader && candidate.edges() < leader->edges()) return;
    // A tie takes over too, so that restarts wander over the graphs of equal count.
    leader = candidate;
    if (hash != 0) {
      const std::uint64_t print = mix(hash, lattice);
      if (std::exchange(recent_[print % recent_.size()], print) == print) return;
    }
    if (table.offer(candidate)) improved_ = true;
  }

  void begin(search_budget budget) {
    budget_ = std::move(budget);
    reason = stop_reason::none;
    improved_ = true;
    started_ = reported_ = clock::now();
    seconds_before_ = work.seconds;
  }

  bool keep_going() {
    const clock::time_point now = clock::now();
    const std::chrono::duration<double> elapsed = now - started_;
    work.seconds = seconds_before_ + elapsed.count();
    if (observer.on_progress && now - reported_ >= std::chrono::milliseconds(100)) {
      reported_ = now;
      observer.on_progress(table, work);
    }
    if (reason != stop_reason::none) return false;
    if (std::exchange(improved_, false) && budget_.until && budget_.until(table)) {
      reason = stop_reason::until;
    } else if (stop_requested.exchange(false)) {
      reason = stop_reason::requested;
    } else if (budget_.time && elapsed >= *budget_.time) {
      reason = stop_reason::time;
    }
    return reason == stop_reason::none;
  }

  void save(state_writer& out) const {
    for (const auto& [value, what] : identity()) out.write(value);
    const auto milliseconds = static_cast<std::uint64_t>(work.seconds * 1000);
    for (const std::uint64_t count :
         {runs_started, work.runs, work.graphs, work.hashes, work.moves, milliseconds}) {
      out.write(count);
    }
    write_records(out, table.all(), lattices);
    for (const auto& list : leaders_) {
      std::vector<record> present;
      for (const std::optional<record>& leader : list) {
        if (leader) present.push_back(*leader);
      }
      write_records(out, present, lattices);
    }
  }

  void load(state_reader& in) {
    for (const auto& [value, what] : identity()) in.expect(value, what);
    for (std::uint64_t* count :
         {&runs_started, &work.runs, &work.graphs, &work.hashes, &work.moves}) {
      *count = in.read();
    }
    work.seconds = static_cast<double>(in.read()) / 1000;
    table.clear();
    for (const record& kept : read_records(in, lattices)) table.offer(kept);
    for (std::size_t lattice = 0; lattice < lattices.size(); ++lattice) {
      for (const record& leader : read_records(in, lattices)) {
        if (leader.vertices() > max_vertices || leader.points().lattice() != lattices[lattice]) {
          throw input_error("the saved search state is damaged");
        }
        leaders_[lattice][leader.vertices()] = leader;
      }
    }
  }

  std::vector<any_lattice> lattices;
  std::size_t max_vertices;
  std::uint64_t seed;
  record_table table;
  work_done work;
  std::uint64_t runs_started = 0;
  search_observer observer;
  stop_reason reason = stop_reason::none;
  std::atomic<bool> stop_requested = false;

 private:
  std::vector<std::pair<std::uint64_t, const char*>> identity() const {
    constexpr std::uint64_t state_version = 1;
    std::uint64_t units = 0;
    for (const any_lattice& lattice : lattices) {
      for (const lattice_vector& unit : lattice.units()) units = mix(units, fingerprint(unit));
    }
    return {{state_version, "its version"},
            {max_vertices, "the number of vertices"},
            {seed, "the seed"},
            {units, "the lattices"}};
  }

  std::vector<std::vector<std::optional<record>>> leaders_;
  std::vector<std::uint64_t> recent_ = std::vector<std::uint64_t>(1 << 15);
  search_budget budget_;
  bool improved_ = false;
  clock::time_point started_;
  clock::time_point reported_;
  double seconds_before_ = 0;
};

}  // namespace udg::detail
