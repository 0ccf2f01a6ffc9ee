#include "udg/io/read/point_set.hpp"

#include <algorithm>
#include <functional>
#include <mutex>
#include <optional>
#include <unordered_map>
#include <utility>

#include "io/read/exact_plane.hpp"
#include "udg/io/read/check.hpp"
#include "udg/lattice/detail/number_text.hpp"

namespace udg {
namespace detail {

#ifndef UDG_WITH_GMP
using widest_fraction = rational;
#else
using widest_fraction = big_rational;
#endif
using wide_number = basic_algebraic<widest_fraction>;

/// Writes the sum of z's terms. `spell` writes each term without its rational factor.
std::string wide_text(const wide_number& z,
                      const std::function<std::string(const algebraic&)>& spell = to_text) {
  std::string text;
  for (const wide_number::term& t : z.terms()) {
    const algebraic root(rational(1), t.radicand);
    const algebraic rest = t.power == 0 ? root : root * algebraic::power_of(z.field(), t.power);
    text += (text.empty() ? "" : " + ") + t.factor.text();
    if (rest != 1) text += '*' + spell(rest);
  }
  return text.empty() ? "0" : text;
}

/// Writes a real number in text that needs no field beside it. `x` is the field's generator.
std::string standalone_text(const wide_number& z, const std::optional<algebraic>& x) {
  try {
    return real_text(parse_expression<algebraic>(wide_text(z), x), notation::plain);
  } catch (const limit_error&) {
    // The fractions are beyond 63 bits. z is the sum of the real parts of its terms.
    return wide_text(
        z, [](const algebraic& term) { return '(' + real_text(term, notation::plain) + ')'; });
  }
}

wide_number exact_number(const std::string& text, const number_field& field = {}) {
  return with_error_place(
      [&] { return "a set of points takes only exact numbers, and " + quote_input(text); },
      [&] {
        // Reading 0.866 as the exact fraction 866/1000 would quietly lose every edge.
        if (text.find('.') != std::string::npos) throw input_error("a decimal may be rounded");
        return parse_expression<wide_number>(text, parse_generator(field));
      });
}

/// Collects numbers, and drops each that equals an earlier one. All the numbers must be written
/// with the same generator, as unify() leaves them.
class distinct_numbers {
 public:
  void add(wide_number z) {
    const std::size_t hash = hash_of(z);
    const auto [first, last] = places_.equal_range(hash);
    if (std::any_of(first, last, [&](const auto& place) { return numbers_[place.second] == z; }))
      return;
    require_at_most(numbers_.size() + 1, limits::points, "the number of points");
    places_.emplace(hash, numbers_.size());
    numbers_.push_back(std::move(z));
  }

  std::vector<wide_number> take() && { return std::move(numbers_); }

 private:
  static std::size_t hash_of(const wide_number& z) {
    std::size_t hash = 0;
    for (const wide_number::term& t : z.terms()) {
      hash = 31 * hash + std::hash<double>{}(static_cast<double>(t.factor.approximate()));
      hash = 31 * (31 * hash + t.power) + static_cast<std::size_t>(t.radicand);
    }
    return hash;
  }

  std::vector<wide_number> numbers_;
  std::unordered_multimap<std::size_t, std::size_t> places_;  // from a hash to places in numbers_
};

}  // namespace detail

/// The set's input_graph, with its expressions already parsed, and its edges once they are counted.
struct point_set::data {
  using number = detail::wide_number;

  /// If the root of `squared_unit` is exact, the points are divided by it, so that the unit is 1.
  data(std::vector<number> given, number squared_unit, const std::vector<std::string>& distances)
      : unit_squared(std::move(squared_unit)) {
    if (const std::optional<number> unit = root_of(unit_squared); unit && *unit != 1) {
      for (number& z : given) z = z / *unit;
      unit_squared = 1;
    }
    given.push_back(unit_squared);
    unify(given);
    plane_points plane{.unit_squared = detail::wide_text(given.back()), .distances = distances};
    for (const number& z : given) {
      if (z.field() && plane.field.polynomial.empty()) plane.field = detail::field_of(z.field());
    }
    given.pop_back();
    const long double unit = std::sqrt(unit_squared.approximate().real());
    detail::distinct_numbers distinct;
    for (number& z : given) distinct.add(std::move(z));
    numbers = std::move(distinct).take();
    for (const number& z : numbers) {
      plane.positions.emplace_back(z.approximate() / unit);
      plane.expressions.push_back({detail::wide_text(z.real()), detail::wide_text(z.imag())});
    }
    input.content = std::move(plane);
  }

  static std::optional<number> root_of(const number& square) {
    try {
      return sqrt(square);
    } catch (const detail::inexact_number&) {
      return {};
    }
  }

  const plane_points& plane() const { return std::get<plane_points>(input.content); }

  point_set with(std::vector<number> others) const {
    return point_set(std::make_shared<data>(std::move(others), unit_squared, plane().distances));
  }

  /// Returns the points of this set and then those of `other`, all in the unit of this set.
  std::vector<number> followed_by(const data& other) const {
    if (plane().distances != other.plane().distances)
      throw input_error("the two sets of points count different distances");
    const std::optional<number> scale = root_of(unit_squared / other.unit_squared);
    if (!scale)
      throw input_error(
          "the units of the two sets of points differ by a nested root, which is not exact here");
    std::vector<number> both = numbers;
    for (const number& z : other.numbers) both.push_back(z * *scale);
    return both;
  }

  static std::shared_ptr<const data> of(const input_graph& given) {
    std::vector<number> all;
    if (const auto* points = std::get_if<graph>(&given.content)) {
      const detail::exact_basis& basis = points->lattice().internals().basis;
      for (const lattice_vector& p : points->points()) all.emplace_back(basis.combine(p));
      return std::make_shared<data>(std::move(all), number(basis.unit_squared),
                                    distances_of(given));
    }
    const auto* plane = std::get_if<plane_points>(&given.content);
    if (plane == nullptr || plane->expressions.size() != plane->positions.size())
      throw input_error("a set of points needs exact coordinates; embed can look for some");
    auto exact = detail::exact_points_of<detail::widest_fraction>(*plane);
    return std::make_shared<data>(std::move(exact.numbers), exact.unit_squared, plane->distances);
  }

  std::vector<number> numbers;
  number unit_squared;
  input_graph input;
  mutable std::once_flag counted;
  mutable abstract_graph edges;
};

point_set::point_set(const std::vector<std::string>& numbers) {
  std::vector<data::number> all;
  for (const std::string& text : numbers) all.push_back(detail::exact_number(text));
  data_ = std::make_shared<data>(std::move(all), 1, std::vector<std::string>{});
}
point_set::point_set(const graph& points) : data_(data::of({points})) {}
point_set::point_set(const input_graph& input) : data_(data::of(input)) {}

std::size_t point_set::size() const { return data_->numbers.size(); }
const input_graph& point_set::as_input() const { return data_->input; }
const std::vector<std::complex<double>>& point_set::plane() const {
  return data_->plane().positions;
}

const std::vector<edge>& point_set::edge_list() const {
  std::call_once(data_->counted, [&] {
    checked_graph found = size() == 0 ? checked_graph{} : check(as_input());
    if (found.numerical) throw input_error("the edges of these points cannot be counted exactly");
    data_->edges = std::move(found.edges);
  });
  return data_->edges.edges;
}

std::vector<std::array<std::string, 2>> point_set::exact() const {
  const std::optional<detail::algebraic> x = detail::parse_generator(data_->plane().field);
  const auto in_units = [&](const data::number& length) {
    std::string text = detail::standalone_text(length, x);
    if (data_->unit_squared == 1) return text;
    return fmt::format("({})/sqrt({})", text, detail::standalone_text(data_->unit_squared, x));
  };
  std::vector<std::array<std::string, 2>> texts;
  for (const data::number& z : data_->numbers)
    texts.push_back({in_units(z.real()), in_units(z.imag())});
  return texts;
}

std::string point_set::to_svg(const picture_options& options) const {
  return udg::to_svg(plane(), {size(), edge_list()}, options);
}

point_set point_set::operator+(const point_set& other) const {
  require_at_most(size() * other.size(), 4 * limits::points, "the number of pairs in a sum");
  std::vector<data::number> both = data_->followed_by(*other.data_);
  unify(both);
  // Most sums of lattice points are repeats, so repeats are dropped as they come.
  detail::distinct_numbers sums;
  for (std::size_t a = 0; a < size(); ++a) {
    for (std::size_t b = size(); b < both.size(); ++b) sums.add(both[a] + both[b]);
  }
  return data_->with(std::move(sums).take());
}

point_set point_set::operator|(const point_set& other) const {
  return data_->with(data_->followed_by(*other.data_));
}

point_set point_set::operator+(const std::string& number) const {
  const plane_points& own = data_->plane();
  return *this + point_set(std::make_shared<data>(
                     std::vector{detail::exact_number(number, own.field)}, 1, own.distances));
}

point_set point_set::operator*(const std::string& number) const {
  const data::number factor = detail::exact_number(number, data_->plane().field);
  std::vector<data::number> products = data_->numbers;
  for (data::number& z : products) z = z * factor;
  return data_->with(std::move(products));
}

point_set point_set::conjugate() const {
  std::vector<data::number> reflected = data_->numbers;
  for (data::number& z : reflected) z = conj(z);
  return data_->with(std::move(reflected));
}

point_set point_set::operator[](const std::vector<bool>& mask) const {
  if (mask.size() != size())
    throw input_error("the mask has {} entries, and there are {} points", mask.size(), size());
  std::vector<data::number> kept;
  for (std::size_t v = 0; v < size(); ++v) {
    if (mask[v]) kept.push_back(data_->numbers[v]);
  }
  return data_->with(std::move(kept));
}

point_set point_set::core(std::size_t k) const {
  const abstract_graph whole{size(), edge_list()};
  const auto lists = neighbour_lists(whole);
  std::vector<std::size_t> left = degrees(whole);
  std::vector<bool> stays(size(), true);
  std::vector<std::uint32_t> leaving;
  const auto review = [&](std::uint32_t v) {
    if (stays[v] && left[v] < k) leaving.push_back(v);
    stays[v] = left[v] >= k;
  };
  for (std::uint32_t v = 0; v < size(); ++v) review(v);
  for (std::size_t next = 0; next < leaving.size(); ++next) {
    for (const std::uint32_t w : lists[leaving[next]]) {
      --left[w];
      review(w);
    }
  }
  return (*this)[stays];
}

}  // namespace udg
