#include "udg/search/detail/core/hash_index.hpp"

#include <map>

#include "support/catch.hpp"
#include "udg/random.hpp"

namespace udg::test {

TEST_CASE("hash_index numbers hashes as a map does, also where they collide") {
  random_stream random(63);
  for (const std::size_t expected : {0, 1, 5, 1000}) {
    detail::hash_index index(expected);
    std::map<std::uint64_t, std::size_t> plain;
    for (int i = 0; i < 600; ++i) {
      // Half of the hashes want the last slot.
      const std::uint64_t hash = mix(random.below(200)) | (i % 2 == 0 ? 0xffff : 0);
      const auto [place, is_new] = plain.try_emplace(hash, plain.size());
      REQUIRE((index.insert(hash) == std::pair{place->second, is_new}));
      REQUIRE(index[place->second] == hash);
    }
    CHECK(index.size() == plain.size());
  }
}

}  // namespace udg::test
