#pragma once

// Macros for code that runs in kernels. A kernel is a function that the backend runs in parallel,
// on the host's threads or on a GPU.

/// UDG_KERNEL marks a function that kernels call, so that it is compiled both for the host and for
/// the GPU. UDG_INLINE does the same, and also forces the compiler to inline the function.
#ifdef __CUDACC__
#define UDG_KERNEL __host__ __device__
#define UDG_INLINE __host__ __device__ __forceinline__
#else
#define UDG_KERNEL
#define UDG_INLINE [[gnu::always_inline]] inline
#endif

// Marks a short loop that should be vectorized. GCC would otherwise unroll the loop before its
// vectorizer sees it.
#if defined(__GNUC__) && !defined(__clang__) && !defined(__CUDACC__)
#define UDG_DETAIL_VECTOR_LOOP _Pragma("GCC unroll 1")
#else
#define UDG_DETAIL_VECTOR_LOOP
#endif
