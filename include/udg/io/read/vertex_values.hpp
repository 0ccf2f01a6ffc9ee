#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "udg/graph/abstract_graph.hpp"

namespace udg {

/// A text for each vertex, such as its label or its colour. The file has one on each line, perhaps
/// after the vertex's number, or has them all in one list. A SAT solver's answer to
/// to_colouring_cnf() gives the colours from 1.
std::vector<std::string> read_vertex_values(const std::filesystem::path& path, std::size_t vertices,
                                            const std::string& encoding = {});

/// The same, but throws check_error for a solver's answer that is no colouring of this graph.
std::vector<std::string> read_vertex_colours(const std::filesystem::path& path,
                                             const abstract_graph& g,
                                             const std::string& encoding = {});

}  // namespace udg
