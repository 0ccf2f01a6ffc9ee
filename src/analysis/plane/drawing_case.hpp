#pragma once

// One case in the search for a drawing, and what follows in it without any further choice. These
// are steps 1 to 3 of docs/embedding.md, "How it decides".

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "analysis/plane/rhombi.hpp"
#include "analysis/plane/samples.hpp"

namespace udg::detail {

/// Says that the vector along `turned` is `factor` times the vector along `base`.
struct fixed_angle {
  edge base;
  edge turned;
  adjoined_number factor;
};

class drawing_case {
 public:
  /// The graph must be connected, and have an edge.
  explicit drawing_case(const abstract_graph& g)
      : space_(g.vertices), neighbours_(neighbour_lists(g)), directions_(g.edges) {}

  const position_space& space() const { return space_; }

  /// One edge from each set of edges that must be parallel.
  const std::vector<edge>& directions() const { return directions_; }
  std::vector<vector_sample> direction_samples() const {
    return samples_along(directions_, positions_);
  }

  /// Returns nothing unless the vector along `pair` must be a multiple of the one along `other`.
  std::optional<bool> has_length_of(const edge& pair, const edge& other) const {
    const std::optional<exact_vector> factors = space_.factors_for(pair, {&other, 1});
    return factors ? std::optional(norm(factors->front()).is_one()) : std::nullopt;
  }

  void fix(const fixed_angle& angle) {
    space_.enlarge_field(angle.factor);
    space_.require(angle.turned, angle.factor.value, angle.base);
  }

  /// Draws all the conclusions that need no choice. Returns why the case fails, if it does.
  std::optional<obstacle> deduce(stop_test& stop) {
    do {
      stop.check();
      if (auto found = require_rhombi(stop)) return found;
      positions_ = space_.samples();
      if (auto found = coinciding_vertices()) return found;
      if (auto found = join_parallel_edges()) return found;
      add_forced_edges(stop);
    } while (has_new_edges_);
    return std::nullopt;
  }

 private:
  std::optional<obstacle> require_rhombi(stop_test& stop) {
    if (!std::exchange(has_new_edges_, false)) return std::nullopt;
    const field_number one(space_.field(), 1);
    return for_each_rhombus(neighbours_, [&](const edge& side, const edge& opposite) {
      if (space_.seem_equal(side, opposite)) return;
      stop.check();
      space_.require(side, one, opposite);
    });
  }

  std::optional<obstacle> coinciding_vertices() const {
    for (std::uint32_t b = 0; b < positions_.size(); ++b) {
      for (std::uint32_t a = 0; a < b; ++a) {
        if (std::norm(positions_[a][0] - positions_[b][0]) < sample_tolerance &&
            space_.factors_for({a, b}, {}))
          return obstacle{"vertices {} and {} would coincide", {a, b}};
      }
    }
    return std::nullopt;
  }

  /// Leaving an edge out of `directions_` only weakens a refutation, so that needs no exact test.
  std::optional<obstacle> join_parallel_edges() {
    const std::vector<vector_sample> samples = direction_samples();
    std::vector<bool> is_repeat(samples.size());
    std::optional<obstacle> found;
    for_each_parallel_pair(samples, 0, [&](std::size_t i, std::size_t j) {
      const edge &first = directions_[i], &second = directions_[j];
      if (std::abs(std::norm(samples[i][0]) - std::norm(samples[j][0])) < sample_tolerance) {
        is_repeat[j] = true;
      } else if (!found && has_length_of(first, second) == false) {
        found = {"the edges {}–{} and {}–{} would differ in length",
                 {first.first, first.second, second.first, second.second}};
      }
    });
    std::vector<edge> kept;
    for (std::size_t k = 0; k < samples.size(); ++k) {
      if (!is_repeat[k]) kept.push_back(directions_[k]);
    }
    directions_ = std::move(kept);
    return found;
  }

  /// Joins the vertices that must be at distance 1, as the new edges may close further rhombi.
  void add_forced_edges(stop_test& stop) {
    const std::vector<vector_sample> samples = direction_samples();
    std::vector<std::pair<double, std::size_t>> by_length;
    for (std::size_t k = 0; k < samples.size(); ++k)
      by_length.emplace_back(std::norm(samples[k][0]), k);
    std::ranges::sort(by_length);
    for (std::uint32_t b = 0; b < positions_.size(); ++b) {
      if (!stop.go_on_after(10 * b)) throw stop_test::stopped{};
      for (std::uint32_t a = 0; a < b; ++a) {
        const std::complex<double> gap = positions_[b][0] - positions_[a][0];
        const std::pair<double, std::size_t> least{std::norm(gap) - sample_tolerance, 0};
        for (auto alike = std::ranges::lower_bound(by_length, least);
             alike != by_length.end() && alike->first < std::norm(gap) + sample_tolerance;
             ++alike) {
          const vector_sample& own = samples[alike->second];
          if (seem_parallel(slope_of(own[0], own[1]),
                            slope_of(gap, positions_[b][1] - positions_[a][1])) &&
              std::ranges::count(neighbours_[a], b) == 0 &&
              has_length_of({a, b}, directions_[alike->second]) == true) {
            neighbours_[a].push_back(b);
            neighbours_[b].push_back(a);
            has_new_edges_ = true;
          }
        }
      }
    }
  }

  position_space space_;
  std::vector<std::vector<std::uint32_t>> neighbours_;  // along the graph's edges and forced ones
  bool has_new_edges_ = true;
  std::vector<edge> directions_;
  std::vector<vector_sample> positions_;  // as of the last deduce()
};

}  // namespace udg::detail
