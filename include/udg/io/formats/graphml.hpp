#pragma once

// GraphML, with the coordinates as the attributes x and y of each node.

#include <complex>
#include <span>
#include <string>
#include <string_view>

#include "udg/graph/abstract_graph.hpp"
#include "udg/io/formats/byte_sink.hpp"

namespace udg {

/// If `positions` is empty, the nodes get no coordinates. `rounding` is how far a coordinate may be
/// from its true value, and digits finer than that are not written.
std::string to_graphml(const abstract_graph& g,
                       std::span<const std::complex<double>> positions = {}, double rounding = 0);

/// Gives the text of to_graphml() to `out`, piece by piece. `comment` becomes an XML comment
/// without being escaped, so it must not contain "--".
void write_graphml(const byte_sink& out, const abstract_graph& g,
                   std::span<const std::complex<double>> positions = {}, double rounding = 0,
                   std::string_view comment = {});

}  // namespace udg
