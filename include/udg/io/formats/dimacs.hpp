#pragma once

#include <string>
#include <string_view>

#include "udg/io/formats/graph6.hpp"
#include "udg/lattice/definition.hpp"
#include "udg/messages.hpp"

namespace udg {

std::string to_dimacs(const abstract_graph& g);

abstract_graph parse_dimacs(std::string_view text);

}  // namespace udg

#ifndef UDG_COMPILED_IO
#include "udg/io/formats/detail/dimacs.ipp"
#endif
