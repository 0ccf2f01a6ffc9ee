#pragma once

// Checks all that is claimed about anyone's points. `udg verify` and Python's udg.verify() only
// present the result.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "udg/graph/constraint_list.hpp"
#include "udg/io/read/check.hpp"

namespace udg {

/// When verify() looks for a length that would make more edges than 1 does. Looking takes a while.
enum class unit_search : std::uint8_t {
  never,
  if_no_edges,
  if_few_edges,  ///< also if points of the plane have under three quarters of the book's count
};

struct verify_options {
  std::optional<double> tolerance{};  ///< overrides input_graph::tolerance
  constraint_list constraints{};      ///< are checked beside those that the graph itself claims
  /// A graph whose edges the unit distances must equal, as check_edges() compares them.
  std::optional<input_graph> expected{};
  std::string expected_name{};  ///< what a failure calls `expected`
  bool is_subgraph = false;     ///< `expected` may lack some of the unit distances
  /// Gives the record book's number of edges for a number of points, if the book has one.
  std::function<std::optional<std::size_t>(std::size_t)> book_count{};
  unit_search better_unit = unit_search::never;
  bool lists_edges = false;  ///< fills verification::edges, which takes longer than counting
};

struct verification {
  /// Is empty if the points cannot be counted, or if a claim or a constraint fails on them.
  std::optional<checked_count> count{};
  abstract_graph edges{};           ///< with verify_options::lists_edges
  std::vector<edge> wrong_edges{};  ///< those of input_graph::listed that are no edges
  constraint_list constraints{};    ///< the built-in constraints that were checked
  /// The record book's number of edges, if the graph answers the book's question.
  std::optional<std::size_t> book_count{};
  std::vector<std::string> remarks{};  ///< on what is no failure, but may not be what was meant
  std::string failure{};               ///< is empty if the graph passed
  std::string advice{};                ///< a likely cause of the failure, if one was found
};

/// Counts the edges, and checks the graph's claims and constraints. A numerical count that depends
/// on the tolerance fails too. Throws input_error for a graph without coordinates.
verification verify(const input_graph& input, const verify_options& options = {});

}  // namespace udg
