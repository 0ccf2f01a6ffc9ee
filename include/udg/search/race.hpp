#pragma once

// Which lattice works next, and at which sizes. Only counts decide, never the clock, so that runs
// repeat.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "udg/lattice/candidates.hpp"
#include "udg/search/detail/leaders.hpp"
#include "udg/search/options.hpp"
#include "udg/search/state.hpp"

namespace udg {
namespace detail {

struct size_band {
  std::size_t low;
  std::size_t high;
  std::size_t count;  // of the sizes asked for
};

/// Narrow enough for one shortlist to suit all their sizes.
inline std::vector<size_band> bands_of(const std::vector<std::size_t>& sizes) {
  constexpr std::size_t first_band = 128;
  std::vector<size_band> bands;
  for (const std::size_t n : sizes) {
    if (bands.empty() || n > std::max(first_band, bands.back().low + bands.back().low / 5))
      bands.push_back({n, n, 0});
    bands.back().high = n;
    ++bands.back().count;
  }
  return bands;
}

/// The shortlists at a band's two ends.
inline std::vector<std::string> shortlisted_names(const size_band& band) {
  std::vector<std::string> names;
  for (const std::size_t n : {band.high, band.low}) {
    for (const lattice_candidate& each : shortlist(n)) {
      if (std::ranges::count(names, each.name) == 0) names.push_back(each.name);
    }
  }
  return names;
}

class race {
 public:
  struct entrant {
    std::size_t lattice;
    std::uint64_t runs = 0;
  };

  struct contest {
    size_band band;
    std::vector<entrant> entrants{};
    std::uint64_t cost = 0;
  };

  race() = default;

  race(const std::vector<std::size_t>& sizes, const std::vector<any_lattice>& lattices,
       bool shortlists) {
    for (const size_band& band : bands_of(sizes)) {
      std::vector<entrant>& entrants = contests_.emplace_back(contest{band}).entrants;
      for (const std::string& name :
           shortlists ? shortlisted_names(band) : std::vector<std::string>{}) {
        const auto found = std::ranges::find(lattices, name, &any_lattice::name);
        if (found != lattices.end()) entrants.push_back({std::size_t(found - lattices.begin())});
      }
      const bool open_to_all = entrants.empty();
      for (std::size_t i = 0; i < lattices.size() && open_to_all; ++i) entrants.push_back({i});
    }
  }

  const std::vector<contest>& contests() const { return contests_; }

  bool has_untried() const { return std::ranges::any_of(contests_, has_untried_entrant); }

  /// Bands get work by the square root of their number of sizes, once all have tried everyone.
  /// Small graphs settle so soon that their band does not wait for that.
  contest& next_contest(const effort_tuning& tuning) {
    contest& first = contests_.front();
    if (first.band.high <= tuning.level_up_to && first.cost < tuning.head_start * first.band.count)
      return first;
    return *std::ranges::min_element(contests_, {}, [](const contest& each) {
      return std::pair(
          !has_untried_entrant(each),
          static_cast<double>(each.cost) / std::sqrt(static_cast<double>(each.band.count)));
    });
  }

  /// Everyone runs once. Then a leader's runs grow like t, and a trailing lattice's like √t over
  /// its gap, so that none is given up for good.
  static entrant& next_entrant(contest& here, const std::vector<any_lattice>& lattices,
                               const leader_board& leaders, const record_table& table) {
    const auto delay = [&](const entrant& each) {
      const auto runs = static_cast<double>(each.runs);
      const double behind = gap(here.band, each.lattice, lattices[each.lattice], leaders, table);
      return runs * (1 + runs * behind * behind);
    };
    return *std::ranges::min_element(here.entrants, {}, delay);
  }

  void save(state_writer& out) const {
    out.write(contests_.size());
    for (const contest& each : contests_) {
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

  void load(state_reader& in, std::size_t lattices, std::size_t max_vertices) {
    const bool races = !contests_.empty();
    contests_.resize(in.read(max_vertices));
    bool valid = races == !contests_.empty();
    for (contest& each : contests_) {
      each.band = {in.read(max_vertices), in.read(max_vertices), in.read(max_vertices)};
      each.entrants.resize(in.read(lattices));
      each.cost = in.read();
      for (entrant& one : each.entrants) one = {in.read(lattices - 1), in.read()};
      valid = valid && each.band.low <= each.band.high && !each.entrants.empty();
    }
    if (!valid) throw input_error("the saved search state is damaged");
  }

 private:
  static bool has_untried_entrant(const contest& each) {
    return std::ranges::count(each.entrants, 0U, &entrant::runs) != 0;
  }

  /// How near a lattice comes to a record of the band, in units of the spread of first attempts,
  /// which is about √n edges. One that only ties a record that another holds is behind too.
  static double gap(const size_band& band, std::size_t index, const any_lattice& lattice,
                    const leader_board& leaders, const record_table& table) {
    constexpr double far = 100;
    constexpr double tied = 0.3;
    double least = far;
    leaders.for_each(index, band.low, band.high, [&](const record& own) {
      const std::size_t n = own.vertices();
      if (!table.contains(n)) return;
      const auto best = static_cast<double>(table.edges(n));
      const double spread = 0.25 * best / std::sqrt(static_cast<double>(n)) + 1;
      const bool holds = own.edges() == table.edges(n) && table.lattice_at(n) == lattice;
      least =
          std::min(least, holds ? 0 : tied + (best - static_cast<double>(own.edges())) / spread);
    });
    return least;
  }

  std::vector<contest> contests_;
};

}  // namespace detail

/// The lattices that a search with these options tries when it is given none.
inline std::vector<any_lattice> lattices_for(const search_options& options) {
  std::vector<any_lattice> lattices;
  for (const detail::size_band& band : detail::bands_of(sizes_of(options))) {
    for (const std::string& name : detail::shortlisted_names(band)) {
      if (std::ranges::count(lattices, name, &any_lattice::name) == 0)
        lattices.push_back(lattice_by_name(name));
    }
  }
  return lattices;
}

}  // namespace udg
