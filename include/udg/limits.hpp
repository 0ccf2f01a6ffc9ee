#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "udg/error.hpp"

/// Bounds on input. docs/limits.md explains each; later releases may raise them.
namespace udg::limits {

inline constexpr std::size_t rank = 8;
inline constexpr std::size_t field_degree = 32;
inline constexpr std::size_t unit_vectors = 250;
inline constexpr std::uint64_t unit_box = 50'000'000;
inline constexpr std::size_t search_vertices = 2'000'000;
inline constexpr std::size_t search_sizes = 100'000;
inline constexpr std::size_t beam_vertices = 10'000;
inline constexpr std::size_t constrained_vertices = 10'000;
inline constexpr std::size_t classified_vertices = 10'000;
inline constexpr std::size_t climb_vertices = 2000;
inline constexpr std::size_t assessed_graphs = 50'000'000;
inline constexpr std::size_t proof_vertices = 56;
inline constexpr std::size_t proof_symmetries = 20'000;
inline constexpr std::int64_t popular_norm = 100'000'000;
inline constexpr std::size_t points = 2'000'000;
inline constexpr std::size_t edges = 250'000'000;
inline constexpr std::size_t width = 1'000'000;
inline constexpr std::size_t batch = 65'536;
inline constexpr std::size_t threads = 1024;
inline constexpr std::int64_t coordinate = 1'000'000'000;
inline constexpr std::size_t expression_depth = 100;
inline constexpr std::size_t expression_bytes = 10'000;
inline constexpr std::size_t radical_terms = 1024;
inline constexpr std::int64_t radicand = 1'000'000'000'000;
inline constexpr std::size_t lattice_file_bytes = std::size_t{1} << 20;
inline constexpr std::size_t line_bytes = std::size_t{32} << 20;
inline constexpr std::size_t text_file_bytes = std::size_t{128} << 20;
inline constexpr std::size_t records_file_bytes = std::size_t{1} << 30;
inline constexpr std::size_t export_bytes = std::size_t{1} << 34;
inline constexpr std::size_t array_bytes = std::size_t{1} << 34;
inline constexpr std::size_t table_cells = 20'000'000;
inline constexpr std::size_t table_columns = 1000;
inline constexpr std::size_t json_values = 12'000'000;
inline constexpr std::size_t object_keys = 1000;

}  // namespace udg::limits

namespace udg {
namespace detail {

[[noreturn, gnu::cold, gnu::noinline]] inline void refuse(std::uint64_t value, std::uint64_t limit,
                                                          std::string_view what) {
  throw limit_error("{} is {}, over the limit of {}", what, value, limit);
}

}  // namespace detail

/// Throws limit_error, which names `what`, if the value is over the limit.
inline void require_at_most(std::uint64_t value, std::uint64_t limit, std::string_view what) {
  if (value > limit) detail::refuse(value, limit, what);
}

}  // namespace udg
