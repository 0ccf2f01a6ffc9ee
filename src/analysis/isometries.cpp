// Every isometry of a finite set fixes its centre. So it is known from the image c of one other
// point a, the anchor. Measured from the centre, the rotation takes z to the z′ with z′·c̄ = z·ā,
// and the reflection takes z to the z′ with z′·c̄ = a·z̄. Hashes of these products propose a
// permutation of the points, and an exact test then accepts or rejects that permutation.

#include "udg/analysis/isometries.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <unordered_map>
#include <utility>

#include "analysis/points_in_basis.hpp"
#include "udg/graph/detail/point_index.hpp"
#include "udg/random.hpp"

namespace udg {
namespace detail {
namespace {

/// A combination of the numbers is 0 if and only if its coefficients are orthogonal to every row.
wide_matrix equations_of_zero(std::vector<algebraic> numbers) {
  unify(numbers);
  wide_matrix rows;
  for (const monomial& part : monomials_of(numbers)) {
    rows.push_back(whole_factors(numbers, part));
    rows.back().pop_back();
  }
  return rows;
}

/// Hashes u·v̄ for points u and v that are measured from the centre. Equal products get equal
/// hashes. The arithmetic is modulo a prime, so that it cannot overflow however large the set is.
class product_hash {
 public:
  explicit product_hash(const points_in_basis& g) : rank_(g.basis.rank()), form_(rank_ * rank_) {
    std::vector<algebraic> products;
    for (const algebraic& a : g.basis.elements) {
      for (const algebraic& b : g.basis.elements) products.push_back(a * conj(b));
    }
    std::uint64_t row_number = 0;
    for (const wide_vector& row : equations_of_zero(std::move(products))) {
      const std::int64_t weight = reduced(mix(0, ++row_number));
      for (std::size_t i = 0; i < form_.size(); ++i)
        form_[i] = reduced(form_[i] + int128{weight} * row[i]);
    }
    std::vector<int128> sum(rank_);
    for (const wide_vector& point : g.points) {
      for (std::size_t i = 0; i < rank_; ++i) sum[i] += point[i];
    }
    for (const wide_vector& point : g.points) {
      for (std::size_t i = 0; i < rank_; ++i)
        centred_.push_back(reduced(int128{point[i]} * g.points.size() - sum[i]));
    }
  }

  /// The coefficients of the linear map from z to the hash of z·v̄, or of v·z̄ if `is_mirrored`.
  wide_vector against(std::size_t v, bool is_mirrored = false) const {
    wide_vector map(rank_);
    for (std::size_t i = 0; i < rank_; ++i) {
      map[i] = is_mirrored ? dot(&form_[i], rank_, v) : dot(&form_[i * rank_], 1, v);
    }
    return map;
  }

  std::int64_t operator()(std::size_t z, const wide_vector& map) const {
    return dot(map.data(), 1, z);
  }

 private:
  static std::int64_t reduced(int128 value) {
    constexpr std::int64_t prime = independent_rows::prime;
    const auto rest = static_cast<std::int64_t>(value % prime);
    return rest < 0 ? rest + prime : rest;
  }

  std::int64_t dot(const std::int64_t* factors, std::size_t stride, std::size_t v) const {
    std::int64_t sum = 0;
    for (std::size_t i = 0; i < rank_; ++i)
      sum = reduced(sum + int128{factors[i * stride]} * centred_[v * rank_ + i]);
    return sum;
  }

  std::size_t rank_;
  wide_vector form_;     // the hash of each product of a basis element and a conjugated one
  wide_vector centred_;  // for each point, n times its coefficients less those of the centre
};

/// The exact test whether a rotation, or else a reflection, takes each point source[v] to v. With
/// s for the step from the first point to the second, and d for that to any other, it tests
/// |s′| = |s|, and d′·s = d·s′ or d′·s̄ = d̄·s′.
bool is_isometry(const points_in_basis& g, const std::vector<std::uint32_t>& source,
                 bool is_reflection) {
  const auto oriented = [&](const algebraic& z) { return is_reflection ? conj(z) : z; };
  wide_vector step;
  wide_vector image;
  g.subtract(source[1], source[0], step);
  g.subtract(1, 0, image);
  const algebraic s = oriented(g.basis.combine(step));
  const algebraic s_image = g.basis.combine(image);
  if (s * conj(s) != s_image * conj(s_image)) return false;
  std::vector<algebraic> products;
  for (const algebraic& element : g.basis.elements)
    products.insert(products.end(), {element * s, oriented(element) * s_image});
  const wide_matrix equations = equations_of_zero(std::move(products));
  for (std::size_t v = 2; v < source.size(); ++v) {
    g.subtract(source[v], source[0], step);
    g.subtract(v, 0, image);
    for (const wide_vector& row : equations) {
      int128 sum = 0;
      for (std::size_t i = 0; i < step.size(); ++i) {
        const int128 term = int128{row[2 * i]} * image[i] - int128{row[2 * i + 1]} * step[i];
        if (__builtin_add_overflow(sum, term, &sum)) overflow();
      }
      if (sum != 0) return false;
    }
  }
  return true;
}

/// The points to which a rotation, or else a reflection, of the set takes the anchor.
std::vector<std::size_t> images_of_anchor(const points_in_basis& g, const product_hash& hash,
                                          std::size_t anchor,
                                          const std::vector<std::size_t>& candidates,
                                          bool is_reflection) {
  const std::size_t n = g.points.size();
  const wide_vector against_anchor = hash.against(anchor, is_reflection);
  std::unordered_map<std::int64_t, std::uint32_t> point_of_hash(n);
  for (std::uint32_t v = 0; v < n; ++v) point_of_hash[hash(v, against_anchor)] = v;
  // The chance that distinct points share a hash is about n²/2⁶².
  if (point_of_hash.size() < n) throw limit_error("the points cannot be told apart by hashes");
  std::vector<std::size_t> images;
  for (const std::size_t candidate : candidates) {
    const wide_vector against_image = hash.against(candidate);
    std::vector<std::uint32_t> source;
    for (std::size_t v = 0; v < n; ++v) {
      const auto found = point_of_hash.find(hash(v, against_image));
      if (found == point_of_hash.end()) break;
      source.push_back(found->second);
    }
    if (source.size() == n && is_isometry(g, source, is_reflection)) images.push_back(candidate);
  }
  return images;
}

}  // namespace

std::optional<point_isometries> find_isometries(const points_in_basis& g) {
  const std::size_t n = g.points.size();
  if (n < 2) return std::nullopt;
  point_isometries found;
  for (const std::complex<double>& position : g.positions) found.centre += position;
  found.centre /= static_cast<double>(n);
  const auto from_centre = [&](std::size_t v) { return g.positions[v] - found.centre; };

  // Any point but the centre would do as the anchor. The farthest gives the most accurate angles.
  std::size_t anchor = 0;
  for (std::size_t v = 1; v < n; ++v) {
    if (std::norm(from_centre(v)) > std::norm(from_centre(anchor))) anchor = v;
  }
  const product_hash hash(g);
  const std::int64_t radius = hash(anchor, hash.against(anchor));
  std::vector<std::size_t> as_far;
  for (std::size_t v = 0; v < n; ++v) {
    if (hash(v, hash.against(v)) == radius) as_far.push_back(v);
  }

  found.rotations = images_of_anchor(g, hash, anchor, as_far, false).size();
  for (const std::size_t image : images_of_anchor(g, hash, anchor, as_far, true))
    found.mirrors.push_back(line_angle(std::sqrt(from_centre(anchor) * from_centre(image))));
  std::ranges::sort(found.mirrors);
  return found;
}

}  // namespace detail

std::optional<point_isometries> find_isometries(const graph& g) {
  // Building the index throws if two points coincide.
  [[maybe_unused]] const detail::point_index distinct(g);
  return detail::find_isometries(detail::in_own_basis(g));
}

double line_angle(std::complex<double> along) {
  // Rounding first keeps a line along the x axis from coming out as 179.99….
  constexpr double steps = 1e6;
  const double degrees = std::round(std::arg(along) * 180 / std::numbers::pi * steps);
  return std::fmod(degrees + 180 * steps, 180 * steps) / steps;
}

std::string to_string(const point_isometries& isometries) {
  if (isometries.count() == 1) return "1 (only the identity)";
  if (isometries.rotations == 1) return "2 (the identity and a reflection)";
  if (isometries.mirrors.empty())
    return fmt::format("{0} ({0} rotations and no reflection)", isometries.rotations);
  return fmt::format("{0} ({1} rotations and {1} reflections)", isometries.count(),
                     isometries.rotations);
}

}  // namespace udg
