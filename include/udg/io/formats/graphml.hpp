#pragma once

// GraphML, with the coordinates as the attributes x and y of each node.

#include <complex>
#include <span>
#include <string>
#include <string_view>

#include "udg/io/formats/byte_sink.hpp"
#include "udg/io/formats/graph6.hpp"
#include "udg/io/read/input.hpp"
#include "udg/lattice/moser.hpp"

namespace udg {

/// `positions` may be empty. `rounding` is as in plane_points, and limits the digits written.
std::string to_graphml(const abstract_graph& g,
                       std::span<const std::complex<double>> positions = {}, double rounding = 0);

/// The same, piece by piece. The `comment` is written as it is, so it must not hold "--".
void write_graphml(const byte_sink& out, const abstract_graph& g,
                   std::span<const std::complex<double>> positions = {}, double rounding = 0,
                   std::string_view comment = {});

}  // namespace udg
