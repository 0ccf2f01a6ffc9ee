#pragma once

// How the library is compiled.

// An .ipp file defines what does not depend on a user's types. Its header includes it, unless a
// file of src/ has built it already. The compiled forms of io/ and run/ each need those below them.
#ifndef UDG_COMPILED
#undef UDG_COMPILED_IO
#endif
#ifndef UDG_COMPILED_IO
#undef UDG_COMPILED_RUN
#endif

#ifdef UDG_DETAIL_BUILDS_LIBRARY
#define UDG_DETAIL_ONCE
#else
#define UDG_DETAIL_ONCE inline
#endif

// These two enclose floats that steer a search. Fused multiplications would make its records depend
// on the processor and the flags.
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

// For the part of a kernel that gains nothing from wide vectors. The host compiles it once, and not
// into each copy of the kernel. Flattening keeps its speed from depending on the rest of the file.
#ifdef __CUDACC__
#define UDG_DETAIL_OUTLINED __host__ __device__
#else
#define UDG_DETAIL_OUTLINED [[gnu::noinline, gnu::flatten]]
#endif
