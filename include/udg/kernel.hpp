#pragma once

/// Marks a function that kernels call, so that it is compiled for the host and for the device.
#ifdef __CUDACC__
#define UDG_KERNEL __host__ __device__
#define UDG_INLINE __host__ __device__ __forceinline__
#else
#define UDG_KERNEL
#define UDG_INLINE [[gnu::always_inline]] inline
#endif

// GCC would unroll a short loop before its vectorizer sees it.
#if defined(__GNUC__) && !defined(__clang__) && !defined(__CUDACC__)
#define UDG_DETAIL_VECTOR_LOOP _Pragma("GCC unroll 1")
#else
#define UDG_DETAIL_VECTOR_LOOP
#endif
