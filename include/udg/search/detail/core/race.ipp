#pragma once

// Only a search whose type leaves the lattice open compiles this.

#include "udg/search/detail/core/scheduler.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <string>

#include "udg/graph/detail/sublattice.hpp"

UDG_DETAIL_BEGIN_UNFUSED
namespace udg::detail {

class race final : public scheduler {
 public:
  race(const session& shared, lattice_choice asked) : scheduler(shared, asked) {
    if (choice != lattice_choice::shortlist) return;
    std::vector<lattice_candidate> present;
    for (const lattice_candidate& each : lattice_candidates()) {
      if (std::ranges::count(shared.lattices, each.name, &any_lattice::name) != 0)
        present.push_back(each);
    }
    for (contest& each : contests) {
      std::vector<entrant> listed;
      for (const std::string& name : shortlisted_names(present, {each.band})) {
        const auto found = std::ranges::find(shared.lattices, name, &any_lattice::name);
        listed.push_back({std::size_t(found - shared.lattices.begin())});
      }
      if (!listed.empty()) each.entrants = listed;
    }
  }

 private:
  /// Everyone runs once. Then a leader's runs grow like t, and a trailing lattice's like √t over
  /// its gap, so that none is given up for good.
  entrant& next_entrant(const session& shared, contest& here) const override {
    const auto delay = [&](const entrant& each) {
      const auto runs = static_cast<double>(each.runs);
      const double behind = gap(shared, here.band, each.lattice);
      return runs == 0 ? -HUGE_VAL
                       : runs * (1 + runs * behind * behind) -
                             head_start(shared, here.band, each.lattice);
    };
    std::vector<double> delays(here.entrants.size());
    std::ranges::transform(here.entrants, delays.begin(), delay);
    return here.entrants[std::ranges::min_element(delays) - delays.begin()];
  }

  /// In runs. A first run already tells much of small graphs, so the lattice that reaches the most
  /// of their records settles those before the rest go on.
  static double head_start(const session& shared, const size_band& band, std::size_t index) {
    constexpr std::size_t records_per_run = 8;
    if (band.high > largest_cheap_size) return 0;
    std::size_t records = 0;
    shared.leaders.for_each(index, band.low, band.high, [&](const record& own) {
      records += shared.table.contains(own.vertices()) &&
                 own.merit() == shared.table.merit_at(own.vertices());
    });
    const std::size_t runs = records / records_per_run;
    return static_cast<double>(runs);
  }

  /// How near a lattice comes to a record of the band, in units of the spread of first attempts,
  /// which is about √n edges. One that only ties a record that another holds is behind too.
  static double gap(const session& shared, const size_band& band, std::size_t index) {
    const record_table& table = shared.table;
    constexpr double far = 100;
    constexpr double tied = 0.3;
    double least = far;
    shared.leaders.for_each(index, band.low, band.high, [&](const record& own) {
      const std::size_t n = own.vertices();
      if (!table.contains(n)) return;
      const auto best = static_cast<double>(table.edges(n));
      const double spread = 0.25 * best / std::sqrt(static_cast<double>(n)) + 1;
      const bool holds = own.merit() == table.merit_at(n) && table.lattice_at(n) == own.lattice();
      least =
          std::min(least, holds ? 0 : tied + (best - static_cast<double>(own.edges())) / spread);
    });
    return least;
  }

  /// A search that chose its lattices takes graphs on any built-in one too.
  bool admits(const any_lattice& lattice) const override {
    return choice == lattice_choice::shortlist && !lattice.definition();
  }

  /// A lattice gets no credit for a large graph that another with fewer legs holds.
  std::optional<graph> transferred(const session& shared, std::size_t lattice,
                                   const record& candidate) override {
    const std::vector<any_lattice>& lattices = shared.lattices;
    if (!candidate.is_compact()) return std::nullopt;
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
  bool lets_in(record_table& table, const record& candidate) const override {
    const std::size_t n = candidate.vertices();
    if (choice != lattice_choice::shortlist || !table.contains(n) ||
        table.merit_at(n) != candidate.merit())
      return true;
    const any_lattice& holder = table.lattice_at(n);
    if (holder == candidate.lattice()) return true;
    if (precedence(candidate.lattice()) >= precedence(holder)) return false;
    table.erase(n);
    return true;
  }

  void take_lattices(session& shared, const std::vector<std::string>& names) override {
    shared.lattices.clear();
    for (const std::string& name : names) shared.lattices.push_back(lattice_by_name(name));
    sublattices_.clear();
  }

  std::map<std::size_t, std::vector<sublattice>> sublattices_;
};

UDG_DETAIL_ONCE std::unique_ptr<scheduler> make_race(const session& shared, lattice_choice choice) {
  return std::make_unique<race>(shared, choice);
}

}  // namespace udg::detail
UDG_DETAIL_END_UNFUSED
