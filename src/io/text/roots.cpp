#include "io/text/roots.hpp"

#ifdef UDG_WITH_CALCIUM

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "io/text/roots/ball_number.hpp"
#include "io/text/roots/exact_number.hpp"
#include "udg/graph/numerical_check.hpp"

namespace udg::detail {
namespace roots {

/// Terms can cancel only as many digits as the text has, unless it has high powers. The bound keeps
/// a division by zero, whose ball never shrinks, from taking long.
inline long highest_precision_for(std::string_view text) {
  return std::min(8192 + 16 * std::ssize(text), 1L << 16);
}

template <std::invocable Compute>
auto unless_too_hard(Compute compute) -> std::optional<decltype(compute())> {
  flint::clean_up_with_thread();
  try {
    return compute();
  } catch (const too_hard&) {
    return std::nullopt;
  }
}

}  // namespace roots

/// Balls rule out most pairs, and exact arithmetic decides the others.
class points_with_roots::geometry {
  using ball_number = roots::ball_number;
  using element = roots::element;
  using exact_point = std::array<element, 2>;

 public:
  geometry(std::span<const std::array<std::string, 2>> points, std::string unit_squared,
           const number_field& field)
      : points_(points),
        unit_squared_(std::move(unit_squared)),
        x_(parse_generator(field)),
        budget_(points.size()) {}

  abstract_graph unit_distances() {
    std::vector<std::complex<double>> places;
    for (std::uint32_t v = 0; v < points_.size(); ++v)
      places.push_back(flint::midpoint(ball_of(v).ball));
    // Each place is the midpoint of a tiny ball, rounded once. So this margin is over a thousand
    // times the error of any distance between places.
    const double margin = 1e-12 * std::max(largest_coordinate(places), 1.0);
    pair_finder(places, 0).for_each_pair(0, margin, [&](std::uint32_t a, std::uint32_t b, double) {
      if (coincide({a, b}))
        throw check_error("repeated point: points {} and {} coincide", a + 1, b + 1);
    });
    abstract_graph found{points_.size()};
    pair_finder(places).for_each_pair(1, margin, [&](std::uint32_t a, std::uint32_t b, double) {
      if (is_edge({a, b})) add_edge(found, a, b);
    });
    std::ranges::sort(found.edges);
    return found;
  }

  bool coincide(const edge& pair) {
    return step_ball(pair).may_be_zero() && exactly([&] {
             const auto [x, y] = step(pair);
             return x->length == 0 && y->length == 0;
           });
  }

  int compare_distance(const edge& pair, const std::string& length) {
    return exactly([&] {
      const element given = real(length);
      const element excess = field_.difference(
          norm(step(pair)), field_.product(field_.product(given, given), real(unit_squared_)));
      return arf_sgn(arb_midref(acb_realref(field_.ball_of(excess, 8))));
    });
  }

 private:
  /// The point, divided by the unit.
  const ball_number& ball_of(std::uint32_t v) {
    if (const auto known = balls_.find(v); known != balls_.end()) return known->second;
    const std::string &x = points_[v][0], &y = points_[v][1];
    const auto compute = [&] {
      const ball_number unit = sqrt(real_ball(unit_squared_));
      return (real_ball(x) + real_ball(y) * sqrt(ball_number(-1))) / unit;
    };
    const auto suffices = [](const ball_number& z) { return z.is_within(100); };
    const long highest = roots::highest_precision_for(x + y + unit_squared_);
    return balls_.emplace(v, roots::refined(compute, suffices, highest)).first->second;
  }

  ball_number real_ball(const std::string& text) const {
    auto z = parse_expression<ball_number>(text, x_);
    if (arb_contains_zero(acb_imagref(z.ball)) == 0) refuse_as_complex(text);
    arb_zero(acb_imagref(z.ball));
    return z;
  }

  ball_number step_ball(const edge& pair) {
    budget_.spend(2);
    return ball_of(pair.first) - ball_of(pair.second);
  }

  bool is_edge(const edge& pair) {
    const ball_number along = step_ball(pair);
    if (!(along * conj(along) - ball_number(1)).may_be_zero()) return false;
    // Edges repeat a few directions, and comparing with a proven one is cheaper than squaring.
    const std::complex<double> direction = flint::midpoint(along.ball);
    const auto key = std::llround(1e9 * (direction.real() + 0.7 * direction.imag()));
    return exactly([&] {
      exact_point exact = step(pair);
      const auto known = proven_.find(key);
      if (known != proven_.end() && std::ranges::equal(known->second, exact, roots::are_equal))
        return true;
      if (!roots::are_equal(norm(exact), real(unit_squared_))) return false;
      proven_[key] = std::move(exact);
      return true;
    });
  }

  /// Calls `compute` until the field has stopped growing. The roots of all the points together may
  /// need a huge field, although those of any two need a small one. So a field that earlier pairs
  /// have built grows only a little, and is then replaced.
  template <std::invocable Compute>
  std::invoke_result_t<Compute> exactly(Compute compute) {
    roots::exact_number::field = &field_;
    field_.degree_limit = 16;
    for (bool is_fresh = false;;) {
      try {
        return compute();
      } catch (const roots::field_grew&) {  // NOLINT(bugprone-empty-catch): the loop tries again
      } catch (const roots::too_hard&) {
        if (std::exchange(is_fresh, true)) throw;
        field_ = roots::common_field(budget_);
      }
      values_.clear();
      proven_.clear();
    }
  }

  const element& real(const std::string& text) {
    if (const auto known = values_.find(text); known != values_.end()) return known->second;
    const auto z = parse_expression<roots::exact_number>(text, x_);
    if (!z.is_real()) refuse_as_complex(text);
    budget_.spend(roots::words_of(z.value()));  // which bounds the memory of values_
    return values_.emplace(text, z.value()).first->second;
  }

  exact_point step(const edge& pair) {
    const auto along = [&](int axis) {
      return field_.difference(real(points_[pair.first][axis]), real(points_[pair.second][axis]));
    };
    return {along(0), along(1)};
  }

  element norm(const exact_point& p) const {
    return field_.sum(field_.product(p[0], p[0]), field_.product(p[1], p[1]));
  }

  [[noreturn]] static void refuse_as_complex(const std::string& text) {
    throw input_error("{} is not a real number", quote_input(text));
  }

  std::span<const std::array<std::string, 2>> points_;
  std::string unit_squared_;
  std::optional<algebraic> x_;
  roots::work_budget budget_;
  std::map<std::uint32_t, ball_number> balls_;
  roots::common_field field_{budget_};
  std::map<std::string, element> values_;    // in field_
  std::map<long long, exact_point> proven_;  // steps of length 1, in field_
};

bool has_calcium() { return true; }

std::optional<std::complex<long double>> accurate_value(std::string_view text) {
  using roots::ball_number;
  return roots::unless_too_hard([&] {
    // A value that is 0 never gains relative accuracy, and a huge one needs no absolute accuracy.
    const auto suffices = [](const ball_number& z) {
      return acb_rel_accuracy_bits(z.ball) > 100 || z.is_within(400);
    };
    const ball_number z = roots::refined([&] { return parse_expression<ball_number>(text); },
                                         suffices, roots::highest_precision_for(text));
    const auto part = [](arb_srcptr x) {
      return arb_contains_zero(x) != 0 ? 0 : flint::midpoint(x);
    };
    return std::complex<long double>(part(acb_realref(z.ball)), part(acb_imagref(z.ball)));
  });
}

points_with_roots::points_with_roots(std::span<const std::array<std::string, 2>> points,
                                     const std::string& unit_squared, const number_field& field)
    : geometry_(std::make_unique<geometry>(points, unit_squared, field)) {}

std::optional<abstract_graph> points_with_roots::unit_distances() {
  return roots::unless_too_hard([&] { return geometry_->unit_distances(); });
}

std::optional<bool> points_with_roots::coincide(const edge& pair) {
  return roots::unless_too_hard([&] { return geometry_->coincide(pair); });
}

std::optional<int> points_with_roots::compare_distance(const edge& pair,
                                                       const std::string& length) {
  return roots::unless_too_hard([&] { return geometry_->compare_distance(pair, length); });
}

#else

namespace udg::detail {

class points_with_roots::geometry {};

bool has_calcium() { return false; }
std::optional<std::complex<long double>> accurate_value(std::string_view) { return {}; }
points_with_roots::points_with_roots(std::span<const std::array<std::string, 2>>,
                                     const std::string&, const number_field&) {}
std::optional<abstract_graph> points_with_roots::unit_distances() { return {}; }
std::optional<bool> points_with_roots::coincide(const edge&) { return {}; }
std::optional<int> points_with_roots::compare_distance(const edge&, const std::string&) {
  return {};
}

#endif

points_with_roots::~points_with_roots() = default;

}  // namespace udg::detail
