#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "udg/error.hpp"

/// The largest input that the library accepts. Anything larger gets a limit_error. docs/limits.md
/// has the whole list, and later releases may raise these numbers.
namespace udg::limits {

// Lattices.
inline constexpr std::size_t rank = 8;
inline constexpr std::size_t field_degree = 32;  ///< also the rank of a lattice that is only read
inline constexpr std::size_t unit_vectors = 250;
inline constexpr std::size_t wide_rank = 16;                     ///< of a wide_lattice
inline constexpr std::size_t wide_unit_vectors = 1000;           ///< of a wide_lattice
inline constexpr std::uint64_t enumeration_steps = 100'000'000;  ///< to list the unit vectors
inline constexpr std::uint64_t unit_box = 50'000'000;      ///< vectors within a lattice's `bound`
inline constexpr std::int64_t popular_norm = 100'000'000;  ///< N of eisenstein:N and the like

// One graph.
inline constexpr std::size_t points = 2'000'000;
inline constexpr std::size_t edges = 250'000'000;
inline constexpr std::int64_t coordinate = 1'000'000'000;  ///< in absolute value

// Searches and proofs.
inline constexpr std::size_t search_vertices = 2'000'000;    ///< n in any search
inline constexpr std::size_t search_sizes = 100'000;         ///< different n in one search
inline constexpr std::size_t beam_vertices = 10'000;         ///< n in a beam
inline constexpr std::size_t constrained_vertices = 10'000;  ///< n under a constraint
inline constexpr std::size_t classified_vertices = 10'000;   ///< n for isomorphism classes
inline constexpr std::size_t colouring_vertices = 100'000;   ///< n in a colouring search
inline constexpr std::size_t chromatic_number =
    16;  ///< that a search for small graphs is asked for
inline constexpr std::size_t climb_vertices = 2000;         ///< n in the strategy `climb`
inline constexpr std::size_t assessed_graphs = 50'000'000;  ///< graphs whose value is remembered
inline constexpr std::size_t width = 1'000'000;             ///< graphs in a beam
inline constexpr std::size_t batch = 65'536;                ///< beams that advance together
inline constexpr std::size_t threads = 1024;
inline constexpr std::size_t proof_vertices = 56;
inline constexpr std::size_t proof_symmetries = 20'000;

// Exact numbers and their expressions.
inline constexpr std::size_t expression_depth = 100;  ///< also the depth of JSON and XML
inline constexpr std::size_t expression_bytes = 10'000;
inline constexpr std::size_t radical_terms = 1024;           ///< distinct terms of one number
inline constexpr std::int64_t radicand = 1'000'000'000'000;  ///< a number under a square root

// Files.
inline constexpr std::size_t lattice_file_bytes = std::size_t{1} << 20;
inline constexpr std::size_t line_bytes = std::size_t{32} << 20;
inline constexpr std::size_t text_file_bytes = std::size_t{128} << 20;
inline constexpr std::size_t records_file_bytes = std::size_t{1} << 30;
inline constexpr std::size_t export_bytes = std::size_t{1} << 34;  ///< a file of any other format
inline constexpr std::size_t array_bytes = std::size_t{1} << 34;   ///< one array of an npz file
inline constexpr std::size_t table_cells = 20'000'000;
inline constexpr std::size_t table_columns = 1000;
inline constexpr std::size_t json_values = 12'000'000;  ///< in one JSON value or source file
inline constexpr std::size_t object_keys = 1000;  ///< statements of a source file; arrays of an npz

}  // namespace udg::limits

namespace udg {
namespace detail {

[[noreturn, gnu::cold, gnu::noinline]] inline void throw_over_limit(std::uint64_t value,
                                                                    std::uint64_t limit,
                                                                    std::string_view what) {
  throw limit_error("{} is {}, over the limit of {}", what, value, limit);
}

}  // namespace detail

/// Throws limit_error if the value is over the limit. The message begins with `what`, which names
/// the value, as in "the number of points".
inline void require_at_most(std::uint64_t value, std::uint64_t limit, std::string_view what) {
  if (value > limit) detail::throw_over_limit(value, limit, what);
}

}  // namespace udg
