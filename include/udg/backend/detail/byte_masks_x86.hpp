#pragma once

// The members of portable_masks for x86-64. Each names the instructions that it needs, and passes
// no vector to its caller, so that it compiles whatever the flags are.

#ifdef __x86_64__

#include <immintrin.h>

#include <cstdint>
#include <string_view>

#define UDG_DETAIL_AVX2 gnu::target("avx2,bmi,bmi2,popcnt,prfchw")
#define UDG_DETAIL_AVX512 \
  gnu::target("avx512f,avx512bw,avx512dq,avx512vl,avx2,bmi,bmi2,popcnt,prfchw")

namespace udg::detail {

struct sse2_masks {
  static constexpr std::string_view name = "sse2";
  static constexpr std::uint32_t masked_add_cost = 8;

  static std::uint64_t at_least(const std::uint8_t* bytes, std::uint8_t bar) {
    std::uint64_t mask = 0;
    for (int i = 0; i < 64; i += 16) mask |= ordered(spread(bar), load(bytes + i)) << i;
    return mask;
  }

  static std::uint64_t at_least(const std::uint8_t* bytes, const std::uint8_t* noise,
                                std::uint8_t bar) {
    std::uint64_t mask = 0;
    for (int i = 0; i < 64; i += 16)
      mask |= ordered(spread(bar), _mm_adds_epu8(load(bytes + i), load(noise + i))) << i;
    return mask;
  }

  static std::uint64_t at_most(const std::uint8_t* bytes, const std::uint8_t* noise,
                               std::uint8_t bar) {
    std::uint64_t mask = 0;
    for (int i = 0; i < 64; i += 16)
      mask |= ordered(_mm_subs_epu8(load(bytes + i), load(noise + i)), spread(bar)) << i;
    return mask;
  }

  static void add_masked(std::uint8_t* bytes, std::uint64_t up, std::uint64_t down) {
    for (int i = 0; i < 64; i += 16) {
      const __m128i raised = _mm_sub_epi8(load(bytes + i), expand(up >> i));
      _mm_storeu_si128(reinterpret_cast<__m128i*>(bytes + i),
                       _mm_add_epi8(raised, expand(down >> i)));
    }
  }

 private:
  static __m128i load(const std::uint8_t* bytes) {
    return _mm_loadu_si128(reinterpret_cast<const __m128i*>(bytes));
  }
  static __m128i spread(std::uint8_t x) { return _mm_set1_epi8(static_cast<char>(x)); }
  /// A bit for each byte with a ≤ b.
  static std::uint64_t ordered(__m128i a, __m128i b) {
    return static_cast<std::uint32_t>(
        _mm_movemask_epi8(_mm_cmpeq_epi8(_mm_subs_epu8(a, b), spread(0))));
  }
  /// −1 in each byte whose bit is set.
  static __m128i expand(std::uint16_t mask) {
    constexpr std::uint64_t ones = 0x0101010101010101;
    const __m128i bits = _mm_set1_epi64x(static_cast<std::int64_t>(0x8040201008040201));
    const __m128i copies = _mm_set_epi64x(static_cast<std::int64_t>((mask >> 8) * ones),
                                          static_cast<std::int64_t>((mask & 255) * ones));
    return _mm_cmpeq_epi8(_mm_and_si128(copies, bits), bits);
  }
};

struct avx2_masks {
  static constexpr std::string_view name = "avx2";
  static constexpr std::uint32_t masked_add_cost = 4;

  static bool runs_here() {
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
  }

  [[UDG_DETAIL_AVX2]] static std::uint64_t at_least(const std::uint8_t* bytes, std::uint8_t bar) {
    return ordered(spread(bar), load(bytes)) | ordered(spread(bar), load(bytes + 32)) << 32;
  }

  [[UDG_DETAIL_AVX2]] static std::uint64_t at_least(const std::uint8_t* bytes,
                                                    const std::uint8_t* noise, std::uint8_t bar) {
    return ordered(spread(bar), _mm256_adds_epu8(load(bytes), load(noise))) |
           ordered(spread(bar), _mm256_adds_epu8(load(bytes + 32), load(noise + 32))) << 32;
  }

  [[UDG_DETAIL_AVX2]] static std::uint64_t at_most(const std::uint8_t* bytes,
                                                   const std::uint8_t* noise, std::uint8_t bar) {
    return ordered(_mm256_subs_epu8(load(bytes), load(noise)), spread(bar)) |
           ordered(_mm256_subs_epu8(load(bytes + 32), load(noise + 32)), spread(bar)) << 32;
  }

  [[UDG_DETAIL_AVX2]] static void add_masked(std::uint8_t* bytes, std::uint64_t up,
                                             std::uint64_t down) {
    for (int i = 0; i < 64; i += 32) {
      const __m256i raised = _mm256_sub_epi8(load(bytes + i), expand(up >> i));
      _mm256_storeu_si256(reinterpret_cast<__m256i*>(bytes + i),
                          _mm256_add_epi8(raised, expand(down >> i)));
    }
  }

 private:
  [[UDG_DETAIL_AVX2]] static __m256i load(const std::uint8_t* bytes) {
    return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(bytes));
  }
  [[UDG_DETAIL_AVX2]] static __m256i spread(std::uint8_t x) {
    return _mm256_set1_epi8(static_cast<char>(x));
  }
  [[UDG_DETAIL_AVX2]] static std::uint64_t ordered(__m256i a, __m256i b) {
    return static_cast<std::uint32_t>(
        _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_subs_epu8(a, b), spread(0))));
  }
  [[UDG_DETAIL_AVX2]] static __m256i expand(std::uint32_t mask) {
    constexpr std::int64_t ones = 0x0101010101010101;
    const __m256i bits = _mm256_set1_epi64x(static_cast<std::int64_t>(0x8040201008040201));
    const __m256i copies = _mm256_shuffle_epi8(_mm256_set1_epi32(static_cast<int>(mask)),
                                               _mm256_setr_epi64x(0, ones, 2 * ones, 3 * ones));
    return _mm256_cmpeq_epi8(_mm256_and_si256(copies, bits), bits);
  }
};

struct avx512_masks {
  static constexpr std::string_view name = "avx512";
  static constexpr std::uint32_t masked_add_cost = 1;

  static bool runs_here() {
    return avx2_masks::runs_here() && __builtin_cpu_supports("avx512bw") &&
           __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
  }

  [[UDG_DETAIL_AVX512]] static std::uint64_t at_least(const std::uint8_t* bytes, std::uint8_t bar) {
    return _mm512_cmple_epu8_mask(spread(bar), _mm512_loadu_si512(bytes));
  }

  [[UDG_DETAIL_AVX512]] static std::uint64_t at_least(const std::uint8_t* bytes,
                                                      const std::uint8_t* noise, std::uint8_t bar) {
    return _mm512_cmple_epu8_mask(
        spread(bar), _mm512_adds_epu8(_mm512_loadu_si512(bytes), _mm512_loadu_si512(noise)));
  }

  [[UDG_DETAIL_AVX512]] static std::uint64_t at_most(const std::uint8_t* bytes,
                                                     const std::uint8_t* noise, std::uint8_t bar) {
    return _mm512_cmple_epu8_mask(
        _mm512_subs_epu8(_mm512_loadu_si512(bytes), _mm512_loadu_si512(noise)), spread(bar));
  }

  [[UDG_DETAIL_AVX512]] static void add_masked(std::uint8_t* bytes, std::uint64_t up,
                                               std::uint64_t down) {
    const __m512i before = _mm512_loadu_si512(bytes);
    const __m512i raised = _mm512_mask_add_epi8(before, up, before, spread(1));
    _mm512_storeu_si512(bytes, _mm512_mask_sub_epi8(raised, down, raised, spread(1)));
  }

 private:
  [[UDG_DETAIL_AVX512]] static __m512i spread(std::uint8_t x) {
    return _mm512_set1_epi8(static_cast<char>(x));
  }
};

}  // namespace udg::detail

#endif
