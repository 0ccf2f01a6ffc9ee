#pragma once

#include <array>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "udg/graph/abstract_graph.hpp"
#include "udg/graph/graph.hpp"
#include "udg/messages.hpp"
#include "udg/records/question.hpp"

namespace udg {

/// The content of an input_graph whose points need not lie on a lattice.
struct plane_points {
  std::vector<std::complex<double>> positions{};
  /// The x and y of each point, as they were written. It is empty if any is a rounded decimal.
  std::vector<std::array<std::string, 2>> expressions{};
  /// How far each coordinate may be off, judging by its digits.
  double rounding = 0;
  /// The square of the length that counts as 1 in `expressions`. `positions` are already divided by
  /// that length.
  std::string unit_squared = "1";
  number_field field{};                  ///< says which number the letter x in `expressions` is
  std::vector<std::string> distances{};  ///< the lengths that make an edge; empty if only 1 does
};

/// The edges that a file lists beside its points.
struct listed_edges {
  std::vector<edge> edges{};         ///< sorted, and without repeats
  std::vector<std::string> names{};  ///< what the list calls each point
  std::string advice{};              ///< ends the error message, if the edges prove wrong
};

/// Anyone's graph, with all that is claimed about it. Nothing in it has been checked. Every reader
/// makes one, and check(), verify(), to_format(), a point_set and the start of a search take one.
struct input_graph {
  /// Points of the plane, points of a lattice, or edges without any points.
  std::variant<plane_points, graph, abstract_graph> content;
  std::string place{};  ///< such as "line 3", if the file holds several graphs
  std::optional<std::size_t> claimed_edges{};
  bool lattice_assumed = false;  ///< the file named no lattice, but its claims hold on moser
  std::string command{};         ///< the command that found the graph, as a record book stores it
  std::optional<listed_edges> listed{};
  std::string reading{};  ///< tells the user how the file was understood
  /// What one of our own records says about its graph. The distances are always taken from
  /// `content`, so ask question_of() for the whole question.
  record_annotation annotation{};
  /// What to call the lattice of plane_points. Points of a lattice become plane_points if they are
  /// counted at a distance that the lattice lacks, and then this keeps the lattice's name.
  std::string lattice_name{};
  std::vector<std::string> labels{};  ///< what the file calls each vertex, if it names them
  /// How far an edge may be from its length, if the count is numerical. By default the tolerance
  /// suits the rounding of the coordinates.
  std::optional<double> tolerance{};
  /// The lattice on which plane_points were given, if it is beyond the limits of an any_lattice.
  /// to_wide_graph(), records and certificates keep this lattice while the points still lie on it.
  std::optional<lattice_definition> wide_lattice{};
};

inline std::size_t vertices_of(const input_graph& input) {
  if (const auto* points = std::get_if<graph>(&input.content)) return points->size();
  if (const auto* plane = std::get_if<plane_points>(&input.content)) return plane->positions.size();
  return std::get<abstract_graph>(input.content).vertices;
}

/// The lengths that make an edge. The list is empty if only 1 does.
inline std::vector<std::string> distances_of(const input_graph& input) {
  if (const auto* points = std::get_if<graph>(&input.content)) return points->lattice().distances();
  const auto* plane = std::get_if<plane_points>(&input.content);
  return plane != nullptr ? plane->distances : std::vector<std::string>{};
}

/// The question that the file says this graph answers.
inline question question_of(const input_graph& input) {
  question asked = input.annotation.question;
  asked.distances = distances_of(input);
  return asked;
}

/// Throws input_error for a graph without coordinates.
inline std::vector<std::complex<double>> positions_of(const input_graph& input) {
  if (const auto* points = std::get_if<graph>(&input.content)) return positions_of(*points);
  if (const auto* plane = std::get_if<plane_points>(&input.content)) return plane->positions;
  throw input_error("the graph has no coordinates; udg embed can look for some");
}

namespace detail {

/// The error for a graph that has an input_graph::wide_lattice, where an any_lattice is needed.
inline limit_error too_wide(const input_graph& input) {
  return limit_error(
      "the lattice {} is too wide for this: its rank must be at most {}, with a list of at most {} "
      "unit vectors. udg verify, draw, analyze and colour take the graph",
      quote_input(input.lattice_name), limits::rank, limits::unit_vectors);
}

}  // namespace detail

using graph_visitor = std::function<void(const input_graph&)>;

/// What rows of whole numbers are, where a file does not say.
enum class row_meaning : std::uint8_t {
  unknown,
  points,
  edges,
  fractions,  ///< x and y, each as a numerator and a denominator
  segments,   ///< x and y of both ends of an edge
};

/// Reads the value of the option --as.
inline row_meaning row_meaning_named(const std::string& name) {
  if (name == "points") return row_meaning::points;
  if (name == "edges") return row_meaning::edges;
  if (name == "fractions") return row_meaning::fractions;
  if (name == "segments") return row_meaning::segments;
  throw input_error("choose points, edges, fractions or segments, not {}", quote_input(name));
}

/// Says how to read a file, where the file itself leaves that open.
struct read_options {
  /// The lattice of integer rows, in a file that names no lattice.
  std::optional<any_lattice> lattice{};
  /// Only graphs of this size are wanted. Records of other sizes are not even parsed.
  std::optional<std::size_t> vertices{};
  row_meaning rows = row_meaning::unknown;
  /// The key or the path of the points, such as "best.coords", in a file that has several sets.
  std::string pick{};
  /// Replaces `lattice` if that is beyond the limits of an any_lattice. The integer rows are then
  /// read as exact points of the plane.
  std::optional<lattice_definition> wide_lattice{};

  /// The columns or keys that are the coordinates, each by its name or by its number from 1.
  std::vector<std::string> columns{};
  /// The lengths that make an edge, instead of those that the file names, or 1.
  std::vector<std::string> distances{};
  /// The file holds coefficients of these numbers. If all the numbers are real, x and y each have
  /// their own coefficients. Otherwise the coefficients give the point as a complex number.
  std::vector<std::string> basis{};
  bool transpose = false;  ///< each column is a point
  /// The name of the format. By default the file's first bytes, extension or text decide.
  std::string format{};
  std::string encoding{};  ///< as iconv names it; by default UTF-8
  /// The file is known to list edges, so pairs of whole numbers in it are not read as points.
  bool expects_edges = false;
};

}  // namespace udg
