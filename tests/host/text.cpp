#include <cmath>
#include <string>
#include <vector>

#include "io/text/escape.hpp"
#include "io/text/numbers.hpp"
#include "support/catch.hpp"

namespace udg::test {

TEST_CASE("a decimal is read whole or not at all") {
  CHECK(detail::parse_decimal("+1.25e3") == 1250);
  CHECK(detail::parse_decimal("-.5") == -0.5);
  for (const char* text : {"", "1e", "1,5", "1 ", " 1", "++1", "0x10", "inf", "nan(1)"}) {
    INFO(text);
    CHECK(!detail::parse_decimal(text));
  }
}

TEST_CASE("a decimal beyond the range of a double becomes infinity or zero") {
  const std::string zeros(400, '0');
  CHECK(detail::parse_decimal("1e999") == HUGE_VAL);
  CHECK(detail::parse_decimal("-1e999") == -HUGE_VAL);
  CHECK(detail::parse_decimal("1" + zeros + "e-1") == HUGE_VAL);
  CHECK(detail::parse_decimal("1e1" + zeros) == HUGE_VAL);
  CHECK(detail::parse_decimal("1e-999") == 0);
  CHECK(detail::parse_decimal("0." + zeros + "1") == 0);
  CHECK(std::signbit(detail::parse_decimal("-1e-999").value()));
  CHECK(detail::parse_decimal("1e-320") == 1e-320);
}

TEST_CASE("the digits decide whether a decimal is whole") {
  CHECK(detail::parse_whole("-3.0") == -3);
  CHECK(detail::parse_whole("1.25e2") == 125);
  CHECK(detail::parse_whole("1200e-2") == 12);
  CHECK(detail::parse_whole("0e-5") == 0);
  for (const char* text : {"1.25e1", "1200e-3", "1.00000000000000000001", "1e-999"}) {
    INFO(text);
    CHECK(!detail::parse_whole(text));
  }
}

TEST_CASE("the cells that escape_csv writes are split again") {
  const std::vector<std::string> cells{"1", "", "a, b; c", "\"", "the \"best\"", ""};
  std::string line;
  for (const std::string& cell : cells) line += detail::escape_csv(cell) + ',';
  line.back() = '\r';
  CHECK(detail::split_csv_line(line) == cells);
}

}  // namespace udg::test
