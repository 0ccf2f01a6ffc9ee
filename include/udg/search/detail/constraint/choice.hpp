#pragma once

// Chooses the lattices for a search under a constraint or with several distances, which the usual
// estimate cannot judge. Many lattices are ranked by the edges of simple shapes that obey the
// constraint, and the best few are left to a race.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "udg/backend/detail/instalments.hpp"
#include "udg/lattice/candidates.hpp"
#include "udg/search/detail/constraint/starts.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

/// A constraint or a second distance may favour a lattice that leads at a smaller size, or among
/// those of rank 2, or among those without triangles. Distances also need a number field that has
/// them, which may be a cyclotomic field.
inline std::vector<std::string> lattices_to_try(std::size_t n, bool has_distances) {
  std::vector<lattice_candidate> planes;
  std::vector<lattice_candidate> without_triangles;
  for (const lattice_candidate& each : lattice_candidates()) {
    if (each.outline.rank == 2) planes.push_back(each);
    if (!each.has_triangles) without_triangles.push_back(each);
  }
  std::vector<std::string> names;
  const auto add = [&](const std::string& name) {
    if (std::count(names.begin(), names.end(), name) == 0) names.push_back(name);
  };
  for (std::size_t size = n, before = 0; size != before;
       before = std::exchange(size, std::max<std::size_t>(size / 4, 16))) {
    for (const auto* kind :
         {&lattice_candidates(), &std::as_const(planes), &std::as_const(without_triangles)}) {
      for (const lattice_candidate& each : shortlist_among(*kind, size)) add(each.name);
    }
  }
  // This is the densest packing of points a unit apart. No least distance up to 1 rules it out.
  add("triangular");
  for (std::int64_t order = 4; has_distances && order <= 24; ++order) {
    if (order % 4 != 2 && cyclotomic_definition(order).basis.size() <= limits::rank)
      add(fmt::format("cyclotomic:{}", order));
  }
  return names;
}

/// Returns null if the named lattice lacks one of the distances, or has too many vectors of those
/// lengths. The number of vectors grows as a power of the distance, so a lattice whose vectors
/// would take long to list is not tried.
inline std::unique_ptr<constrained_starts> starts_on(
    const std::string& name, const std::vector<std::string>& distances,
    const std::function<host_test(const any_lattice&)>& test_on) {
  constexpr double most_listed = 2e5;
  try {
    any_lattice lattice = lattice_by_name(name);
    for (const std::string& each : distances) {
      const double square = static_cast<double>(parse_length(each).squared.approximate().real());
      if (lattice.rank() > 2 &&
          std::pow(square, (lattice.rank() - 1) / 2.0) * lattice.units().size() > most_listed)
        return nullptr;
    }
    if (!distances.empty()) lattice = with_distances(lattice, distances);
    return std::make_unique<constrained_starts>(lattice, test_on(lattice));
  } catch (const input_error&) {
    return nullptr;
  }
}

/// Tries the lattices at a few sizes, the smallest first, and returns the best at each size. Once
/// go_on() returns false, the trials so far decide.
inline std::vector<any_lattice> choose_by_trial(
    const std::vector<std::size_t>& sizes, const std::vector<std::string>& distances,
    const std::function<host_test(const any_lattice&)>& test_on,
    const std::function<bool()>& go_on) {
  constexpr std::size_t most_kept = 4;  // for each size tried
  constexpr std::size_t smallest_trial = 30;
  constexpr std::size_t largest_trial = 2000;
  constexpr double allowance = 1.15;  // A lattice may trail the best by this factor.
  const std::vector<std::string> names = lattices_to_try(sizes.back(), !distances.empty());
  std::vector<std::unique_ptr<constrained_starts>> entrants(names.size());
  for_each_while(
      names.size(),
      [&] {
        return go_on() ||
               std::count(entrants.begin(), entrants.end(), nullptr) == std::ssize(entrants);
      },
      [&](std::size_t i) { entrants[i] = starts_on(names[i], distances, test_on); });
  std::erase(entrants, nullptr);
  if (entrants.empty())
    throw input_error("none of the lattices tried has all these distances; name one that has");

  std::vector<std::size_t> trials;
  const std::size_t smallest = std::clamp(sizes.front(), smallest_trial, largest_trial);
  for (std::size_t n = std::clamp(sizes.back(), smallest, largest_trial); n >= smallest; n /= 4)
    trials.insert(trials.begin(), n);
  std::vector<std::vector<std::pair<double, std::size_t>>> rankings;
  for (const std::size_t n : trials) {
    if (!rankings.empty() && !go_on()) break;
    std::vector<std::pair<double, std::size_t>> ranking(entrants.size());
    ranking.resize(for_each_while(
        entrants.size(), go_on, [&](std::size_t i) { ranking[i] = {entrants[i]->density(n), i}; }));
    if (rankings.empty() || ranking.size() == entrants.size())
      rankings.insert(rankings.begin(), ranking);
  }

  std::vector<any_lattice> chosen;
  for (auto& ranking : rankings) {
    std::ranges::sort(ranking, {},
                      [](const auto& entry) { return std::pair(-entry.first, entry.second); });
    ranking.resize(std::min(ranking.size(), most_kept));
    for (const auto& [density, i] : ranking) {
      const any_lattice& lattice = entrants[i]->lattice().lattice();
      if (density * allowance >= ranking[0].first &&
          std::count(chosen.begin(), chosen.end(), lattice) == 0)
        chosen.push_back(lattice);
    }
  }
  return chosen;
}

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
