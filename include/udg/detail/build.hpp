#pragma once

// What keeps builds short.

// An .ipp file defines what does not depend on a user's types. Its header includes it, unless the
// target udg::compiled has built it already.
#ifdef UDG_COMPILED
#define UDG_DETAIL_ONCE
#else
#define UDG_DETAIL_ONCE inline
#endif

// These two enclose code that sets up and steers, but has no hot loop. GCC optimizes it for size,
// which is quicker. Nor are its multiplications fused, which would make records depend on the
// flags.
#if defined(__CUDACC__) || !defined(__GNUC__) || !defined(__OPTIMIZE__)
#define UDG_DETAIL_BEGIN_HOST_CODE
#define UDG_DETAIL_END_HOST_CODE
#elif defined(__clang__)
#define UDG_DETAIL_BEGIN_HOST_CODE _Pragma("STDC FP_CONTRACT OFF")
#define UDG_DETAIL_END_HOST_CODE _Pragma("STDC FP_CONTRACT DEFAULT")
#else
#define UDG_DETAIL_BEGIN_HOST_CODE \
  _Pragma("GCC push_options") _Pragma("GCC optimize(\"Os\", \"fp-contract=off\")")
#define UDG_DETAIL_END_HOST_CODE _Pragma("GCC pop_options")
#endif

// For the part of a kernel that gains nothing from wide vectors. The host compiles it once, and not
// into each copy of the kernel.
#ifdef __CUDACC__
#define UDG_DETAIL_OUTLINED __host__ __device__
#else
#define UDG_DETAIL_OUTLINED [[gnu::noinline]]
#endif
