#pragma once

// A beam step as one would write it plainly for one thread, knowing the one trick that matters:
// score every candidate first, and build and canonize only until the beam is full.

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "baseline.hpp"

namespace udg::bench {

/// The best `width` children by any unit vector, with their edge counts, which parents bring along.
inline std::vector<std::pair<int, paper_baseline::points>> score_first_step(
    const paper_baseline& paper, const std::vector<std::pair<int, paper_baseline::points>>& beam,
    std::size_t width) {
  using point = paper_baseline::point;
  struct scored {
    int edges;
    std::uint32_t parent;
    point added;
  };
  const any_lattice& moser = moser_lattice::describe();
  graph steps(moser, {lattice_vector{}});
  for (const lattice_vector& unit : moser.units()) steps.push_back(unit);
  const paper_baseline::points units = paper_baseline::convert(steps);

  std::vector<scored> candidates;
  for (std::uint32_t i = 0; i < beam.size(); ++i) {
    std::unordered_map<std::uint32_t, int> degrees;
    for (const point& p : beam[i].second) {
      for (std::size_t u = 1; u < units.size(); ++u)
        ++degrees[std::bit_cast<std::uint32_t>(paper_baseline::combine(p, units[u], {}))];
    }
    for (const point& p : beam[i].second) degrees.erase(std::bit_cast<std::uint32_t>(p));
    for (const auto& [site, degree] : degrees)
      candidates.push_back({beam[i].first + degree, i, std::bit_cast<point>(site)});
  }
  std::ranges::sort(candidates, std::ranges::greater{}, &scored::edges);

  std::vector<std::pair<int, paper_baseline::points>> children;
  std::unordered_set<std::uint64_t> seen;
  for (std::size_t i = 0; i < candidates.size() && children.size() < width; ++i) {
    paper_baseline::points child = beam[candidates[i].parent].second;
    child.push_back(candidates[i].added);
    if (seen.insert(paper.canonize(child)).second)
      children.emplace_back(candidates[i].edges, child);
  }
  return children;
}

}  // namespace udg::bench
