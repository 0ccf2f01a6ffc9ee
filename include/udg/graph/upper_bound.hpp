#pragma once

#include <cmath>
#include <cstddef>
#include <iterator>
#include <string_view>

namespace udg {

struct proven_bound {
  std::size_t edges;
  std::string_view source;
};

/// No n points have more unit distances than this. Up to n = 21 it is u(n) itself.
inline proven_bound upper_bound_at(std::size_t n) {
  constexpr std::size_t small[] = {0,  0,  1,  3,  5,  7,  9,  12, 14, 18, 20, 23, 27, 30,  33, 37,
                                   41, 43, 46, 50, 54, 57, 61, 66, 72, 78, 84, 90, 96, 103, 110};
  if (n < std::size(small)) return {small[n], "Alexeev, Mixon and Parshall, arXiv:2412.11914"};
  const auto size = static_cast<double>(n);
  return {static_cast<std::size_t>(size * std::cbrt(29 * size / 4)),
          "Ágoston and Pálvölgyi, as cited in arXiv:2406.15317"};
}

}  // namespace udg
