#include "udg/analysis/embed_drawing.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "analysis/components.hpp"
#include "analysis/stop_test.hpp"

namespace udg {
namespace {

/// Fits a drawing to a lattice, without reflecting it. Laying one edge on a unit vector fixes the
/// rotation, and every other edge must then match a unit vector too. Each unit vector is tried.
class drawing_embedder {
 public:
  using complex = std::complex<double>;

  drawing_embedder(std::vector<complex> positions, const abstract_graph& edges,
                   const any_lattice& lattice, double tolerance, std::uint64_t budget)
      : positions_(std::move(positions)),
        edges_(edges),
        lattice_(lattice),
        max_error_(4 * tolerance),
        budget_(budget),
        neighbours_(neighbour_lists(edges)),
        components_(detail::components(neighbours_)),
        points_(positions_.size()),
        placed_(positions_.size()) {
    std::ranges::sort(components_, {}, [](const std::vector<std::uint32_t>& part) {
      return std::pair(-std::ssize(part), part[0]);
    });
    for (const lattice_vector& unit : lattice.units()) {
      directions_by_x_.emplace_back(lattice.position(unit).real(), directions_.size());
      directions_.push_back(lattice.position(unit));
    }
    std::ranges::sort(directions_by_x_);
  }

  /// Whether some rotation fitted every edge. If find() failed nevertheless, the cause may be only
  /// that it did not find the offsets between the components.
  bool edges_fitted() const { return edges_fitted_; }

  std::optional<graph> find(detail::stop_test& stop) {
    for (const complex& direction : directions_) {
      if (!stop.go_on()) break;
      const std::vector<std::uint32_t>& component = components_[0];
      const complex first =
          component.size() > 1 ? positions_[component[1]] - positions_[component[0]] : direction;
      rotation_ = direction / first / std::abs(direction / first);
      if (!std::ranges::all_of(components_,
                               [&](const auto& part) { return place_along_edges(part); }))
        continue;
      refine_rotation();
      if (!std::ranges::all_of(components_,
                               [&](const auto& part) { return matches_drawing(part); }))
        continue;
      edges_fitted_ = true;
      if (std::all_of(components_.begin() + 1, components_.end(),
                      [&](const auto& part) { return find_offset(part); }) &&
          is_exact()) {
        return graph(lattice_, points_);
      }
    }
    return std::nullopt;
  }

 private:
  complex rotated_step(std::uint32_t to, std::uint32_t from) const {
    return (positions_[to] - positions_[from]) * rotation_;
  }

  /// Returns null if no unit vector is within the allowed error of `step`.
  const lattice_vector* nearest_unit_vector(complex step) const {
    const lattice_vector* nearest = nullptr;
    double least = max_error_ * max_error_;
    for (auto each = std::ranges::lower_bound(directions_by_x_,
                                              std::pair(step.real() - max_error_, std::size_t{0}));
         each != directions_by_x_.end() && each->first <= step.real() + max_error_; ++each) {
      const double miss = std::norm(directions_[each->second] - step);
      if (miss > least) continue;
      least = miss;
      nearest = &lattice_.units()[each->second];
    }
    return nearest;
  }

  /// Puts a component's first vertex at the origin, and reaches the others by unit vectors. Fails
  /// if an edge matches no unit vector, or if two paths put a vertex in different places.
  bool place_along_edges(const std::vector<std::uint32_t>& part) {
    for (const std::uint32_t v : part) placed_[v] = v == part[0];
    points_[part[0]] = {};
    for (const std::uint32_t v : part) {
      for (const std::uint32_t w : neighbours_[v]) {
        const lattice_vector* unit = nearest_unit_vector(rotated_step(w, v));
        if (unit == nullptr) return false;
        const lattice_vector point = points_[v] + *unit;
        if (placed_[w] && points_[w] != point) return false;
        placed_[w] = true;
        points_[w] = point;
      }
    }
    return true;
  }

  /// Fits the rotation to the whole of the largest component, by least squares. The angle that one
  /// edge gives is too rough for distant points.
  void refine_rotation() {
    complex sum;
    for (const std::uint32_t v : components_[0]) {
      sum +=
          lattice_.position(points_[v]) * std::conj(positions_[v] - positions_[components_[0][0]]);
    }
    if (std::abs(sum) > 0) rotation_ = sum / std::abs(sum);
  }

  bool matches_drawing(const std::vector<std::uint32_t>& part) const {
    return std::ranges::all_of(part, [&](std::uint32_t v) {
      return std::abs(lattice_.position(points_[v]) - rotated_step(v, part[0])) <= max_error_;
    });
  }

  /// Moves a component to its place relative to the largest one. A lattice of rank above 2 is dense
  /// in the plane, so the offset is sought in growing boxes, which puts small coordinates first.
  bool find_offset(const std::vector<std::uint32_t>& part) {
    const complex wanted = rotated_step(part[0], components_[0][0]);
    const detail::lattice_data& data = lattice_.internals();
    std::optional<lattice_vector> offset;
    for (std::int64_t bound = 1; !offset; bound += 1 + bound / 2) {
      const double cost =
          std::pow(2.0 * static_cast<double>(bound) + 1, static_cast<double>(lattice_.rank()));
      if (cost > static_cast<double>(budget_)) return false;
      budget_ -= static_cast<std::uint64_t>(cost);
      detail::for_each_in_box(lattice_.rank(), bound, [&](const lattice_vector& x) {
        complex miss = -wanted;
        for (std::size_t i = 0; i < data.reduced_positions.size(); ++i)
          miss += static_cast<double>(x[i]) * data.reduced_positions[i];
        if (!offset && std::norm(miss) <= max_error_ * max_error_)
          offset = x * data.change.to_given;
      });
    }
    for (const std::uint32_t v : part) points_[v] = points_[v] + *offset;
    return true;
  }

  /// Whether the points are distinct, and every edge is exactly a unit vector.
  bool is_exact() const {
    return std::set(points_.begin(), points_.end()).size() == points_.size() &&
           std::ranges::all_of(edges_.edges, [&](const edge& e) {
             return lattice_.is_unit(points_[e.first] - points_[e.second]);
           });
  }

  std::vector<complex> positions_;
  const abstract_graph& edges_;
  any_lattice lattice_;
  double max_error_;
  std::uint64_t budget_;
  std::vector<std::vector<std::uint32_t>> neighbours_;
  std::vector<std::vector<std::uint32_t>> components_;  // The largest comes first.
  std::vector<lattice_vector> points_;
  std::vector<bool> placed_;
  std::vector<complex> directions_;  // The unit vectors, as points of the plane.
  std::vector<std::pair<double, std::size_t>> directions_by_x_;  // The x and the index of each.
  complex rotation_;
  bool edges_fitted_ = false;
};

}  // namespace

embedding embed(std::span<const std::complex<double>> positions, const abstract_graph& edges,
                const any_lattice& lattice, double tolerance, std::uint64_t budget,
                const std::function<bool()>& go_on) {
  if (positions.size() != edges.vertices)
    throw input_error("a drawing needs one position for each vertex");
  if (positions.empty()) return {embedding_status::found, graph(lattice)};
  std::vector<std::complex<double>> drawing(positions.begin(), positions.end());
  bool exhaustive = true;
  detail::stop_test stop({}, go_on);
  // The second pass tries the mirror image.
  for (int side = 0; side < 2 && stop.go_on(); ++side) {
    drawing_embedder embedder(drawing, edges, lattice, tolerance, budget / 2);
    if (std::optional<graph> points = embedder.find(stop))
      return {embedding_status::found, std::move(points)};
    exhaustive = exhaustive && !embedder.edges_fitted();
    for (std::complex<double>& p : drawing) p = std::conj(p);
  }
  return detail::not_embedded(lattice, exhaustive && stop.go_on());
}

}  // namespace udg
