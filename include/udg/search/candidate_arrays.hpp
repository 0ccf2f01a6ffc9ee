#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

namespace udg {

/// The children of a beam before any is built, on the host. Each is a parent and one more point.
struct candidate_arrays {
  static constexpr std::int32_t dropped = INT32_MIN;

  std::vector<std::uint32_t> parents;  ///< places in the beam
  std::vector<std::int32_t> points;    ///< size() × rank, beside those of the beam's graphs()
  std::vector<std::int32_t> edges;
  std::vector<std::int32_t> visits;
  std::vector<std::uint64_t> hashes;
  std::vector<std::int32_t> scores;  ///< the stepper's own. A model may change them, or drop some.

  std::size_t size() const { return parents.size(); }
};

/// It is called once for a step, or for one share after another where memory is short.
using candidate_model = std::function<void(candidate_arrays&)>;

}  // namespace udg
