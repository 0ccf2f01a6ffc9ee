#pragma once

// Chooses the vector instructions that kernels use on the host. On x86-64, the busiest kernels are
// compiled for SSE2, AVX2 and AVX-512, and one version is picked when the program runs. Only one
// version is compiled if UDG_ONE_VECTOR_PATH is defined, or if the compiler's flags already ask for
// AVX2, as -march=native usually does.

#include <cstddef>
#include <cstdlib>
#include <string_view>

#include "udg/backend/detail/buffer.hpp"
#include "udg/backend/team.hpp"
#include "udg/error.hpp"
#include "udg/messages.hpp"

#if defined(UDG_DETAIL_X86_VECTORS) && !defined(__AVX2__) && !defined(UDG_ONE_VECTOR_PATH)
#define UDG_DETAIL_VECTOR_CHOICE 1
#endif

namespace udg::detail {

/// A kernel whose static member `is_hot` is true. It is compiled for each set of vector
/// instructions. Other kernels are compiled once, to save compile time.
/// Models: sliced_kernel, and the busiest kernels in search/detail.
template <class Kernel>
concept hot_kernel = Kernel::is_hot;

/// The arguments of one launch, without the kernel's type.
struct launch_shape {
  const void* kernel;
  std::size_t count;  // the number of items
  std::size_t teams;
  unsigned char* scratch = nullptr;
  std::size_t stride = 0;      // bytes from one team's scratch memory to the next team's
  std::size_t fast_bytes = 0;  // the fast memory of each team, which is shared memory on a GPU
};

/// The functions by which one thread runs a kernel on the items from `first` up to `end`. Their
/// argument `launch` points to a launch_shape.
template <class Kernel>
struct host_launch {
  template <class Masks>
  [[gnu::always_inline]] static void run_with(const void* launch, std::size_t first,
                                              std::size_t end, std::size_t team) {
    const launch_shape& shape = *static_cast<const launch_shape*>(launch);
    const Kernel local = *static_cast<const Kernel*>(shape.kernel);
    for (std::size_t item = first; item < end; ++item)
      local(thread_team<Masks>{}, item, arena(shape.scratch + team * shape.stride));
  }

  static void run(const void* launch, std::size_t first, std::size_t end, std::size_t team) {
    run_with<byte_masks>(launch, first, end, team);
  }

#ifdef UDG_DETAIL_VECTOR_CHOICE
  // Only the code that is inlined here gets the wider instructions, so they cannot leak into a
  // function that other processors run too. gnu::flatten does not inline every call, so each
  // function on the way to a hot loop is marked UDG_INLINE.
  [[UDG_DETAIL_AVX2, gnu::flatten]] static void run_avx2(const void* launch, std::size_t first,
                                                         std::size_t end, std::size_t team) {
    run_with<avx2_masks>(launch, first, end, team);
  }

  [[UDG_DETAIL_AVX512, gnu::flatten]] static void run_avx512(const void* launch, std::size_t first,
                                                             std::size_t end, std::size_t team) {
    run_with<avx512_masks>(launch, first, end, team);
  }
#endif
};

// Code that nvcc compiles has only one version of each kernel. This namespace keeps its choice
// apart from that of the host's kernels in the same program.
inline namespace UDG_DETAIL_BACKEND {

[[gnu::cold, gnu::noinline]] inline std::string_view choose_vectors() {
#ifdef UDG_DETAIL_VECTOR_CHOICE
  const std::string_view usable[] = {avx512_masks::runs_here() ? avx512_masks::name : "",
                                     avx2_masks::runs_here() ? avx2_masks::name : "",
                                     byte_masks::name};
#else
  const std::string_view usable[] = {byte_masks::name};
#endif
  const char* const variable = std::getenv("UDG_VECTORS");
  const std::string_view asked = variable == nullptr ? "" : variable;
  for (const std::string_view name : usable) {
    if (!name.empty() && (asked.empty() || name == asked)) return name;
  }
  throw input_error("UDG_VECTORS asks for {}, which this build or this processor does not have",
                    quote_input(asked));
}

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg::detail

namespace udg::inline UDG_DETAIL_BACKEND {

/// The vector instructions that kernels use on the host: "avx512", "avx2", "sse2", "neon" or
/// "portable". They are the best that the build and the processor support, unless the environment
/// variable UDG_VECTORS names others.
inline std::string_view vector_instructions() {
  static const std::string_view chosen = detail::choose_vectors();
  return chosen;
}

}  // namespace udg::inline UDG_DETAIL_BACKEND

namespace udg::detail::inline UDG_DETAIL_BACKEND {

/// The version of the kernel for the instructions that vector_instructions() has chosen.
template <class Kernel>
auto runner_for() {
#ifdef UDG_DETAIL_VECTOR_CHOICE
  if constexpr (hot_kernel<Kernel>) {
    if (vector_instructions() == avx512_masks::name) return &host_launch<Kernel>::run_avx512;
    if (vector_instructions() == avx2_masks::name) return &host_launch<Kernel>::run_avx2;
  }
#endif
  return &host_launch<Kernel>::run;
}

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND

namespace udg::detail {

/// A lower bound on every team's masked_add_cost, by which scratch memory is sized. It is the same
/// on every backend, so that the results are too, and so that two backends in one program agree.
inline constexpr std::uint32_t least_masked_add_cost = 1;

}  // namespace udg::detail
