#pragma once

// The lattices for a question that the estimate cannot judge. A wide field is ranked by plain
// shapes that obey it, and the best few are left to a race.

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "udg/backend/threads.hpp"
#include "udg/lattice/candidates.hpp"
#include "udg/search/detail/constraint/starts.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

/// A constraint or a second distance may favour what leads at a smaller size, or in the plane, or
/// without triangles. Distances also need a field that has them, which may be a cyclotomic one.
inline std::vector<std::string> wide_field(std::size_t n, bool has_distances) {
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
  // The densest packing of points a unit apart, which no least distance up to 1 can rule out.
  add("triangular");
  for (std::int64_t order = 4; has_distances && order <= 24; ++order) {
    if (order % 4 != 2 && cyclotomic_definition(order).basis.size() <= limits::rank)
      add(fmt::format("cyclotomic:{}", order));
  }
  return names;
}

inline std::vector<any_lattice> choose_by_trial(
    const std::vector<std::size_t>& sizes, const std::vector<std::string>& distances,
    const std::function<host_test(const any_lattice&)>& test_on) {
  constexpr std::size_t most_kept = 4;
  constexpr std::size_t smallest_trial = 30;
  constexpr std::size_t largest_trial = 2000;
  constexpr double allowance = 1.15;
  std::vector<std::unique_ptr<guarded_starts>> field;
  for (const std::string& name : wide_field(sizes.back(), !distances.empty())) {
    try {
      const any_lattice lattice = distances.empty()
                                      ? lattice_by_name(name)
                                      : with_distances(lattice_by_name(name), distances);
      field.push_back(std::make_unique<guarded_starts>(lattice, test_on(lattice)));
    } catch (const input_error&) {
      continue;  // it lacks one of the distances, or has too many vectors with them
    }
  }
  if (field.empty())
    throw input_error("none of the lattices tried has all these distances; name one that has");

  std::vector<any_lattice> chosen;
  const std::size_t smallest = std::clamp(sizes.front(), smallest_trial, largest_trial);
  for (std::size_t n = std::clamp(sizes.back(), smallest, largest_trial); n >= smallest; n /= 4) {
    std::vector<std::pair<double, std::size_t>> ranking(field.size());
    for_each_on_host(field.size(), [&](std::size_t i) { ranking[i] = {field[i]->density(n), i}; });
    sort_by(ranking, [](const auto& entry) { return -entry.first; });
    ranking.resize(std::min(ranking.size(), most_kept));
    for (const auto& [density, i] : ranking) {
      const any_lattice& lattice = field[i]->lattice().lattice();
      if (density * allowance >= ranking[0].first &&
          std::count(chosen.begin(), chosen.end(), lattice) == 0)
        chosen.push_back(lattice);
    }
  }
  return chosen;
}

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
