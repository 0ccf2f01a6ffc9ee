#include <array>

#include "support/catch.hpp"
#include "udg/backend/detail/byte_masks.hpp"
#include "udg/random.hpp"

namespace udg::test {

template <class Masks>
void compare_with_portable_twin() {
  INFO(Masks::name);
  random_stream random(40);
  for (int trial = 0; trial < 2000; ++trial) {
    std::array<std::uint8_t, 64> bytes{};
    std::array<std::uint8_t, 64> noise{};
    const std::uint32_t range = trial % 2 == 0 ? 8 : 256;
    for (std::uint8_t& byte : bytes) byte = random.below(range);
    for (std::uint8_t& byte : noise) byte = random.below(range);
    const std::uint8_t bar = random.below(range);
    REQUIRE(Masks::at_least(bytes.data(), bar) ==
            detail::portable_masks::at_least(bytes.data(), bar));
    REQUIRE(Masks::at_least(bytes.data(), noise.data(), bar) ==
            detail::portable_masks::at_least(bytes.data(), noise.data(), bar));
    REQUIRE(Masks::at_most(bytes.data(), noise.data(), bar) ==
            detail::portable_masks::at_most(bytes.data(), noise.data(), bar));
    const std::size_t one = random.below(64);
    REQUIRE((detail::portable_masks::at_least(bytes.data(), bar) >> one & 1) ==
            (bytes[one] >= bar ? 1 : 0));

    const std::uint64_t up = random.next();
    const std::uint64_t down = random.next();
    std::array<std::uint8_t, 64> twin = bytes;
    Masks::add_masked(bytes.data(), up, down);
    detail::portable_masks::add_masked(twin.data(), up, down);
    REQUIRE(bytes == twin);
  }
}

TEST_CASE("vector instructions agree with their portable twin") {
  compare_with_portable_twin<detail::byte_masks>();
#ifdef UDG_DETAIL_X86_VECTORS
  if (detail::avx2_masks::runs_here()) compare_with_portable_twin<detail::avx2_masks>();
  if (detail::avx512_masks::runs_here()) compare_with_portable_twin<detail::avx512_masks>();
#endif
}

}  // namespace udg::test
