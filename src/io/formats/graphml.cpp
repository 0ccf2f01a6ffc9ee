#include "udg/io/formats/graphml.hpp"

#include <cstddef>

#include "io/text/numbers.hpp"

namespace udg {

void write_graphml(const byte_sink& out, const abstract_graph& g,
                   std::span<const std::complex<double>> positions, double rounding,
                   std::string_view comment) {
  out("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  if (!comment.empty()) out(fmt::format("<!--{}-->\n", comment));
  out("<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
  if (!positions.empty()) {
    out(R"(<key id="x" for="node" attr.name="x" attr.type="double"/>
<key id="y" for="node" attr.name="y" attr.type="double"/>
)");
  }
  out("<graph edgedefault=\"undirected\">\n");
  for (std::size_t v = 0; v < g.vertices; ++v) {
    out(positions.empty()
            ? fmt::format("<node id=\"{}\"/>\n", v)
            : fmt::format(
                  R"(<node id="{}"><data key="x">{}</data><data key="y">{}</data></node>{})", v,
                  detail::rounded_text(positions[v].real(), rounding),
                  detail::rounded_text(positions[v].imag(), rounding), '\n'));
  }
  for (const auto& [a, b] : g.edges)
    out(fmt::format("<edge source=\"{}\" target=\"{}\"/>\n", a, b));
  out("</graph>\n</graphml>\n");
}

std::string to_graphml(const abstract_graph& g, std::span<const std::complex<double>> positions,
                       double rounding) {
  return detail::collect_bytes(
      [&](const byte_sink& out) { write_graphml(out, g, positions, rounding); });
}

}  // namespace udg
