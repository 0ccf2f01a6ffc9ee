#pragma once

#include "udg/graph/built_in_constraints.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "udg/graph/detail/annulus.hpp"

namespace udg {
namespace detail {

UDG_DETAIL_ONCE double longest_edge(const any_lattice& lattice) {
  double length = 0;
  for (const lattice_vector& unit : lattice.units())
    length = std::max(length, std::abs(lattice.position(unit)));
  return length;
}

UDG_DETAIL_ONCE std::string triangle_in(const abstract_graph& g) {
  // Each vertex's later neighbours, all in one list.
  std::vector<std::size_t> firsts(g.vertices + 2);
  for (const auto& [a, b] : g.edges) ++firsts[std::min(a, b) + 2];
  std::partial_sum(firsts.begin(), firsts.end(), firsts.begin());
  std::vector<std::uint32_t> all(g.edges.size());
  for (const auto& [a, b] : g.edges) all[firsts[std::min(a, b) + 1]++] = std::max(a, b);
  const auto later = [&](std::size_t v) {
    return std::span(all.data() + firsts[v], firsts[v + 1] - firsts[v]);
  };
  std::vector<std::size_t> marked_by(g.vertices, SIZE_MAX);
  for (std::size_t a = 0; a < g.vertices; ++a) {
    for (const std::uint32_t b : later(a)) marked_by[b] = a;
    for (const std::uint32_t b : later(a)) {
      for (const std::uint32_t c : later(b)) {
        if (marked_by[c] == a)
          return fmt::format("points {}, {} and {} form a triangle", a + 1, b + 1, c + 1);
      }
    }
  }
  return "";
}

/// The sum of the sizes of a number's terms. The rounding error of approximate() is relative to it.
inline long double size_of_terms(const algebraic& number) {
  long double mass = 0;
  for (const algebraic::term& t : number.terms())
    mass += std::abs(number.approximate(t)) * (1 + 1000 * t.power);
  return mass;
}

/// Compares two real numbers exactly. Throws limit_error if they are unequal, but too close to
/// order.
inline bool is_less(const algebraic& a, const algebraic& b) {
  const algebraic difference = a - b;
  const long double value = difference.approximate().real();
  if (!difference.is_zero() && std::abs(value) < 1e-16L * size_of_terms(difference))
    throw limit_error("a distance is too close to the least one to say which is larger");
  return value < 0;
}

UDG_DETAIL_ONCE least_distance::least_distance(const std::string& given) : given_(given) {
  try {
    const exact_length length = parse_length(given);
    text = length.text;
    value = std::sqrt(length.squared.approximate().real());
  } catch (const limit_error&) {
    // The square of the length has too many digits, but only a near tie needs that square.
    const auto [length, written] = parse_exact_number(given);
    if (!length.is_real() || !(length.approximate().real() > 0)) throw;
    text = written;
    value = length.approximate().real();
  }
}

UDG_DETAIL_ONCE bool least_distance::exceeds(const algebraic& square, const algebraic& unit) const {
  const long double own = value * value * unit.approximate().real();
  const long double gap = own - square.approximate().real();
  if (std::abs(gap) > 1e-14L * (own + size_of_terms(square))) return gap > 0;
  return is_less(square, parse_length(given_).squared * unit);
}

UDG_DETAIL_ONCE std::string close_pair_in(
    std::span<const std::complex<double>> positions, const least_distance& least, double margin,
    const std::function<bool(std::uint32_t, std::uint32_t)>& is_short) {
  const auto limit = static_cast<double>(least.value);
  double reach = limit + margin;
  std::string found;
  pair_finder(positions, 0)
      .for_each_pair(0, reach, [&](std::uint32_t a, std::uint32_t b, double distance) {
        if (!found.empty() || (distance > limit - margin && !is_short(a, b))) return;
        found = fmt::format("points {} and {} are {:.6g} apart, which is less than {}", a + 1,
                            b + 1, distance, least.text);
        reach = 0;
      });
  return found;
}

UDG_DETAIL_ONCE std::string close_pair_in(const graph& g, const least_distance& least) {
  const exact_basis& basis = g.lattice().internals().basis;
  std::vector<std::complex<double>> positions;
  for (std::size_t v = 0; v < g.size(); ++v) positions.push_back(g.lattice().position(g[v] - g[0]));
  std::vector<lattice_vector> long_enough;
  return close_pair_in(positions, least, 1e-7, [&](std::uint32_t a, std::uint32_t b) {
    if (std::count(long_enough.begin(), long_enough.end(), g[a] - g[b]) != 0) return false;
    const algebraic z = basis.combine(long_enough.emplace_back(g[a] - g[b]));
    return least.exceeds(z * conj(z), basis.unit_squared);
  });
}

}  // namespace detail

UDG_DETAIL_ONCE std::span<const built_in_constraint> built_in_constraint_table() {
  using detail::least_distance;
  using detail::points_to_check;
  static constexpr built_in_constraint table[] = {
      {.name = "triangle-free",
       .parameter = "",
       .summary = "No three points have edges between them all",
       .depends_on_edges_alone = true,
       .usual_spelling = nullptr,
       .violation = [](const points_to_check& points,
                       const std::string&) { return detail::triangle_in(points.edges()); }},
      {.name = "min-distance",
       .parameter = "D",
       .summary = "No two points are closer than D, such as 0.2 or '1/sqrt(3)'",
       .depends_on_edges_alone = false,
       .usual_spelling = [](const std::string& given) { return least_distance(given).text; },
       .violation =
           [](const points_to_check& points, const std::string& least) {
             return points.close_pair(least_distance(least));
           }}};
  return table;
}

}  // namespace udg
