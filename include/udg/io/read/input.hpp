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

/// Points of the plane that need not lie on a lattice.
struct plane_points {
  std::vector<std::complex<double>> positions{};
  /// x and y of each point as written, if none is a rounded decimal.
  std::vector<std::array<std::string, 2>> expressions{};
  /// How far each coordinate may be off, judging by its digits.
  double rounding = 0;
  /// The squared length that is one unit among the expressions. The positions are in units already.
  std::string unit_squared = "1";
  number_field field{};  ///< the x of the expressions, if they have one
  std::vector<std::string>
      distances{};  ///< the lengths that make an edge; if there are none, 1 does
};

/// The edges that a file lists beside its points.
struct listed_edges {
  std::vector<edge> edges{};         ///< sorted, and without repeats
  std::vector<std::string> names{};  ///< what the list calls each point
  std::string advice{};              ///< for the message, if the edges prove wrong
};

/// One graph as a file gives it, not checked yet.
struct input_graph {
  std::variant<plane_points, graph, abstract_graph> content;
  std::string place{};  ///< where in the file, if it holds several
  std::optional<std::size_t> claimed_edges{};
  bool lattice_assumed = false;  ///< the file named no lattice, but its claims bear out moser
  std::string command{};         ///< the command that found it, in a record book
  std::optional<listed_edges> listed{};
  std::string reading{};           ///< how the file was understood, for the user
  record_annotation annotation{};  ///< of a record of ours; no reader can check its value
  std::string
      lattice_name{};  ///< of rows that became plane_points, as their lattice lacks a distance
  std::vector<std::string> labels{};  ///< what the file calls each vertex, if it names them
};

inline std::size_t vertices_of(const input_graph& input) {
  if (const auto* points = std::get_if<graph>(&input.content)) return points->size();
  if (const auto* plane = std::get_if<plane_points>(&input.content)) return plane->positions.size();
  return std::get<abstract_graph>(input.content).vertices;
}

/// The lengths that make an edge; empty if only 1 does.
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

using graph_visitor = std::function<void(const input_graph&)>;

/// What rows of whole numbers are, where a file does not say.
enum class row_meaning : std::uint8_t {
  unknown,
  points,
  edges,
  fractions,  ///< x and y, each as a numerator and a denominator
  segments,   ///< x and y of both ends of an edge
};

inline row_meaning row_meaning_named(const std::string& name) {
  if (name == "points") return row_meaning::points;
  if (name == "edges") return row_meaning::edges;
  if (name == "fractions") return row_meaning::fractions;
  if (name == "segments") return row_meaning::segments;
  throw input_error("choose points, edges, fractions or segments, not {}", quote_input(name));
}

struct read_options {
  /// For integer rows in a file that names no lattice.
  std::optional<any_lattice> lattice{};
  /// Only graphs of this size are wanted. In a table of records, the others are not even parsed.
  std::optional<std::size_t> vertices{};
  row_meaning rows = row_meaning::unknown;
  /// The key or the path of the points, such as "best.coords", in a file that has several sets.
  std::string pick{};
  /// In place of `lattice`, one whose rank is too high for an any_lattice. Its integer rows are
  /// read as exact points of the plane.
  std::optional<lattice_definition> wide_lattice{};

  /// The columns or keys that are the coordinates, each by its name or by its number from 1.
  std::vector<std::string> columns{};
  /// The lengths that make an edge, instead of those that the file names, or 1.
  std::vector<std::string> distances{};
  /// Numbers of which the file has the coefficients: for x and for y if all are real, and else for
  /// the point.
  std::vector<std::string> basis{};
  bool transpose = false;  ///< each column is a point
  /// The name of the format. By default the file's first bytes, its extension or its text tell.
  std::string format{};
  std::string encoding{};  ///< as iconv names it; by default UTF-8
  /// The file is known to list edges, so pairs of indices in it are no points.
  bool expects_edges = false;
};

}  // namespace udg
