#include "udg/analysis/layers.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>
#include <optional>
#include <tuple>
#include <utility>

#include "analysis/points_in_basis.hpp"
#include "udg/graph/edges.hpp"

namespace udg {
namespace detail {
namespace {

/// The place of the first entry that is not 0, or the size if there is none.
std::size_t first_nonzero(const wide_vector& v) {
  return std::ranges::find_if(v, [](std::int64_t entry) { return entry != 0; }) - v.begin();
}

bool is_zero_vector(const wide_vector& v) { return first_nonzero(v) == v.size(); }

/// A linear map of v whose kernel is the rational multiples of `line`, which may be 0.
std::vector<int128> wide_modulo_line(const wide_vector& v, const wide_vector& line) {
  std::vector<int128> rest(v.begin(), v.end());
  const std::size_t pivot = first_nonzero(line);
  for (std::size_t i = 0; i < v.size() && pivot < v.size(); ++i)
    rest[i] = int128{v[i]} * line[pivot] - int128{line[i]} * v[pivot];
  return rest;
}

wide_vector modulo_line(const wide_vector& v, const wide_vector& line) {
  wide_vector rest(v.size());
  std::ranges::transform(wide_modulo_line(v, line), rest.begin(), narrow);
  return rest;
}

/// Two vectors get the same name if and only if they span the same space together with `line`.
wide_vector name_of_span(const wide_vector& v, const wide_vector& line) {
  wide_vector name = modulo_line(v, line);
  std::int64_t divisor = 0;
  for (const std::int64_t entry : name) divisor = std::gcd(divisor, entry);
  if (divisor == 0) return name;
  if (name[first_nonzero(name)] < 0) divisor = -divisor;
  for (std::int64_t& entry : name) entry /= divisor;
  return name;
}

/// The span over ℚ of two independent vectors. If the last or both are 0, it is a line or a point.
struct rational_plane {
  wide_vector first;
  wide_vector second;
  wide_vector second_modulo_first = name_of_span(second, first);

  /// Two vectors have the same class if and only if their difference lies in the plane.
  std::vector<int128> class_of(const wide_vector& v) const {
    return wide_modulo_line(modulo_line(v, first), second_modulo_first);
  }

  bool contains(const wide_vector& v) const {
    return std::ranges::all_of(class_of(v), [](int128 entry) { return entry == 0; });
  }
};

std::vector<edge_direction> count_directions(const points_in_basis& g,
                                             const abstract_graph& edges) {
  std::map<wide_vector, edge_direction> by_vector;
  wide_vector step;
  for (auto [from, to] : edges.edges) {
    if (g.points[to] < g.points[from]) std::swap(from, to);
    g.subtract(to, from, step);
    edge_direction& direction = by_vector[step];
    if (direction.edges == 0) direction = {step, g.positions[to] - g.positions[from]};
    ++direction.edges;
  }
  std::vector<edge_direction> directions;
  for (auto& [vector, direction] : by_vector) directions.push_back(std::move(direction));
  std::ranges::sort(directions, [](const edge_direction& a, const edge_direction& b) {
    return std::tie(a.edges, a.vector) > std::tie(b.edges, b.vector);
  });
  return directions;
}

/// The planes whose directions have the most edges. Each plane is met in full at its first
/// direction, so a direction is paired only with later ones.
std::vector<rational_plane> heaviest_planes(const std::vector<edge_direction>& directions,
                                            std::size_t rank, std::size_t all_edges) {
  // Every pair of a star's directions ties, and each tie costs a pass over the points.
  constexpr std::size_t most_ties = 64;
  constexpr std::uint64_t most_pairs = 5'000'000;
  const wide_vector zero(rank);
  std::vector<rational_plane> best{{directions.empty() ? zero : directions[0].vector, zero}};
  std::size_t best_edges = 0;
  std::uint64_t pairs = 0;
  for (std::size_t i = 0, left = all_edges; i < directions.size() && left >= best_edges; ++i) {
    require_at_most(pairs += directions.size() - i, most_pairs,
                    "the number of pairs of edge directions to compare");
    struct tally {
      std::size_t first_direction;
      std::size_t edges;
    };
    std::map<wide_vector, tally> planes;
    for (std::size_t j = i; j < directions.size(); ++j) {
      planes.try_emplace(name_of_span(directions[j].vector, directions[i].vector), tally{j, 0})
          .first->second.edges += directions[j].edges;
    }
    // The directions along this one lie in every plane through it.
    const std::size_t along = planes.extract(zero).mapped().edges;
    for (const auto& [name, plane] : planes) {
      if (along + plane.edges > best_edges) best.clear();
      best_edges = std::max(best_edges, along + plane.edges);
      if (along + plane.edges == best_edges && best.size() < most_ties)
        best.push_back({directions[i].vector, directions[plane.first_direction].vector});
    }
    left -= directions[i].edges;
  }
  return best;
}

/// Fills in `layer_of` and `sizes`. Layers of one size are in the order of their first vertices.
layer_decomposition layers_along(const rational_plane& plane,
                                 const std::vector<wide_vector>& points) {
  std::map<std::vector<int128>, std::vector<std::uint32_t>> classes;
  for (std::uint32_t v = 0; v < points.size(); ++v) classes[plane.class_of(points[v])].push_back(v);
  std::vector<std::vector<std::uint32_t>> members;
  for (auto& [name, vertices] : classes) members.push_back(std::move(vertices));
  std::ranges::sort(members, [](const auto& a, const auto& b) {
    return std::pair(b.size(), a[0]) < std::pair(a.size(), b[0]);
  });
  layer_decomposition layers{std::vector<std::uint32_t>(points.size())};
  for (const std::vector<std::uint32_t>& vertices : members) {
    for (const std::uint32_t v : vertices) layers.layer_of[v] = layers.sizes.size();
    layers.sizes.push_back(vertices.size());
  }
  return layers;
}

/// Returns a / b if that is rational. It avoids a division in the field, which could overflow.
std::optional<rational> rational_quotient(const algebraic& a, const algebraic& b) {
  std::vector<algebraic> both{a, b};
  unify(both);
  const algebraic::term& lead = both[1].terms()[0];
  const rational quotient = both[0].factor_of(lead.part()) / lead.factor;
  return a == b * algebraic(quotient, 1) ? std::optional(quotient) : std::nullopt;
}

bool is_rational_square(const rational& q) {
  return std::ranges::all_of(std::array{q.numerator(), q.denominator()}, [](std::int64_t value) {
    const int128 root = std::llround(std::sqrt(std::abs(static_cast<long double>(value))));
    return root * root == value;
  });
}

/// A finite part of the plane spanned by a and b lies in a triangular lattice if t = b/a is in
/// ℚ(√−3), and in a square lattice if t is in ℚ(i). The discriminant of t tells its field.
layer_shape shape_of_plane(const rational_plane& plane, const exact_basis& basis) {
  if (is_zero_vector(plane.first)) return layer_shape::point;
  const algebraic a = basis.combine(plane.first);
  const algebraic b = basis.combine(plane.second);
  const algebraic product = b * conj(a);
  if (product == conj(product)) return layer_shape::line;
  const std::optional<rational> norm = rational_quotient(b * conj(b), a * conj(a));
  const std::optional<rational> trace = rational_quotient(product + conj(product), a * conj(a));
  if (norm && trace) {
    const rational minus_discriminant = *norm * 4 + *trace * *trace * -1;
    if (is_rational_square(minus_discriminant / 3)) return layer_shape::triangular;
    if (is_rational_square(minus_discriminant)) return layer_shape::square;
  }
  return norm && is_rational_square(*norm) ? layer_shape::rhombic : layer_shape::oblique;
}

/// Such as "7", "46, 41 and 36" or "3 to 61".
std::string layer_sizes_text(const std::vector<std::size_t>& sizes) {
  constexpr std::size_t most_listed = 8;
  if (sizes.front() == sizes.back()) return std::to_string(sizes[0]);
  if (sizes.size() > most_listed) return fmt::format("{} to {}", sizes.back(), sizes.front());
  return fmt::format("{} and {}", fmt::join(sizes.begin(), sizes.end() - 1, ", "), sizes.back());
}

}  // namespace

layer_decomposition find_layers(const points_in_basis& g, const abstract_graph& edges) {
  std::vector<edge_direction> directions = count_directions(g, edges);
  const std::vector<rational_plane> planes =
      heaviest_planes(directions, g.basis.rank(), edges.edges.size());
  std::size_t chosen = 0;
  layer_decomposition layers = layers_along(planes[0], g.points);
  for (std::size_t i = 1; i < planes.size(); ++i) {
    layer_decomposition other = layers_along(planes[i], g.points);
    if (std::pair(layers.sizes.size(), other.sizes) > std::pair(other.sizes.size(), layers.sizes)) {
      layers = std::move(other);
      chosen = i;
    }
  }
  for (edge_direction& direction : directions) {
    direction.inside_layers = planes[chosen].contains(direction.vector);
    (direction.inside_layers ? layers.edges_inside : layers.edges_between) += direction.edges;
  }
  layers.shape = shape_of_plane(planes[chosen], g.basis);
  layers.directions = std::move(directions);
  return layers;
}

}  // namespace detail

layer_decomposition find_layers(const graph& g) {
  return detail::find_layers(detail::in_own_basis(g), to_abstract(g));
}

std::string to_string(layer_shape shape) {
  constexpr std::array names{"point", "line", "triangular", "square", "rhombic", "oblique"};
  return names.at(static_cast<std::size_t>(shape));
}

std::string to_string(const layer_decomposition& layers) {
  const auto counted = [](std::size_t count, const char* noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
  };
  if (layers.shape == layer_shape::point)
    return counted(layers.layer_of.size(), "point") + " with no edges";
  const std::string where =
      layers.shape == layer_shape::line
          ? "on a line"
          : fmt::format("of {} {} lattice", layers.shape == layer_shape::oblique ? "an" : "a",
                        to_string(layers.shape));
  const std::string inside =
      layers.sizes.size() == 1
          ? "it"
          : "them and " + (layers.edges_between ? std::to_string(layers.edges_between) : "none") +
                " between";
  return fmt::format("{} of {} points {}, with {} inside {}", counted(layers.sizes.size(), "layer"),
                     detail::layer_sizes_text(layers.sizes), where,
                     counted(layers.edges_inside, "edge"), inside);
}

}  // namespace udg
