#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "udg/graph/detail/sublattice.hpp"
#include "udg/random.hpp"
#include "udg/records/standing.hpp"
#include "udg/search/detail/record_state.hpp"
#include "udg/search/options.hpp"
#include "udg/search/race.hpp"

namespace udg::detail {

/// What all strategies of a search share: the records, the work done and the decision to stop.
class session {
 public:
  using clock = std::chrono::steady_clock;

  /// The options must be normalized().
  session(std::vector<any_lattice> searched, const search_options& options)
      : lattices(std::move(searched)),
        max_vertices(options.max_vertices),
        seed(options.seed),
        choice(options.choice),
        tuning(options.tuning),
        table(options.classes),
        leaders(sizes_of(options), choice != lattice_choice::in_turn),
        keeps_all_sizes(leaders.sizes().size() == max_vertices) {
    if (lattices.empty()) throw input_error("a search needs a lattice");
    if (races()) contests = race(leaders.sizes(), lattices, choice == lattice_choice::shortlist);
    for (const graph& start : options.start) offer(record(start));
  }

  bool races() const { return choice != lattice_choice::in_turn; }

  /// A nonzero `hash` that was seen lately spares the table a tie that it already knows.
  void offer(record candidate, std::uint64_t hash = 0) {
    const std::size_t lattice = index_of(candidate.lattice());
    const std::size_t n = candidate.vertices();
    if (!leaders.would_keep(lattice, n, candidate.edges(), table)) return;
    if (n > largest_plain_record && !candidate.is_compact())
      candidate = record(candidate.compact(), candidate.edges());
    if (std::optional<graph> flat = on_a_sublattice(lattice, candidate)) {
      offer(record(std::move(*flat), candidate.edges()));
      return;
    }
    // A tie takes over too, so that restarts wander over the graphs of equal count.
    leaders.keep(lattice, candidate);
    if (!leaders.is_wanted(n) || !wins_tie_between_lattices(candidate)) return;
    if (hash != 0) {
      const std::uint64_t print = mix(hash, lattice);
      if (std::exchange(recent_[print % recent_.size()], print) == print && table.contains(n))
        return;
    }
    if (!table.offer(candidate)) return;
    improved_ = true;
    leaders.drop_outrun(lattices.size(), n, candidate.edges());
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
    } else if (budget_.time && elapsed >= *budget_.time - time_set_aside) {
      reason = stop_reason::time;
    }
    return reason == stop_reason::none;
  }

  std::vector<lattice_standing> standings() const {
    std::vector<lattice_standing> list;
    for (std::size_t i = 0; i < lattices.size(); ++i) {
      lattice_standing& row = list.emplace_back(lattice_standing{lattices[i].name(), runs_on(i)});
      leaders.for_each(i, 1, max_vertices, [&](const record& own) {
        const std::size_t n = own.vertices();
        if (!table.contains(n)) return;
        row.tried_from = row.tried_from == 0 ? n : row.tried_from;
        row.tried_to = n;
        if (table.best(n).lattice() == lattices[i]) {
          row.won_from = ++row.wins == 1 ? n : row.won_from;
          row.won_to = n;
        }
        row.share = std::max(row.share, (own.edges() + 1e-9) / (table.edges(n) + 1e-9));
      });
    }
    return list;
  }

  /// The runs started on a lattice.
  std::uint64_t runs_on(std::size_t lattice) const {
    std::uint64_t runs = races() ? 0 : runs_started;
    for (const race::contest& each : contests.contests()) {
      for (const race::entrant& one : each.entrants) runs += one.lattice == lattice ? one.runs : 0;
    }
    return runs;
  }

  void save(state_writer& out) const {
    out.write(state_version);
    // A later release may draw up other shortlists, and must go on with these.
    out.write(names_its_lattices() ? lattices.size() : 0);
    for (std::size_t i = 0; i < lattices.size() && names_its_lattices(); ++i)
      out.write_text(lattices[i].name());
    for (const auto& [value, what] : identity(state_version)) out.write(value);
    const auto milliseconds = static_cast<std::uint64_t>(work.seconds * 1000);
    for (const std::uint64_t count :
         {runs_started, work.runs, work.graphs, work.hashes, work.moves, milliseconds}) {
      out.write(count);
    }
    write_records(out, table.all(), lattices);
    for (std::size_t lattice = 0; lattice < lattices.size(); ++lattice) save_leaders(out, lattice);
    contests.save(out);
  }

  /// Returns the version of the state.
  std::uint64_t load(state_reader& in) {
    const std::uint64_t version = in.version_ = in.read();
    if (version < 1 || version > state_version)
      throw input_error("the saved search state differs in its version");
    if (const std::uint64_t named = version > 1 ? in.read(limits::batch) : 0; named > 0) {
      if (!names_its_lattices())
        throw input_error("the saved search state differs in the lattices");
      lattices.clear();
      while (lattices.size() < named) lattices.push_back(lattice_by_name(in.read_text()));
    }
    for (const auto& [value, what] : identity(version)) in.expect(value, what);
    for (std::uint64_t* count :
         {&runs_started, &work.runs, &work.graphs, &work.hashes, &work.moves}) {
      *count = in.read();
    }
    work.seconds = static_cast<double>(in.read()) / 1000;
    table.clear();
    sublattices_.clear();
    leaders = leader_board(leaders.sizes(), races());
    for (const record& kept : read_records(in, lattices)) table.offer(kept);
    for (std::size_t lattice = 0; lattice < lattices.size(); ++lattice)
      load_leaders(in, lattice, version);
    if (version > 1) contests.load(in, lattices.size(), max_vertices);
    return version;
  }

  std::vector<any_lattice> lattices;
  std::size_t max_vertices;
  std::uint64_t seed;
  lattice_choice choice;
  search_tuning tuning;
  record_table table;
  leader_board leaders;
  bool keeps_all_sizes;
  race contests;
  work_done work;
  std::uint64_t runs_started = 0;
  search_observer observer;
  stop_reason reason = stop_reason::none;
  std::chrono::duration<double> time_set_aside{};
  std::atomic<bool> stop_requested = false;

 private:
  static constexpr std::uint64_t state_version = 2;
  static constexpr std::size_t largest_plain_record = 256;

  bool names_its_lattices() const {
    return choice == lattice_choice::shortlist &&
           std::ranges::none_of(lattices,
                                [](const any_lattice& l) { return l.definition().has_value(); });
  }

  /// A search that chose its lattices takes graphs on any other too.
  std::size_t index_of(const any_lattice& lattice) {
    const std::size_t index = std::ranges::find(lattices, lattice) - lattices.begin();
    if (index < lattices.size()) return index;
    if (choice != lattice_choice::shortlist || lattice.definition())
      throw input_error("a graph lies on lattice {}, which is not being searched", lattice.name());
    lattices.push_back(lattice);
    return index;
  }

  /// In a race, a lattice gets no credit for a large graph that another with fewer legs holds.
  std::optional<graph> on_a_sublattice(std::size_t lattice, const record& candidate) {
    if (!races() || !candidate.is_compact()) return std::nullopt;
    const auto [parts, is_new] = sublattices_.try_emplace(lattice);
    for (std::size_t i = 0; i < lattices.size() && is_new; ++i) {
      if (auto part = sublattice::find(lattices[i], lattices[lattice]))
        parts->second.push_back(*part);
    }
    for (const sublattice& part : parts->second) {
      if (std::optional<graph> flat = part.take(candidate.compact())) return flat;
    }
    return std::nullopt;
  }

  /// Small graphs lie on many of the candidates. So where a search chose its lattices, it keeps the
  /// graphs of a size on one of them: `moser` or `sqrt2` if it can, and else the first.
  bool wins_tie_between_lattices(const record& candidate) {
    const std::size_t n = candidate.vertices();
    if (choice != lattice_choice::shortlist || !table.contains(n) ||
        table.edges(n) != candidate.edges())
      return true;
    const any_lattice& holder = table.lattice_at(n);
    if (holder == candidate.lattice()) return true;
    if (precedence(candidate.lattice()) >= precedence(holder)) return false;
    table.erase(n);
    return true;
  }

  std::vector<std::pair<std::uint64_t, const char*>> identity(std::uint64_t version) const {
    std::uint64_t units = 0;
    for (const any_lattice& lattice : lattices) {
      for (const lattice_vector& unit : lattice.units()) units = mix(units, fingerprint(unit));
    }
    std::vector<std::pair<std::uint64_t, const char*>> values{
        {max_vertices, "the number of vertices"}, {seed, "the seed"}, {units, "the lattices"}};
    if (version == 1 && (races() || !keeps_all_sizes))
      throw input_error("the saved search state is of named lattices, in turn, at every size");
    if (version == 1) return values;
    std::uint64_t sizes = 0;
    for (const std::size_t n : leaders.sizes()) sizes = mix(sizes, n);
    values.emplace_back(sizes, "the sizes");
    values.emplace_back(static_cast<std::uint64_t>(choice), "the choice of lattices");
    return values;
  }

  /// Most leaders are in the table, and are saved as their size alone.
  void save_leaders(state_writer& out, std::size_t lattice) const {
    std::vector<record> own;
    std::vector<std::size_t> shared;
    leaders.for_each(lattice, 1, max_vertices, [&](const record& leader) {
      const std::size_t n = leader.vertices();
      if (table.contains(n) && table.best(n).shares_points_with(leader)) {
        shared.push_back(n);
      } else {
        own.push_back(leader);
      }
    });
    write_records(out, own, lattices);
    out.write(shared.size());
    for (const std::size_t n : shared) out.write(n);
  }

  void load_leaders(state_reader& in, std::size_t lattice, std::uint64_t version) {
    std::vector<record> list = read_records(in, lattices);
    for (std::uint64_t left = version > 1 ? in.read() : 0; left > 0; --left)
      list.push_back(table.best(in.read()));
    for (const record& leader : list) {
      if (leader.vertices() > max_vertices || leader.lattice() != lattices[lattice])
        throw input_error("the saved search state is damaged");
      leaders.keep(lattice, leader);
    }
  }

  std::vector<std::uint64_t> recent_ = std::vector<std::uint64_t>(1 << 15);
  std::map<std::size_t, std::vector<sublattice>> sublattices_;
  search_budget budget_;
  bool improved_ = false;
  clock::time_point started_;
  clock::time_point reported_;
  double seconds_before_ = 0;
};

}  // namespace udg::detail
