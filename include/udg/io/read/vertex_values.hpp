#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

namespace udg {

/// A word for each vertex, such as its colour or its label. The file has them in a list, or each
/// after its vertex's number. A SAT solver's answer to to_colouring_cnf() gives the colours from 1.
std::vector<std::string> read_vertex_values(const std::filesystem::path& path,
                                            std::size_t vertices);

}  // namespace udg

#ifndef UDG_COMPILED_IO
#include "udg/io/read/detail/vertex_values.ipp"
#endif
