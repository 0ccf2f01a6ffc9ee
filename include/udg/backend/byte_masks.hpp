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
};
#endif

struct byte_masks {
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
