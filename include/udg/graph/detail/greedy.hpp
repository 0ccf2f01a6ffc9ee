#pragma once

#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <utility>
#include <vector>

#include "udg/graph/detail/point_index.hpp"

namespace udg::detail {

/// Grows a graph by the site with the most neighbours, the oldest among equals.
class greedy_growth {
 public:
  explicit greedy_growth(const graph& start)
      : graph_(start.lattice()),
        by_degree_(start.lattice().units().size() + 1),
        used_(by_degree_.size()) {
    by_degree_[0].push_back({});
    for (std::size_t i = 0; i < start.size(); ++i) add(start[i]);
  }

  const graph& grow() {
    for (std::size_t degree = by_degree_.size() - 1;;) {
      if (used_[degree] == by_degree_[degree].size()) {
        --degree;
        continue;
      }
      const lattice_vector site = by_degree_[degree][used_[degree]++];
      if (degree_[site] == taken) continue;
      add(site);
      return graph_;
    }
  }

 private:
  static constexpr std::size_t taken = SIZE_MAX;

  void add(const lattice_vector& point) {
    graph_.push_back(point);
    degree_[point] = taken;
    for (const lattice_vector& unit : graph_.lattice().units()) {
      std::size_t& degree = degree_[point + unit];
      if (degree != taken) by_degree_[++degree].push_back(point + unit);
    }
  }

  graph graph_;
  std::unordered_map<lattice_vector, std::size_t, vector_hash> degree_;
  std::vector<std::vector<lattice_vector>> by_degree_;
  std::vector<std::size_t> used_;  // of each of those
};

}  // namespace udg::detail
