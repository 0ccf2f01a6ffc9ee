#pragma once

// A race between lattices has one contest for each band of sizes. These functions choose the
// contest and the lattice that get the next run. They look at counts and never at the clock, so
// that a seeded search repeats.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "udg/search/detail/core/session.hpp"
#include "udg/search/race.hpp"

UDG_DETAIL_BEGIN_UNFUSED
namespace udg::detail {

/// A lattice that takes part in a contest.
struct entrant {
  std::size_t lattice;     // an index into the lattices of the search
  std::uint64_t runs = 0;  // started in this contest
};

struct contest {
  size_band band;
  std::vector<entrant> entrants{};
  std::uint64_t cost = 0;  // of all its runs so far, counted in annealing moves
};

inline bool has_untried_entrant(const contest& here) {
  return std::ranges::count(here.entrants, 0U, &entrant::runs) != 0;
}

/// The lattices of the search that the shortlist() of this band has. There may be none.
inline std::vector<entrant> shortlisted_entrants(const std::vector<any_lattice>& lattices,
                                                 const std::vector<lattice_candidate>& candidates,
                                                 const size_band& band) {
  std::vector<entrant> entrants;
  for (const std::string& name : shortlisted_names(candidates, {band})) {
    const auto found = std::ranges::find(lattices, name, &any_lattice::name);
    entrants.push_back({static_cast<std::size_t>(found - lattices.begin())});
  }
  return entrants;
}

/// The contests of a new search. There are none if its lattices work in turn.
inline std::vector<contest> contests_of(const session& search) {
  std::vector<contest> contests;
  if (!search.is_race()) return contests;
  std::vector<entrant> everyone;
  for (std::size_t i = 0; i < search.lattices.size(); ++i) everyone.push_back({i});
  for (const size_band& band : bands_of(search.leaders.sizes()))
    contests.push_back({band, everyone});
  if (search.options.choice != lattice_choice::shortlist) return contests;

  std::vector<lattice_candidate> candidates;
  for (const lattice_candidate& each : lattice_candidates()) {
    if (std::ranges::count(search.lattices, each.name, &any_lattice::name) != 0)
      candidates.push_back(each);
  }
  for (contest& each : contests) {
    std::vector<entrant> listed = shortlisted_entrants(search.lattices, candidates, each.band);
    if (!listed.empty()) each.entrants = std::move(listed);
  }
  return contests;
}

/// First every contest tries each of its entrants once. After that, a contest gets work in
/// proportion to the square root of its number of sizes. Small graphs settle so soon that their
/// contest gets a head start before all this.
inline contest& next_contest(std::vector<contest>& contests) {
  constexpr std::uint64_t head_start_per_size = 120'000;  // in annealing moves
  contest& first = contests.front();
  if (first.band.high <= largest_cheap_size && first.cost < head_start_per_size * first.band.count)
    return first;
  return *std::ranges::min_element(contests, {}, [](const contest& each) {
    return std::pair(
        !has_untried_entrant(each),
        static_cast<double>(each.cost) / std::sqrt(static_cast<double>(each.band.count)));
  });
}

/// How many extra runs a lattice gets in a band of small graphs. One run already says much about
/// small graphs, so the lattice that has reached the most records there settles them before the
/// other lattices go on.
inline double head_start(const session& search, const size_band& band, std::size_t lattice) {
  constexpr std::size_t records_per_run = 8;
  if (band.high > largest_cheap_size) return 0;
  std::size_t records = 0;
  search.leaders.for_each(lattice, band.low, band.high, [&](const record& own) {
    records += search.table.contains(own.vertices()) &&
               own.merit() == search.table.merit_at(own.vertices());
  });
  const std::size_t runs = records / records_per_run;
  return static_cast<double>(runs);
}

/// How far a lattice is behind a record of the band, at the size where it comes nearest. The unit
/// is the spread of first attempts, which is about √n edges. A lattice that only ties the record of
/// another lattice is a little behind too.
inline double gap_to_records(const session& search, const size_band& band, std::size_t lattice) {
  constexpr double gap_without_a_graph = 100;
  constexpr double gap_of_a_tie = 0.3;
  const record_table& table = search.table;
  double least = gap_without_a_graph;
  search.leaders.for_each(lattice, band.low, band.high, [&](const record& own) {
    const std::size_t n = own.vertices();
    if (!table.contains(n)) return;
    const auto best = static_cast<double>(table.edges(n));
    const double spread = 0.25 * best / std::sqrt(static_cast<double>(n)) + 1;
    const bool holds = own.merit() == table.merit_at(n) && table.lattice_at(n) == own.lattice();
    least = std::min(least,
                     holds ? 0 : gap_of_a_tie + (best - static_cast<double>(own.edges())) / spread);
  });
  return least;
}

/// Every entrant runs once. Then, over a time t, the runs of a leading lattice grow like t. Those
/// of a trailing lattice grow like √t divided by its gap, so that no lattice is given up for good.
inline entrant& next_entrant(const session& search, contest& here) {
  if (here.entrants.size() == 1) return here.entrants[0];  // A gap takes time to measure.
  std::vector<double> delays;
  for (const entrant& each : here.entrants) {
    const auto runs = static_cast<double>(each.runs);
    const double gap = gap_to_records(search, here.band, each.lattice);
    delays.push_back(runs == 0 ? -HUGE_VAL
                               : runs * (1 + runs * gap * gap) -
                                     head_start(search, here.band, each.lattice));
  }
  return here.entrants[std::ranges::min_element(delays) - delays.begin()];
}

}  // namespace udg::detail
UDG_DETAIL_END_UNFUSED
