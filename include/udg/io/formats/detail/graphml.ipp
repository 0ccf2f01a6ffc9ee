#pragma once

#include "udg/io/formats/graphml.hpp"

#include <cstddef>

#include "udg/io/text/detail/numbers.hpp"

namespace udg {

UDG_DETAIL_ONCE std::string to_graphml(const abstract_graph& g,
                                       std::span<const std::complex<double>> positions,
                                       double rounding) {
  std::string text = R"(<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
)";
  if (!positions.empty()) {
    text += R"(<key id="x" for="node" attr.name="x" attr.type="double"/>
<key id="y" for="node" attr.name="y" attr.type="double"/>
)";
  }
  text += "<graph edgedefault=\"undirected\">\n";
  for (std::size_t v = 0; v < g.vertices; ++v) {
    text += positions.empty()
                ? fmt::format("<node id=\"{}\"/>\n", v)
                : fmt::format(
                      R"(<node id="{}"><data key="x">{}</data><data key="y">{}</data></node>{})", v,
                      detail::rounded_text(positions[v].real(), rounding),
                      detail::rounded_text(positions[v].imag(), rounding), '\n');
  }
  for (const auto& [a, b] : g.edges)
    text += fmt::format("<edge source=\"{}\" target=\"{}\"/>\n", a, b);
  return text + "</graph>\n</graphml>\n";
}

}  // namespace udg
