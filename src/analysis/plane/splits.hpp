#pragma once

// Rules that leave only a few angles between some edges, and so split a case into narrower ones.
// They are steps 4 and 6 of docs/embedding.md, "How it decides". Each returns nothing where it
// does not apply, or would need too large a field.

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "analysis/algebraic/circle_roots.hpp"
#include "analysis/plane/drawing_case.hpp"

namespace udg::detail {

/// Every drawing of the case has one of these angles, after a reflection if need be.
struct case_split {
  edge base;  ///< with `turned`, the edges to name if there is no angle
  edge turned;
  std::vector<fixed_angle> angles{};
};

/// The sum of factors[k] times the vector along edges[k] is 0, and no factor is 0.
template <std::size_t Size>
struct edge_relation {
  std::array<edge, Size> edges;
  exact_vector factors;

  const field_number& factor_of(const edge& own) const {
    return factors[std::ranges::find(edges, own) - edges.begin()];
  }
};

/// Tests in exact arithmetic whether the directions at these places have such a relation.
template <std::size_t Size>
std::optional<edge_relation<Size>> relation_among(const drawing_case& own,
                                                  const std::array<std::size_t, Size>& places) {
  std::array<edge, Size> edges;
  for (std::size_t k = 0; k < Size; ++k) edges[k] = own.directions()[places[k]];
  auto factors = own.space().factors_for(edges.back(), {edges.data(), Size - 1});
  if (!factors || std::ranges::any_of(*factors, [](const field_number& z) { return z.is_zero(); }))
    return std::nullopt;
  factors->emplace_back(own.space().field(), -1);
  return edge_relation<Size>{edges, std::move(*factors)};
}

/// If a·u + b·v + c·w = 0 for unit vectors, then |a|, |b| and |c| are the sides of a triangle. For
/// s = v/u and γ = ā·b, the number γ·s has the modulus |γ| and the real part (|c|² − |a|² −
/// |b|²)/2.
inline std::optional<case_split> split_at_triangle(const edge_relation<3>& sides) {
  const field_number &a = sides.factors[0], &b = sides.factors[1], &c = sides.factors[2];
  const field_number twice_gamma = conj(a) * (b + b);
  const field_number twice_real = norm(c) - norm(a) - norm(b);
  const field_number discriminant = twice_real * twice_real - norm(twice_gamma);
  case_split split{sides.edges[0], sides.edges[1]};
  if (sign(discriminant) > 0) return split;
  const std::optional<adjoined_number> root = square_root(discriminant);
  if (!root) return std::nullopt;
  // While all the relations are rational, the two angles give drawings that are mirror images.
  const bool has_one_angle = discriminant.is_zero() || a.field()->degree() == 1;
  for (const field_number& twice_imaginary : {root->value, -root->value}) {
    const field_number s = (root->lifted(twice_real) + twice_imaginary) / root->lifted(twice_gamma);
    split.angles.push_back({split.base, split.turned, {s, root->old_generator}});
    if (has_one_angle) break;
  }
  return split;
}

/// Prefers a triangle that fails, then a flat one, and then one that needs no root but √−3.
inline std::optional<case_split> split_at_best_triangle(const drawing_case& own, stop_test& stop) {
  const std::vector<vector_sample> samples = own.direction_samples();
  const auto minor = [&](std::size_t i, std::size_t j) {
    return std::norm(samples[i][0] * samples[j][1] - samples[i][1] * samples[j][0]);
  };
  std::array<std::vector<std::array<std::size_t, 3>>, 4> by_rank;
  for_each_dependent_set<3>(samples, stop, [&](const std::array<std::size_t, 3>& places) {
    const auto [u, v, w] = places;
    const double a = minor(v, w), b = minor(u, w), c = minor(u, v);
    const double squared_cosine = (c - a - b) * (c - a - b) / (4 * a * b);
    const auto is = [&](double value) { return std::abs(squared_cosine - value) < 1e-6; };
    auto& alike = by_rank[is(1) ? 1 : squared_cosine > 1 ? 0 : is(0.25) || is(0.75) ? 2 : 3];
    if (alike.size() < 1000) alike.push_back(places);
  });
  for (const auto& alike : by_rank) {
    for (const std::array<std::size_t, 3>& places : alike) {
      stop.check();
      const std::optional<edge_relation<3>> sides = relation_among(own, places);
      if (auto split = sides ? split_at_triangle(*sides) : std::nullopt) return split;
    }
  }
  return std::nullopt;
}

using quadrilateral = edge_relation<4>;

inline std::vector<quadrilateral> quadrilaterals_of(const drawing_case& own, stop_test& stop) {
  std::vector<quadrilateral> all;
  for_each_dependent_set<4>(own.direction_samples(), stop, [&](const auto& places) {
    if (all.size() == 1000) return;  // Leaving some out only weakens the rules.
    stop.check();
    if (auto found = relation_among(own, places)) all.push_back(std::move(*found));
  });
  return all;
}

/// Four vectors of one length add up to 0 only as two opposite pairs.
inline std::optional<case_split> split_at_equal_sides(const std::vector<quadrilateral>& all) {
  for (const auto& [edges, factors] : all) {
    if (!std::ranges::all_of(factors, [](const field_number& z) { return norm(z).is_one(); }))
      continue;
    case_split split{edges[0], edges[1]};
    for (std::size_t k = 1; k < 4; ++k)
      split.angles.push_back({edges[0], edges[k], in_its_own_field(-factors[0] / factors[k])});
    return split;
  }
  return std::nullopt;
}

/// A quadrilateral a·u + b·v + c·w + e·x = 0, seen as a condition on s = v/u and t = w/u. It is
/// p·t + conj(p·t) = h, where p = conj(a + b·s)·c and h = |e|² − |c|² − |a + b·s|².
struct hinge_equation {
  edge third;  ///< along w
  circle_polynomial p;
  circle_polynomial h;

  static hinge_equation of(const quadrilateral& sides, const std::array<edge, 4>& order) {
    const field_number &c = sides.factor_of(order[2]), &e = sides.factor_of(order[3]);
    const circle_polynomial diagonal{
        {field_number(c.field()), sides.factor_of(order[0]), sides.factor_of(order[1])}};
    return {order[2], conj(diagonal) * circle_polynomial{{c}},
            circle_polynomial{{norm(e) - norm(c)}} - diagonal * conj(diagonal)};
  }

  /// Is negative at each s for which no t of modulus 1 solves the equation.
  circle_polynomial room() const {
    return circle_polynomial{{{p.field(), 4}}} * p * conj(p) - h * h;
  }

  /// Is 0 at each s for which one t of modulus 1 solves both equations. By Cramer's rule, the two
  /// last factors are t and 1/t times the determinant.
  circle_polynomial resultant_with(const hinge_equation& other) const {
    const circle_polynomial determinant = p * conj(other.p) - other.p * conj(p);
    return determinant * determinant -
           (h * conj(other.p) - other.h * conj(p)) * (p * other.h - other.p * h);
  }
};

/// Returns a list that has every s at which all the equations can hold, if there are finitely many.
inline std::optional<std::vector<flint::root>> possible_turns(
    const std::vector<hinge_equation>& equations, stop_test& stop) {
  std::vector<circle_polynomial> rooms;
  for (const hinge_equation& first : equations) {
    for (const hinge_equation* second = equations.data(); second != &first; ++second) {
      if (second->third != first.third) continue;
      stop.check();
      const circle_polynomial resultant = first.resultant_with(*second);
      if (resultant.is_zero()) continue;
      std::vector<flint::root> roots;
      add_roots_on_circle(resultant, roots);
      return roots;
    }
    rooms.push_back(first.room());
  }
  stop.check();
  return where_none_is_negative(rooms);
}

/// Looks for two edges whose angle the quadrilaterals through them leave only a few values.
inline std::optional<case_split> split_at_hinge(const drawing_case& own, stop_test& stop) {
  std::map<std::pair<edge, edge>, std::vector<hinge_equation>> by_hinge;
  for (const quadrilateral& sides : quadrilaterals_of(own, stop)) {
    stop.check();
    std::array<edge, 4> order = sides.edges;
    std::ranges::sort(order);
    do {
      if (order[0] < order[1])
        by_hinge[{order[0], order[1]}].push_back(hinge_equation::of(sides, order));
    } while (std::ranges::next_permutation(order).found);
  }
  for (const auto& [hinge, equations] : by_hinge) {
    const std::optional<std::vector<flint::root>> turns = possible_turns(equations, stop);
    if (!turns) continue;
    case_split split{hinge.first, hinge.second};
    for (const flint::root& turn : *turns) {
      stop.check();
      const std::optional<adjoined_number> s = adjoin_unit(own.space().field(), turn);
      if (!s) break;
      split.angles.push_back({split.base, split.turned, *s});
    }
    if (split.angles.size() == turns->size()) return split;
  }
  return std::nullopt;
}

}  // namespace udg::detail
