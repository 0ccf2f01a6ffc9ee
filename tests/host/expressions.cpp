#include <complex>
#include <string>

#include "support/catch.hpp"
#include "udg/lattice/detail/expression.hpp"
#include "udg/lattice/detail/number_text.hpp"
#include "udg/random.hpp"

namespace udg::test {
namespace {

detail::algebraic exact(const std::string& text) {
  return detail::parse_expression<detail::algebraic>(text);
}

std::string random_expression(random_stream& random, int depth) {
  if (depth == 0)
    return random.percent(50) ? std::to_string(1 + random.below(5))
                              : fmt::format("sqrt({})", static_cast<int>(random.below(12)) - 3);
  const std::string left = random_expression(random, depth - 1);
  const std::string right = random_expression(random, depth - 1);
  return fmt::format("({} {} {})", left, "+-*/"[random.below(4)], right);
}

}  // namespace

TEST_CASE("square roots simplify exactly, in either notation") {
  CHECK(exact("sqrt(12)") == exact("2 Sqrt[3]"));
  CHECK(exact("Sqrt[11/3]") == exact("sqrt(33)/3"));
  CHECK(exact("1/(sqrt(2)+sqrt(3))") == exact("sqrt(3)-sqrt(2)"));
  CHECK(exact("sqrt(-2)*sqrt(-6)") == exact("-2*3^(1/2)"));
  CHECK(exact("-2^2") == exact("-4"));
  CHECK(exact("1.25e1") == exact("25/2"));
  CHECK(exact("1234567890123") == detail::algebraic(1234567890123));
  CHECK(exact("sqrt(999983*999983)") == exact("999983"));
  CHECK(exact("sqrt(2)") != exact("1.41421356237"));
}

TEST_CASE("exact arithmetic agrees with floating point, and reads its own text") {
  random_stream random(3);
  int compared = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const std::string text = random_expression(random, 2);
    if (fails_with<input_error>([&] { exact(text); }, "division by zero")) continue;
    INFO(text);
    const detail::algebraic value = exact(text);
    CHECK(std::abs(value.approximate() -
                   detail::parse_expression<std::complex<long double>>(text)) < 1e-9L);
    CHECK(exact(to_text(value)) == value);
    CHECK(exact(real_text(value.imag(), detail::notation::mathematica)) == value.imag());
    ++compared;
  }
  CHECK(compared > 200);
}

TEST_CASE("bad expressions are refused with the cause") {
  CHECK(fails_with<input_error>([] { exact("1 + "); }, "expected a number at character 5"));
  CHECK(fails_with<input_error>([] { exact("sqrt(2]"); }, "expected \")\""));
  CHECK(fails_with<input_error>([] { exact("1/(2-2)"); }, "division by zero"));
  CHECK(fails_with<limit_error>([] { exact(std::string(500, '(') + "1"); }, "depth"));
  CHECK(fails_with<limit_error>([] { exact(std::string(500, '-') + "1"); }, "depth"));
  CHECK(fails_with<limit_error>([] { exact("10^30"); }, "overflows"));
  CHECK(fails_with<limit_error>([] { exact("(1^100)^100"); }, "power"));
  CHECK(fails_with<limit_error>([] { exact("sqrt(10^13)"); }, "square root"));
}

}  // namespace udg::test
