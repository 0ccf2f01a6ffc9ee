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

/// The children of a beam before any is built, on the host. Each is a graph of the beam with one
/// more point or, in a step down, without one of its vertices.
struct candidate_arrays {
  static constexpr std::int32_t dropped = INT32_MIN;

  std::vector<std::uint32_t> parents;  ///< places in the beam
  std::vector<std::int32_t> points;    ///< size() × rank, beside those of the beam's graphs()
  std::vector<std::int32_t> edges;
  std::vector<std::int32_t> visits;
  std::vector<std::uint64_t> hashes;
  std::vector<std::int32_t> scores;  ///< the stepper's own. A model may change them, or drop some.
  std::vector<std::uint32_t> removed{};  ///< in a step down, instead of `points`

  std::size_t size() const { return parents.size(); }
};

/// It is called once for a step, or for one share after another where memory is short.
using candidate_model = std::function<void(candidate_arrays&)>;

/// For one step: it shows the model one candidate of each hash, and gives its score to the others.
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
