#pragma once

// Compiles the hot kernels for each width of vector, and picks one when the program runs. Flags
// that already ask for AVX2, as -march=native does, or UDG_ONE_VECTOR_PATH, compile only one.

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

/// Each further copy of a kernel costs compile time, so a kernel asks for them.
template <class Kernel>
concept hot_kernel = Kernel::is_hot;

struct launch_shape {
  const void* kernel;
  std::size_t count;
  std::size_t teams;
  unsigned char* scratch = nullptr;
  std::size_t stride = 0;
  std::size_t fast_bytes = 0;  // for each team
};

/// Each `launch` is a launch_shape.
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
  // Only what is inlined gets the wider instructions, so none can leak into a shared function.
  // Flattening stops at some calls, so the way to a hot loop is marked UDG_INLINE.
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

// What nvcc compiles has one path, and must not choose for the host's kernels in the same program.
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

/// The instructions that kernels use on the host: "avx512", "avx2", "sse2", "neon" or "portable".
/// They are the best that the processor has, unless the variable UDG_VECTORS names others.
inline std::string_view vector_instructions() {
  static const std::string_view chosen = detail::choose_vectors();
  return chosen;
}

}  // namespace udg::inline UDG_DETAIL_BACKEND

namespace udg::detail::inline UDG_DETAIL_BACKEND {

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

/// What scratch memory is sized for. It is the same on every backend, so that results are, and so
/// that two backends in one program agree on it.
inline constexpr std::uint32_t least_masked_add_cost = 1;

}  // namespace udg::detail
