#include "udg/io/read/own_lattice.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include "io/read/exact_plane.hpp"
#include "udg/analysis/detail/lattice_fingerprint.hpp"
#include "udg/graph/detail/generated_lattice.hpp"

namespace udg {

embedding embed_input(const input_graph& input, const checked_graph& checked,
                      const any_lattice& lattice, std::uint64_t budget,
                      const std::function<bool()>& go_on) {
  if (std::holds_alternative<abstract_graph>(input.content))
    return embed(checked.edges, lattice, budget, go_on);
  const auto* points = std::get_if<graph>(&input.content);
  if (points != nullptr && points->lattice() == lattice)
    return {embedding_status::found, graph(lattice, points->points())};
  const std::vector<std::complex<double>> positions = positions_of(input);
  return embed(positions, checked.edges, lattice,
               checked.numerical ? checked.numerical->tolerance : tolerance_for(positions, 0),
               budget, go_on);
}

namespace detail {

/// The steps of on_own_lattice(). It notes what it has tried, for the error message.
class lattice_finder {
 public:
  lattice_finder(const input_graph& input, const checked_graph& checked, std::string name,
                 std::function<bool()> go_on)
      : input_(input), checked_(checked), name_(std::move(name)), go_on_(std::move(go_on)) {}

  graph find() {
    if (const auto* points = std::get_if<graph>(&input_.content)) return *points;
    if (const auto* plane = std::get_if<plane_points>(&input_.content)) {
      if (auto found = checked_.numerical ? by_fractions(*plane) : by_expressions(*plane))
        return on_built_in_equal(std::move(*found));
    }
    for (const std::string& name : likely_names()) {
      if (go_on_ && !go_on_()) throw input_error("the search for a lattice was stopped");
      if (std::optional<graph> found = on(name)) return std::move(*found);
    }
    throw input_error(
        "no lattice was found for the graph of {} points: {}it has no coordinates in {}; "
        "--lattice names another",
        checked_.edges.vertices, tried_, fmt::join(likely_names(), ", "));
  }

 private:
  std::optional<graph> on(const std::string& name) const {
    std::optional<any_lattice> lattice = lattice_by_name(name);
    try {
      if (!distances_of(input_).empty()) lattice = with_distances(*lattice, distances_of(input_));
    } catch (const input_error&) {
      return std::nullopt;  // the lattice lacks one of the distances
    }
    return embed_input(input_, checked_, *lattice, default_embedding_budget / 10, go_on_).points;
  }

  /// The lattices that a search would try at this size or near it.
  std::vector<std::string> likely_names() const {
    const std::size_t n = checked_.edges.vertices;
    std::vector<std::string> names{"moser", "sqrt2"};
    for (const std::size_t size : {n, n + n / 5, n - n / 6}) {
      for (const lattice_candidate& each : shortlist(size)) {
        if (std::ranges::count(names, each.name) == 0) names.push_back(each.name);
      }
    }
    return names;
  }

  /// Moves the graph to a built-in lattice that equals its own, as a name says more than a basis.
  graph on_built_in_equal(graph own) const {
    const any_lattice& lattice = own.lattice();
    if (independent_subset(lattice.units()).size() < lattice.rank()) return own;
    const std::string twin = lattice_fingerprint(lattice).built_in_name();
    return (twin.empty() ? std::nullopt : on(twin)).value_or(std::move(own));
  }

  std::optional<graph> by_expressions(const plane_points& plane) {
    try {
      return on_generated_lattice(exact_points_of<rational>(plane), name_, plane.distances);
    } catch (const input_error& cause) {
      tried_ = fmt::format("the points are exact, but {}; and ", cause.what());
      return std::nullopt;
    }
  }

  /// Reads the coordinates as fractions, first as they stand, and then after a rotation that lays
  /// an edge along the x axis.
  std::optional<graph> by_fractions(const plane_points& plane) {
    tried_ = "its coordinates are neither exact here nor small fractions, and ";
    if (checked_.edges.edges.empty()) return std::nullopt;
    const auto [a, b] = checked_.edges.edges[0];
    const std::complex<double> along = plane.positions[b] - plane.positions[a];
    for (const std::complex<double> turn : {std::complex<double>(1), along / std::abs(along)}) {
      try {
        graph found =
            on_generated_lattice(as_fractions(plane.positions, turn), name_, plane.distances);
        if (to_abstract(found) == checked_.edges) return found;
      } catch (const error&) {
        continue;
      }
    }
    return std::nullopt;
  }

  /// Any number is within the tolerance of a fraction whose denominator is about 1/√tolerance. So
  /// only a much smaller common denominator shows that the coordinates are meant as fractions.
  exact_points<rational> as_fractions(const std::vector<std::complex<double>>& positions,
                                      std::complex<double> turn) const {
    const double tolerance = checked_.numerical->tolerance;
    const double largest = std::max(0.3 / std::sqrt(tolerance), 1.0);
    exact_points<rational> points{{}, 1};
    std::int64_t common = 1;
    for (const std::complex<double>& position : positions) {
      const std::complex<double> z = (position - positions[0]) / turn;
      const auto part = [&](double value, std::int64_t radicand) {
        const auto fraction = nearby_fraction(value, tolerance * (1 + std::abs(z)), largest);
        if (fraction) common = std::lcm(common, fraction->denominator());
        if (!fraction || static_cast<double>(common) > largest) throw input_error("no fraction");
        return algebraic(*fraction, radicand);
      };
      points.numbers.push_back(part(z.real(), 1) + part(z.imag(), -1));
    }
    return points;
  }

  const input_graph& input_;
  const checked_graph& checked_;
  std::string name_;
  std::function<bool()> go_on_;
  std::string tried_;
};

}  // namespace detail

graph on_own_lattice(const input_graph& input, const checked_graph& checked, std::string name,
                     const std::function<bool()>& go_on) {
  return detail::lattice_finder(input, checked, std::move(name), go_on).find();
}

}  // namespace udg
