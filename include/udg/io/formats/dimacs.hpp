#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "udg/io/formats/byte_sink.hpp"
#include "udg/io/formats/graph6.hpp"
#include "udg/lattice/definition.hpp"
#include "udg/messages.hpp"

namespace udg {

std::string to_dimacs(const abstract_graph& g);
void write_dimacs(const byte_sink& out, const abstract_graph& g);

/// For a SAT solver: whether so many colours suffice. Variable v·colours + c says that vertex v,
/// from 0, has colour c, from 1.
std::string to_colouring_cnf(const abstract_graph& g, std::size_t colours);
void write_colouring_cnf(const byte_sink& out, const abstract_graph& g, std::size_t colours);

abstract_graph parse_dimacs(std::string_view text);

}  // namespace udg
