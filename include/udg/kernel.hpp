#pragma once

/// Marks a function that kernels call, so that it is compiled for the host and for the device.
#ifdef __CUDACC__
#define UDG_KERNEL __host__ __device__
#define UDG_INLINE __host__ __device__ __forceinline__
#else
#define UDG_KERNEL
#define UDG_INLINE [[gnu::always_inline]] inline
#endif
