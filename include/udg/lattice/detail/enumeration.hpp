#pragma once

// Lists the integer vectors in an ellipsoid, and those that solve a system of quadratic equations.

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <numeric>
#include <optional>
#include <vector>

#include "udg/lattice/detail/reduction.hpp"

namespace udg::detail {

/// The equation v·gram·vᵀ = unit.
struct length_form {
  std::int64_t unit;
  wide_matrix gram;
};

/// No entry of a length_form is larger, so that bilinear() cannot overflow.
inline constexpr std::int64_t largest_gram_entry = std::int64_t{1} << 55;

/// Fincke-Pohst enumeration under a reduced, positive definite form Q. It chooses the coordinates
/// from the last to the first, and reaches a superset of the vectors with Q(x) ≤ bound. The room is
/// what the coordinates that are chosen leave of the bound.
class ellipsoid_walk {
 public:
  ellipsoid_walk(const wide_matrix& gram, long double bound, std::uint64_t most_steps)
      : x_(gram.size()),
        ortho_(gram, gram.size()),
        slack_(bound * 1e-9L),
        most_steps_(most_steps) {}

  /// Chooses the coordinates from `axis` down to `last_axis` in every way, and calls visit(x, room)
  /// for each. With `is_halved`, the coordinate `axis` is never negative.
  template <std::invocable<const wide_vector&, long double> Visit>
  void descend(std::size_t axis, std::size_t last_axis, long double room, const Visit& visit,
               bool is_halved = false) {
    const long double middle = centre(axis);
    const long double radius = std::sqrt(std::max(room + slack_, 0.0L) / ortho_.norm[axis]);
    const long double low = is_halved ? 0 : middle - radius;
    require_steps(steps_ += middle + radius - low + 1);
    const std::int64_t last = std::llround(std::floor(middle + radius));
    for (x_[axis] = std::llround(std::ceil(low)); x_[axis] <= last; ++x_[axis]) {
      const long double left = room - cost(axis, middle);
      axis == last_axis ? visit(x_, left) : descend(axis - 1, last_axis, left, visit);
    }
  }

 protected:
  /// The value of this coordinate that makes Q least, given the later coordinates.
  long double centre(std::size_t axis) const {
    long double middle = 0;
    for (std::size_t j = axis + 1; j < x_.size(); ++j) middle -= ortho_.mu[j][axis] * x_[j];
    return middle;
  }

  long double cost(std::size_t axis, long double middle) const {
    const long double offset = x_[axis] - middle;
    return ortho_.norm[axis] * offset * offset;
  }

  void require_steps(long double steps) const {
    if (steps <= most_steps_) return;
    throw limit_error(
        "the unit length is too long for this basis: finding its vectors would pass the limit of "
        "{} steps",
        most_steps_);
  }

  wide_vector x_;
  orthogonalization ortho_;
  long double slack_;  // covers the rounding errors of the room

 private:
  std::uint64_t most_steps_;
  long double steps_ = 0;
};

/// Solves equations of which the first is positive definite and reduced. Once all coordinates but
/// x₀ and x₁ are chosen, the first equation is an ellipse. If the others give a line in that plane,
/// only the two points where it meets the ellipse are tried. Otherwise the walk goes round the
/// ellipse. Floats only propose vectors, and integers decide.
class equation_solver : ellipsoid_walk {
 public:
  equation_solver(const std::vector<length_form>& equations, std::uint64_t most_steps)
      : ellipsoid_walk(equations[0].gram, equations[0].unit, most_steps), equations_(equations) {
    // Where the line touches the ellipse, the error in x₁ is the root of a rounding error.
    doubt_ = 1e-3L + 1e-7L * std::sqrt(equations[0].unit / ortho_.norm[1]);
    for (std::size_t k = 1; k < equations.size() && x_.size() > 2 && doubt_ < 0.5L && !line_; ++k)
      line_ = linear_in_the_plane(equations[0], equations[k]);
  }

  /// The solutions, sorted by their last coordinate, then by the one before it, and so on.
  std::vector<wide_vector> solve() && {
    const std::size_t last_axis = line_ ? 2 : 1;
    require_steps(estimated_steps(last_axis) / 2);
    descend(
        x_.size() - 1, last_axis, equations_[0].unit,
        [&](const wide_vector&, long double room) { line_ ? solve_x1(room) : solve_x0(room); },
        true);
    std::sort(found_.begin(), found_.end(), [](const wide_vector& a, const wide_vector& b) {
      return std::lexicographical_compare(a.rbegin(), a.rend(), b.rbegin(), b.rend());
    });
    found_.erase(std::unique(found_.begin(), found_.end()), found_.end());
    return std::move(found_);
  }

 private:
  /// A combination of two equations that has no term in x₀², x₀x₁ or x₁², if there is one. There is
  /// one whenever the quotient of the first two basis elements is an imaginary quadratic number.
  static std::optional<length_form> linear_in_the_plane(const length_form& first,
                                                        length_form other) {
    const rational ratio(other.gram[0][0], first.gram[0][0]);
    bool is_small = true;
    const auto eliminate = [&](std::int64_t& entry, std::int64_t first_entry) {
      const int128 rest =
          int128{entry} * ratio.denominator() - int128{first_entry} * ratio.numerator();
      is_small = is_small && rest <= largest_gram_entry && -rest <= largest_gram_entry;
      entry = static_cast<std::int64_t>(rest);
    };
    eliminate(other.unit, first.unit);
    for (std::size_t i = 0; i < other.gram.size(); ++i) {
      for (std::size_t j = 0; j < other.gram.size(); ++j)
        eliminate(other.gram[i][j], first.gram[i][j]);
    }
    if (!is_small || other.gram[0][1] != 0 || other.gram[1][1] != 0) return {};
    return other;
  }

  /// Half the volume of the ellipsoid's shadow on the axes that are walked. A hopeless walk is
  /// refused by this estimate, before it takes any time.
  long double estimated_steps(std::size_t last_axis) const {
    const long double dimensions = x_.size() - last_axis;
    long double volume = 1 / std::tgamma(dimensions / 2 + 1);
    for (std::size_t axis = last_axis; axis < x_.size(); ++axis)
      volume *= std::sqrt(std::numbers::pi * equations_[0].unit / ortho_.norm[axis]);
    return volume / 2;
  }

  /// Converting 64 bits is much faster than converting 128.
  static long double to_real(int128 value) {
    const auto low = static_cast<std::int64_t>(value);
    return low == value ? static_cast<long double>(low) : static_cast<long double>(value);
  }

  void solve_x1(long double room) {
    // The line is p·x₀ + q·x₁ + r = 0.
    x_[0] = x_[1] = 0;
    int128 p = 0;
    int128 q = 0;
    for (std::size_t j = 2; j < x_.size(); ++j) {
      p += 2 * int128{line_->gram[0][j]} * x_[j];
      q += 2 * int128{line_->gram[1][j]} * x_[j];
    }
    const int128 r = bilinear(line_->gram, x_, x_) - line_->unit;
    if (p == 0 && q == 0) {
      if (r == 0)
        descend(1, 1, room, [&](const wide_vector&, long double left) { solve_x0(left); });
      return;
    }
    // In the offsets s and t from the centres, the line is a·s + b·t + c = 0, and the ellipse is
    // norm[0]·s² + norm[1]·t² = room.
    const long double middle = centre(1);
    const long double a = to_real(p);
    const long double b = to_real(q) - a * ortho_.mu[1][0];
    const long double c = to_real(r) + a * centre(0) + b * middle;
    const long double weight = a * a * ortho_.norm[1] + b * b * ortho_.norm[0];
    const long double square = weight * room - c * c * ortho_.norm[0] * ortho_.norm[1];
    const long double foot = middle - b * c * ortho_.norm[0] / weight;
    const long double reach = a * std::sqrt(std::max(square, 0.0L)) / weight;
    for (const long double x1 : {foot - reach, foot + reach}) {
      x_[1] = std::llrint(x1);
      if (std::abs(x1 - x_[1]) <= doubt_) solve_x0(room - cost(1, middle));
    }
  }

  void solve_x0(long double room) {
    const long double middle = centre(0);
    const long double reach = std::sqrt(std::max(room, 0.0L) / ortho_.norm[0]);
    const auto is_solved = [&](const length_form& each) {
      return bilinear(each.gram, x_, x_) == each.unit;
    };
    for (const long double x0 : {middle - reach, middle + reach}) {
      x_[0] = std::llrint(x0);
      if (std::abs(room - cost(0, middle)) <= slack_ &&
          std::all_of(equations_.begin(), equations_.end(), is_solved))
        found_.insert(found_.end(), {x_, negated(x_)});
    }
  }

  const std::vector<length_form>& equations_;
  std::optional<length_form> line_;
  long double doubt_ = 0;  // how far a computed x₁ may be from the true one
  std::vector<wide_vector> found_;
};

/// Visits a superset of the vectors with v·gram·vᵀ ≤ bound.
template <std::invocable<const lattice_vector&> Visit>
void for_each_short_vector(const wide_matrix& gram, long double bound, Visit visit) {
  ellipsoid_walk(gram, bound, limits::enumeration_steps)
      .descend(gram.size() - 1, 0, bound,
               [&](const wide_vector& v, long double) { visit(as_fixed(v)); });
}

/// Visits every vector with coefficients in [−bound, bound].
template <integer_vector Vector = lattice_vector, std::invocable<const Vector&> Visit>
void for_each_in_box(std::size_t rank, std::int64_t bound, Visit visit) {
  Vector x{};
  if constexpr (std::same_as<Vector, wide_vector>) x.resize(rank);
  std::fill_n(x.begin(), rank, -bound);
  for (std::size_t axis = 0; axis < rank;) {
    visit(x);
    for (axis = 0; axis < rank && ++x[axis] > bound; ++axis) x[axis] = -bound;
  }
}

}  // namespace udg::detail
