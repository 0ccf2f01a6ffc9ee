#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <tuple>
#include <unordered_map>
#include <utility>
#include <vector>

#include "udg/error.hpp"

namespace udg {

/// The candidates of a step, on the host, before any of them is built. A candidate is a graph of
/// the beam with one more point or, in a step down, without one of its vertices.
struct candidate_arrays {
  /// A candidate with this score is not kept.
  static constexpr std::int32_t dropped = INT32_MIN;

  /// For each candidate, the index in the beam of the graph that it comes from.
  std::vector<std::uint32_t> parents;
  /// In a step up, the new point of each candidate as rank() integers. The origin is the same as in
  /// the beam's graphs().
  std::vector<std::int32_t> points;
  std::vector<std::int32_t> edges;
  std::vector<std::int32_t> visits;
  std::vector<std::uint64_t> hashes;
  /// These start as the stepper's own scores. A model may change any of them, also to `dropped`.
  std::vector<std::int32_t> scores;
  /// In a step down, the vertex that each candidate lacks. `points` is then empty.
  std::vector<std::uint32_t> removed{};

  std::size_t size() const { return parents.size(); }
};

/// A function that scores candidates on the host. A step calls it once, or several times with a
/// part of the candidates where memory is short.
using candidate_model = std::function<void(candidate_arrays&)>;

/// Wraps a model so that it sees only one candidate of each hash. The other candidates with that
/// hash get the same score. The wrapper remembers the scores, so make a new one for each step.
inline candidate_model once_for_each_graph(candidate_model model) {
  return [model = std::move(model), scores = std::unordered_map<std::uint64_t, std::int32_t>()](
             candidate_arrays& all) mutable {
    candidate_arrays fresh;
    for (std::size_t i = 0; i < all.size(); ++i) {
      if (!scores.try_emplace(all.hashes[i]).second) continue;
      const auto take = [&](auto column) {
        const std::size_t each = (all.*column).size() / all.size();
        for (std::size_t k = 0; k < each; ++k)
          (fresh.*column).push_back((all.*column)[i * each + k]);
      };
      using arrays = candidate_arrays;
      std::apply([&](auto... columns) { (take(columns), ...); },
                 std::tuple(&arrays::parents, &arrays::points, &arrays::edges, &arrays::visits,
                            &arrays::hashes, &arrays::scores, &arrays::removed));
    }
    const std::vector<std::uint64_t> hashes = fresh.hashes;
    if (!hashes.empty()) model(fresh);
    if (fresh.scores.size() != hashes.size())
      throw input_error("a model gave {} scores for {} candidates", fresh.scores.size(),
                        hashes.size());
    for (std::size_t i = 0; i < hashes.size(); ++i) scores[hashes[i]] = fresh.scores[i];
    for (std::size_t i = 0; i < all.size(); ++i) all.scores[i] = scores[all.hashes[i]];
  };
}

}  // namespace udg
