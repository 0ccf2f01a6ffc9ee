#pragma once

#include "udg/lattice/detail/number_text.hpp"

#include <algorithm>
#include <functional>
#include <tuple>

#include "udg/lattice/detail/special_numbers.hpp"

namespace udg::detail {

inline std::string call_text(std::string name, const std::string& argument, notation style) {
  if (style == notation::plain) return name + '(' + argument + ')';
  name[0] = static_cast<char>(name[0] - 'a' + 'A');
  return name + '[' + argument + ']';
}

inline std::string power_text(const std::string& base, std::size_t power) {
  return power == 0 ? "" : power == 1 ? base : fmt::format("{}^{}", base, power);
}

/// Writes z as a sum of terms. rest(term) returns the text for the term's power of the generator
/// and for its factor i, if it has them. It may also change the term's rational factor.
inline std::string sum_text(const algebraic& z, notation style,
                            const std::function<std::string(algebraic::term&)>& rest) {
  std::vector<algebraic::term> terms = z.terms();
  std::ranges::sort(terms, {}, [](const algebraic::term& t) {
    return std::tuple(t.power, t.radicand < 0, std::abs(t.radicand));
  });
  std::string text;
  for (algebraic::term& t : terms) {
    const std::string last = rest(t);
    const std::int64_t size = std::abs(t.factor.numerator());
    const std::int64_t radicand = std::abs(t.radicand);
    if (size == 0) continue;
    std::string product;
    for (const std::string& next :
         {size == 1 ? "" : std::to_string(size), last,
          radicand == 1 ? "" : call_text("sqrt", std::to_string(radicand), style)})
      product += product.empty() || next.empty() ? next : '*' + next;
    if (t.factor.numerator() < 0) text += text.empty() ? "-" : " - ";
    if (t.factor.numerator() > 0 && !text.empty()) text += " + ";
    text += product.empty() ? "1" : product;
    if (t.factor.denominator() != 1) text += fmt::format("/{}", t.factor.denominator());
  }
  return text.empty() ? "0" : text;
}

inline std::string polynomial_text(const algebraic& z, const std::string& variable) {
  return sum_text(z, notation::plain, [&](const algebraic::term& t) {
    const char* imaginary = t.power == 0 ? "i" : "i*";
    return (t.radicand < 0 ? imaginary : "") + power_text(variable, t.power);
  });
}

UDG_DETAIL_ONCE std::string to_text(const algebraic& z) {
  const std::int64_t order = z.field() ? z.field()->order : 0;
  return polynomial_text(z, order == 0 ? "x" : fmt::format("zeta({})", order));
}

UDG_DETAIL_ONCE number_field field_of(const shared_generator& x) {
  if (!x || x->order != 0) return {};
  return {to_text(value_at(x->polynomial, unknown())), std::complex<double>(x->root)};
}

/// Writes a real element of ℚ(x) as a root of its minimal polynomial. Only real roots are written
/// so, because SymPy and Mathematica both put those in rising order.
inline std::string real_root_text(const algebraic& z, notation style) {
  const algebraic polynomial = minimal_polynomial(z);
  const long double value = z.approximate().real();
  if (polynomial.terms().back().power <= 2) return real_text(root_near(polynomial, value), style);
  const std::vector<long double> roots = real_roots(polynomial);
  std::size_t place = 0;
  while (place + 1 < roots.size() && roots[place] + roots[place + 1] < 2 * value) ++place;
  return style == notation::plain
             ? fmt::format("CRootOf({}, {})", polynomial_text(polynomial, "x"), place)
             : fmt::format("Root[{} &, {}]", polynomial_text(polynomial, "#1"), place + 1);
}

inline std::string generator_text(const shared_generator& field, notation style) {
  // Every point of a graph needs the same text, so the last one is cached.
  thread_local std::tuple<shared_generator, notation, std::string> last;
  auto& [known, known_style, text] = last;
  if (known == field && known_style == style) return text;
  const algebraic x = algebraic::power_of(field, 1);
  const algebraic height = conj(x) - x;
  last = {field, style,
          x.is_real() ? real_root_text(x, style)
                      : fmt::format("(({} {} I*{})/2)", real_root_text(x + conj(x), style),
                                    field->root.imag() > 0 ? '+' : '-',
                                    call_text("sqrt", real_root_text(height * conj(height), style),
                                              style))};
  return text;
}

UDG_DETAIL_ONCE std::string real_text(const algebraic& z, notation style) {
  const shared_generator& x = z.field();
  // z is real, so the imaginary parts of its terms cancel, and only their real parts are written.
  return sum_text(z, style, [&](algebraic::term& t) -> std::string {
    const bool turned = t.radicand < 0;
    if (turned) t.factor = t.factor * (t.power == 0 ? 0 : -1);
    if (t.power == 0) return "";
    if (x->order != 0) {
      const algebraic angle = pi() * algebraic(rational(2 * t.power, x->order), 1);
      const std::string name = style == notation::plain ? "pi" : "Pi";
      return call_text(turned ? "sin" : "cos", polynomial_text(angle, name), style);
    }
    const std::string power = power_text(generator_text(x, style), t.power);
    return x->root.imag() == 0 ? power : call_text(turned ? "im" : "re", power, style);
  });
}

}  // namespace udg::detail
