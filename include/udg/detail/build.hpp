#pragma once

// How the library is compiled.

// An .ipp file holds the definitions that do not depend on a user's types, each marked with
// UDG_DETAIL_ONCE. Its header includes it, unless UDG_COMPILED is defined. Then src/host.cpp or
// src/kernels.cpp has built those definitions once for the whole program.
#ifdef UDG_DETAIL_BUILDS_LIBRARY
#define UDG_DETAIL_ONCE
#else
#define UDG_DETAIL_ONCE inline
#endif

// These two macros enclose arithmetic in floats that steers a search. Fused multiplications there
// would make the records depend on the processor and on the compiler's flags.
#if defined(__CUDACC__) || !defined(__GNUC__) || !(defined(__FP_FAST_FMA) || defined(__clang__))
#define UDG_DETAIL_BEGIN_UNFUSED
#define UDG_DETAIL_END_UNFUSED
#elif defined(__clang__)
#define UDG_DETAIL_BEGIN_UNFUSED _Pragma("STDC FP_CONTRACT OFF")
#define UDG_DETAIL_END_UNFUSED _Pragma("STDC FP_CONTRACT DEFAULT")
#else
#define UDG_DETAIL_BEGIN_UNFUSED \
  _Pragma("GCC push_options") _Pragma("GCC optimize(\"fp-contract=off\")")
#define UDG_DETAIL_END_UNFUSED _Pragma("GCC pop_options")
#endif

// Marks a part of a kernel that gains nothing from wide vectors. The host compiles that part once,
// and not into the kernel's copy for each instruction set. Flattening keeps its speed independent
// of the rest of the file.
#ifdef __CUDACC__
#define UDG_DETAIL_OUTLINED __host__ __device__
#else
#define UDG_DETAIL_OUTLINED [[gnu::noinline, gnu::flatten]]
#endif
