#include "udg/detail/order.hpp"

#include "support/catch.hpp"
#include "udg/random.hpp"

namespace udg::test {

TEST_CASE("sort_by sorts, and keeps equal keys in their order") {
  random_stream random(62);
  for (std::size_t count = 0; count < 70; ++count) {
    std::vector<std::pair<std::uint32_t, std::size_t>> values;
    for (std::size_t i = 0; i < count; ++i) values.emplace_back(random.below(8), i);
    auto expected = values;
    std::sort(expected.begin(), expected.end());
    detail::sort_by(values, [](const auto& value) { return value.first; });
    REQUIRE(values == expected);
  }
}

}  // namespace udg::test
