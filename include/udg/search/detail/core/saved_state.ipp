#pragma once

// Version 1 knew only lattices in turn, at every size. It lacks what is marked "since 2".
// Version 3 added the sample of evaluated graphs.

#include "udg/search/detail/core/saved_state.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <utility>
#include <vector>

#include "udg/graph/detail/point_index.hpp"
#include "udg/search/detail/core/record_state.hpp"

namespace udg::detail {

inline constexpr std::uint64_t state_version = 3;

/// A later release may draw up other shortlists, and must go on with the saved ones.
inline bool names_its_lattices(const session& shared, const scheduler& turns) {
  return turns.choice == lattice_choice::shortlist &&
         std::none_of(shared.lattices.begin(), shared.lattices.end(),
                      [](const any_lattice& l) { return l.definition().has_value(); });
}

/// What two searches must share for one to resume the other.
inline std::array<std::pair<std::uint64_t, const char*>, 5> identity_of(const session& shared,
                                                                        const scheduler& turns) {
  std::uint64_t units = 0;
  for (const any_lattice& lattice : shared.lattices) {
    for (const lattice_vector& unit : lattice.units()) units = mix(units, fingerprint(unit));
  }
  for (const char c : shared.constraint.name() + shared.objective.name)
    units = mix(units, static_cast<unsigned char>(c));
  std::uint64_t sizes = 0;
  for (const std::size_t n : shared.leaders.sizes()) sizes = mix(sizes, n);
  return {{{shared.max_vertices, "the number of vertices"},
           {shared.seed, "the seed"},
           {units, shared.constraint || shared.objective ? "the lattices or the question"
                                                         : "the lattices"},
           {sizes, "the sizes"},  // since 2, as is the next
           {static_cast<std::uint64_t>(turns.choice), "the choice of lattices"}}};
}

inline bool is_in_table(const session& shared, const record& leader) {
  const std::size_t n = leader.vertices();
  return shared.table.contains(n) && shared.table.best(n).shares_points_with(leader);
}

/// Since 2, a leader that is in the table is saved as its size alone.
inline void save_leaders(state_writer& out, const session& shared, std::size_t lattice) {
  std::vector<record> own;
  std::vector<std::size_t> in_table;
  shared.leaders.for_each(lattice, 1, shared.max_vertices, [&](const record& leader) {
    if (is_in_table(shared, leader)) {
      in_table.push_back(leader.vertices());
    } else {
      own.push_back(leader);
    }
  });
  write_records(out, own, shared.lattices);
  out.write(in_table.size());
  for (const std::size_t n : in_table) out.write(n);
}

inline void load_leaders(state_reader& in, session& shared, std::size_t lattice) {
  std::vector<record> list = read_records(in, shared.lattices, shared.objective.name);
  for (std::uint64_t left = in.version_ > 1 ? in.read() : 0; left > 0; --left)
    list.push_back(shared.table.best(in.read()));
  for (const record& leader : list) {
    if (leader.vertices() > shared.max_vertices || leader.lattice() != shared.lattices[lattice])
      throw input_error("the saved search state is damaged");
    shared.leaders.keep(lattice, leader);
  }
}

/// Since 2.
inline void save_contests(state_writer& out, const std::vector<scheduler::contest>& contests) {
  out.write(contests.size());
  for (const scheduler::contest& each : contests) {
    for (const std::uint64_t value :
         {each.band.low, each.band.high, each.band.count, each.entrants.size()})
      out.write(value);
    out.write(each.cost);
    for (const scheduler::entrant& one : each.entrants) {
      out.write(one.lattice);
      out.write(one.runs);
    }
  }
}

inline void load_contests(state_reader& in, std::vector<scheduler::contest>& contests,
                          std::size_t lattices, std::size_t max_vertices) {
  const bool races = !contests.empty();
  contests.resize(in.read(max_vertices));
  bool valid = races == !contests.empty();
  for (scheduler::contest& each : contests) {
    each.band = {in.read(max_vertices), in.read(max_vertices), in.read(max_vertices)};
    each.entrants.resize(in.read(lattices));
    each.cost = in.read();
    for (scheduler::entrant& one : each.entrants) one = {in.read(lattices - 1), in.read()};
    valid = valid && each.band.low <= each.band.high && !each.entrants.empty();
  }
  if (!valid) throw input_error("the saved search state is damaged");
}

UDG_DETAIL_ONCE void save_search(state_writer& out, const session& shared, const scheduler& turns) {
  out.write(state_version);
  const std::size_t named =
      names_its_lattices(shared, turns) ? shared.lattices.size() : 0;  // since 2
  out.write(named);
  for (std::size_t i = 0; i < named; ++i) out.write_text(shared.lattices[i].name());
  for (const auto& [value, what] : identity_of(shared, turns)) out.write(value);
  const work_done& work = shared.work;
  const auto milliseconds = static_cast<std::uint64_t>(work.seconds * 1000);
  for (const std::uint64_t count :
       {shared.runs_started, work.runs, work.graphs, work.hashes, work.moves, milliseconds})
    out.write(count);
  write_records(out, shared.table.all(), shared.lattices);
  for (std::size_t lattice = 0; lattice < shared.lattices.size(); ++lattice)
    save_leaders(out, shared, lattice);
  save_contests(out, turns.contests);
  if (!shared.assesses_all) return;
  shared.judge.save(out);
  shared.sample.save(out, shared.lattices);
}

inline void read_search(state_reader& in, session& shared, scheduler& turns) {
  in.version_ = in.read();
  if (in.version_ < 1 || in.version_ > state_version)
    throw input_error("the saved search state differs in its version");
  const bool is_first = in.version_ == 1;
  if (is_first && (!turns.contests.empty() || !shared.keeps_all_sizes))
    throw input_error("the saved search state is of named lattices, in turn, at every size");
  std::vector<std::string> names(is_first ? 0 : in.read(limits::batch));
  if (!names.empty() && !names_its_lattices(shared, turns))
    throw input_error("the saved search state differs in the lattices");
  for (std::string& name : names) name = in.read_text();
  if (!names.empty()) turns.take_lattices(shared, names);
  const auto identity = identity_of(shared, turns);
  for (std::size_t i = 0; i < (is_first ? 3 : identity.size()); ++i)
    in.expect(identity[i].first, identity[i].second);

  work_done& work = shared.work;
  for (std::uint64_t* count :
       {&shared.runs_started, &work.runs, &work.graphs, &work.hashes, &work.moves})
    *count = in.read();
  work.seconds = static_cast<double>(in.read()) / 1000;
  shared.table.clear();
  shared.leaders.clear();
  for (const record& kept : read_records(in, shared.lattices, shared.objective.name))
    shared.table.offer(kept.under(shared.constraint.name()));
  for (std::size_t lattice = 0; lattice < shared.lattices.size(); ++lattice)
    load_leaders(in, shared, lattice);
  if (!is_first) load_contests(in, turns.contests, shared.lattices.size(), shared.max_vertices);
  if (shared.assesses_all) shared.judge.load(in);
  if (shared.assesses_all && in.version_ >= 3) shared.sample.load(in, shared.lattices);
  work.evaluations = shared.judge.evaluations;
}

/// The records, the leaders that are not among them, and the sample.
inline std::vector<record> stored_graphs(const session& shared) {
  std::vector<record> list = shared.table.all();
  for (std::size_t lattice = 0; lattice < shared.lattices.size(); ++lattice) {
    shared.leaders.for_each(lattice, 1, shared.max_vertices, [&](const record& leader) {
      if (!is_in_table(shared, leader)) list.push_back(leader);
    });
  }
  for (const record& each : shared.sample.all()) list.push_back(each);
  return list;
}

UDG_DETAIL_ONCE void load_search(state_reader& in, session& shared, scheduler& turns) {
  try {
    read_search(in, shared, turns);
    shared.recheck(stored_graphs(shared));
  } catch (...) {
    // A caller that goes on after the error must not be given unchecked results.
    shared.table.clear();
    shared.leaders.clear();
    shared.judge.forget();
    shared.sample = {};
    shared.work = {};
    throw;
  }
}

}  // namespace udg::detail
