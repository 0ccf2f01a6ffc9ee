#pragma once

// Comparisons of 64 bytes at once: bit i of the result answers for byte i.
// Define UDG_PORTABLE to use no vector intrinsics.

#include <cstdint>
#include <cstring>

#if !defined(UDG_PORTABLE) && !defined(__CUDACC__) && defined(__SSE2__)
#include <immintrin.h>
#define UDG_DETAIL_X86_VECTORS 1
#endif

namespace udg::detail {

/// The portable twin, in plain loops that a compiler may still vectorize.
struct portable_masks {
  /// Roughly how many single-byte updates one add_masked() costs.
  static constexpr std::uint32_t masked_add_cost = 64;
  static std::uint64_t at_least(const std::uint8_t* bytes, std::uint8_t bar) {
    return gather([&](int i) { return bytes[i] >= bar; });
  }

  /// bytes + noise ≥ bar
  static std::uint64_t at_least(const std::uint8_t* bytes, const std::uint8_t* noise,
                                std::uint8_t bar) {
    return gather([&](int i) { return bytes[i] + noise[i] >= bar; });
  }

  /// bytes − noise ≤ bar
  static std::uint64_t at_most(const std::uint8_t* bytes, const std::uint8_t* noise,
                               std::uint8_t bar) {
    return gather([&](int i) { return bytes[i] - noise[i] <= bar; });
  }

  /// Adds 1 to each byte whose bit is set in `up`, and takes 1 from each in `down`.
  static void add_masked(std::uint8_t* bytes, std::uint64_t up, std::uint64_t down) {
    for (int i = 0; i < 64; ++i) bytes[i] += (up >> i & 1) - (down >> i & 1);
  }

 private:
  template <class Test>
  static std::uint64_t gather(Test test) {
    std::uint8_t flags[64];
    for (int i = 0; i < 64; ++i) flags[i] = test(i);
    std::uint64_t mask = 0;
    for (int word = 0; word < 8; ++word) {
      std::uint64_t eight = 0;
      for (int i = 0; i < 8; ++i) eight |= std::uint64_t{flags[8 * word + i]} << 8 * i;
      // The product moves bit 8i to bit 56 + i.
      mask |= (eight * 0x0102040810204080 >> 56) << 8 * word;
    }
    return mask;
  }
};

#ifdef UDG_DETAIL_X86_VECTORS

#ifdef __AVX512BW__
struct widest_bytes {
  using vector = __m512i;
  static vector spread(std::uint8_t x) { return _mm512_set1_epi8(static_cast<char>(x)); }
  static vector add(vector a, vector b) { return _mm512_adds_epu8(a, b); }
  static vector subtract(vector a, vector b) { return _mm512_subs_epu8(a, b); }
  static std::uint64_t at_most(vector a, vector b) { return _mm512_cmple_epu8_mask(a, b); }
  static vector step(vector a, std::uint64_t up, std::uint64_t down) {
    a = _mm512_mask_add_epi8(a, up, a, spread(1));
    return _mm512_mask_sub_epi8(a, down, a, spread(1));
  }
};
#elif defined(__AVX2__)
struct widest_bytes {
  using vector = __m256i;
  static vector spread(std::uint8_t x) { return _mm256_set1_epi8(static_cast<char>(x)); }
  static vector add(vector a, vector b) { return _mm256_adds_epu8(a, b); }
  static vector subtract(vector a, vector b) { return _mm256_subs_epu8(a, b); }
  static std::uint32_t at_most(vector a, vector b) {
    return _mm256_movemask_epi8(_mm256_cmpeq_epi8(subtract(a, b), spread(0)));
  }
  /// −1 in each byte whose bit is set.
  static vector expand(std::uint32_t mask) {
    constexpr std::int64_t ones = 0x0101010101010101;
    const vector bits = _mm256_set1_epi64x(static_cast<std::int64_t>(0x8040201008040201));
    const vector copies = _mm256_shuffle_epi8(_mm256_set1_epi32(static_cast<int>(mask)),
                                              _mm256_setr_epi64x(0, ones, 2 * ones, 3 * ones));
    return _mm256_cmpeq_epi8(_mm256_and_si256(copies, bits), bits);
  }
  static vector step(vector a, std::uint32_t up, std::uint32_t down) {
    return _mm256_add_epi8(_mm256_sub_epi8(a, expand(up)), expand(down));
  }
};
#else
struct widest_bytes {
  using vector = __m128i;
  static vector spread(std::uint8_t x) { return _mm_set1_epi8(static_cast<char>(x)); }
  static vector add(vector a, vector b) { return _mm_adds_epu8(a, b); }
  static vector subtract(vector a, vector b) { return _mm_subs_epu8(a, b); }
  static std::uint32_t at_most(vector a, vector b) {
    return _mm_movemask_epi8(_mm_cmpeq_epi8(subtract(a, b), spread(0)));
  }
  /// −1 in each byte whose bit is set.
  static vector expand(std::uint16_t mask) {
    constexpr std::uint64_t ones = 0x0101010101010101;
    const vector bits = _mm_set1_epi64x(static_cast<std::int64_t>(0x8040201008040201));
    const vector copies = _mm_set_epi64x(static_cast<std::int64_t>((mask >> 8) * ones),
                                         static_cast<std::int64_t>((mask & 255) * ones));
    return _mm_cmpeq_epi8(_mm_and_si128(copies, bits), bits);
  }
  static vector step(vector a, std::uint16_t up, std::uint16_t down) {
    return _mm_add_epi8(_mm_sub_epi8(a, expand(up)), expand(down));
  }
};
#endif

struct byte_masks {
  static constexpr std::uint32_t masked_add_cost =
      64 / sizeof(widest_bytes::vector) * (sizeof(widest_bytes::vector) < 64 ? 2 : 1);
  static std::uint64_t at_least(const std::uint8_t* bytes, std::uint8_t bar) {
    return gather([&](int i) { return wide::at_most(wide::spread(bar), load(bytes + i)); });
  }

  static std::uint64_t at_least(const std::uint8_t* bytes, const std::uint8_t* noise,
                                std::uint8_t bar) {
    return gather([&](int i) {
      return wide::at_most(wide::spread(bar), wide::add(load(bytes + i), load(noise + i)));
    });
  }

  static std::uint64_t at_most(const std::uint8_t* bytes, const std::uint8_t* noise,
                               std::uint8_t bar) {
    return gather([&](int i) {
      return wide::at_most(wide::subtract(load(bytes + i), load(noise + i)), wide::spread(bar));
    });
  }

  static void add_masked(std::uint8_t* bytes, std::uint64_t up, std::uint64_t down) {
    for (int i = 0; i < 64; i += sizeof(wide::vector)) {
      const wide::vector stepped = wide::step(load(bytes + i), up >> i, down >> i);
      std::memcpy(bytes + i, &stepped, sizeof stepped);
    }
  }

 private:
  using wide = widest_bytes;

  static wide::vector load(const std::uint8_t* bytes) {
    wide::vector value;
    std::memcpy(&value, bytes, sizeof value);
    return value;
  }

  template <class Test>
  static std::uint64_t gather(Test test) {
    std::uint64_t mask = 0;
    for (int i = 0; i < 64; i += sizeof(wide::vector)) mask |= std::uint64_t{test(i)} << i;
    return mask;
  }
};

#else
using byte_masks = portable_masks;
#endif

}  // namespace udg::detail
