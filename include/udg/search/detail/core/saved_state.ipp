#pragma once

// A state of version 1 is always of lattices in turn, at every size. It lacks the parts that are
// marked "since version 2". Only version 3 has the sample of evaluated graphs.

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

/// Whether the state has the names of the lattices. A later release may draw up other shortlists,
/// and must still resume with the saved lattices.
inline bool names_its_lattices(const session& search) {
  return search.options.choice == lattice_choice::shortlist &&
         std::none_of(search.lattices.begin(), search.lattices.end(),
                      [](const any_lattice& l) { return l.definition().has_value(); });
}

/// The numbers that two searches must share for one to resume the other, each with its description.
inline std::array<std::pair<std::uint64_t, const char*>, 5> identity_of(const session& search) {
  std::uint64_t units = 0;
  for (const any_lattice& lattice : search.lattices) {
    for (const lattice_vector& unit : lattice.units()) units = mix(units, fingerprint(unit));
  }
  for (const char c : search.options.constraint.name() + search.options.objective.name)
    units = mix(units, static_cast<unsigned char>(c));
  std::uint64_t sizes = 0;
  for (const std::size_t n : search.leaders.sizes()) sizes = mix(sizes, n);
  return {{{search.options.max_vertices, "the number of vertices"},
           {search.options.seed, "the seed"},
           {units, search.options.constraint || search.options.objective
                       ? "the lattices or the question"
                       : "the lattices"},
           {sizes, "the sizes"},  // since version 2, as is the next
           {static_cast<std::uint64_t>(search.options.choice), "the choice of lattices"}}};
}

inline bool is_in_table(const session& search, const record& leader) {
  const std::size_t n = leader.vertices();
  return search.table.contains(n) && search.table.best(n).shares_points_with(leader);
}

/// Since version 2, a leader that is in the table is saved as its size alone.
inline void save_leaders(state_writer& out, const session& search, std::size_t lattice) {
  std::vector<record> own;
  std::vector<std::size_t> in_table;
  search.leaders.for_each(lattice, [&](const record& leader) {
    if (is_in_table(search, leader)) {
      in_table.push_back(leader.vertices());
    } else {
      own.push_back(leader);
    }
  });
  write_records(out, own, search.lattices);
  out.write(in_table.size());
  for (const std::size_t n : in_table) out.write(n);
}

inline void load_leaders(state_reader& in, session& search, std::size_t lattice) {
  std::vector<record> list = read_records(in, search.lattices, search.question);
  for (std::uint64_t left = in.version() > 1 ? in.read() : 0; left > 0; --left)
    list.push_back(search.table.best(in.read()));
  for (const record& leader : list) {
    if (leader.vertices() > search.options.max_vertices ||
        leader.lattice() != search.lattices[lattice])
      throw input_error("the saved search state is damaged");
    search.leaders.keep(lattice, leader);
  }
}

/// The state has contests since version 2.
inline void save_contests(state_writer& out, const std::vector<contest>& contests) {
  out.write(contests.size());
  for (const contest& each : contests) {
    for (const std::uint64_t value :
         {each.band.low, each.band.high, each.band.count, each.entrants.size()})
      out.write(value);
    out.write(each.cost);
    for (const entrant& one : each.entrants) {
      out.write(one.lattice);
      out.write(one.runs);
    }
  }
}

inline void load_contests(state_reader& in, std::vector<contest>& contests, std::size_t lattices,
                          std::size_t max_vertices) {
  const bool is_race = !contests.empty();
  contests.resize(in.read(max_vertices));
  bool valid = is_race == !contests.empty();
  for (contest& each : contests) {
    each.band = {in.read(max_vertices), in.read(max_vertices), in.read(max_vertices)};
    each.entrants.resize(in.read(lattices));
    each.cost = in.read();
    for (entrant& one : each.entrants) one = {in.read(lattices - 1), in.read()};
    valid = valid && each.band.low <= each.band.high && !each.entrants.empty();
  }
  if (!valid) throw input_error("the saved search state is damaged");
}

UDG_DETAIL_ONCE void save_search(state_writer& out, const session& search,
                                 const std::vector<contest>& contests) {
  out.write(state_version);
  const std::size_t named =
      names_its_lattices(search) ? search.lattices.size() : 0;  // since version 2
  out.write(named);
  for (std::size_t i = 0; i < named; ++i) out.write_text(search.lattices[i].name());
  for (const auto& [value, what] : identity_of(search)) out.write(value);
  const work_done& work = search.work;
  const auto milliseconds = static_cast<std::uint64_t>(work.seconds * 1000);
  for (const std::uint64_t count :
       {search.runs_started, work.runs, work.graphs, work.hashes, work.moves, milliseconds})
    out.write(count);
  write_records(out, search.table.all(), search.lattices);
  for (std::size_t lattice = 0; lattice < search.lattices.size(); ++lattice)
    save_leaders(out, search, lattice);
  save_contests(out, contests);
  if (!evaluates_on_host(search.options)) return;
  search.evaluator.save(out);
  search.sample.save(out, search.lattices);
}

inline void read_search(state_reader& in, session& search, std::vector<contest>& contests) {
  in.read_version(state_version);
  const bool is_version_1 = in.version() == 1;
  if (is_version_1 && (!contests.empty() || !search.leaders.wants_all_sizes()))
    throw input_error("the saved search state is of named lattices, in turn, at every size");
  std::vector<std::string> names(is_version_1 ? 0 : in.read(limits::batch));
  if (!names.empty() && !names_its_lattices(search))
    throw input_error("the saved search state differs in the lattices");
  for (std::string& name : names) name = in.read_text();
  if (!names.empty() && search.takes_other_lattices) search.replace_lattices(names);
  const auto identity = identity_of(search);
  for (std::size_t i = 0; i < (is_version_1 ? 3 : identity.size()); ++i)
    in.expect(identity[i].first, identity[i].second);

  work_done& work = search.work;
  for (std::uint64_t* count :
       {&search.runs_started, &work.runs, &work.graphs, &work.hashes, &work.moves})
    *count = in.read();
  work.seconds = static_cast<double>(in.read()) / 1000;
  search.table.clear();
  search.leaders.clear();
  for (const record& kept : read_records(in, search.lattices, search.question))
    search.table.offer(kept);
  for (std::size_t lattice = 0; lattice < search.lattices.size(); ++lattice)
    load_leaders(in, search, lattice);
  if (!is_version_1)
    load_contests(in, contests, search.lattices.size(), search.options.max_vertices);
  if (evaluates_on_host(search.options)) search.evaluator.load(in);
  if (evaluates_on_host(search.options) && in.version() >= 3)
    search.sample.load(in, search.lattices);
  work.evaluations = search.evaluator.evaluations;
}

/// Every graph that a state stores: the records, the other leaders, and the sample.
inline std::vector<record> stored_graphs(const session& search) {
  std::vector<record> list = search.table.all();
  for (std::size_t lattice = 0; lattice < search.lattices.size(); ++lattice) {
    search.leaders.for_each(lattice, [&](const record& leader) {
      if (!is_in_table(search, leader)) list.push_back(leader);
    });
  }
  for (const record& each : search.sample.all()) list.push_back(each);
  return list;
}

UDG_DETAIL_ONCE void load_search(state_reader& in, session& search,
                                 std::vector<contest>& contests) {
  try {
    read_search(in, search, contests);
    search.recheck(stored_graphs(search));
  } catch (...) {
    // A caller that goes on after the error must not be given unchecked results.
    search.table.clear();
    search.leaders.clear();
    search.evaluator.clear();
    search.sample = {};
    search.work = {};
    throw;
  }
}

}  // namespace udg::detail
