#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "udg/graph/abstract_graph.hpp"

namespace udg {

/// Reads a text for each vertex, such as its label or its colour. The file has one text on each
/// line, perhaps after the vertex's number, or has all the texts in one list. The file may also be
/// a SAT solver's answer to to_colouring_cnf(), and then the texts are colours, numbered from 1.
/// Or it may be what `udg colour` prints, of which the first colouring of this size is taken.
std::vector<std::string> read_vertex_values(const std::filesystem::path& path, std::size_t vertices,
                                            const std::string& encoding = {});

/// Does what read_vertex_values() does, but throws check_error if the answer of a solver or of `udg
/// colour` is not a proper colouring of this graph.
std::vector<std::string> read_vertex_colours(const std::filesystem::path& path,
                                             const abstract_graph& g,
                                             const std::string& encoding = {});

}  // namespace udg
