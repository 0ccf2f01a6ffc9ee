#include "udg/io/formats/graph6.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "analysis/simple_edges.hpp"
#include "udg/graph/numerical_check.hpp"
#include "udg/limits.hpp"

namespace udg {
namespace {

/// Packs bits into the characters from '?' to '~', six to each. The text starts with the number of
/// vertices.
class six_bit_writer {
 public:
  explicit six_bit_writer(std::size_t vertices) {
    if (vertices > 62) write(vertices > 258047 ? 4095 : 63, vertices > 258047 ? 12 : 6);
    write(vertices, vertices > 258047 ? 36 : vertices > 62 ? 18 : 6);
  }

  void write(std::uint64_t value, int bits) {
    while (bits-- > 0) {
      if (spare_bits == 0) text += '?';
      spare_bits = (spare_bits + 5) % 6;
      text.back() = static_cast<char>(text.back() + ((value >> bits & 1) << spare_bits));
    }
  }

  std::string text;
  int spare_bits = 0;  // The bits of the last character that are still unused.
};

class six_bit_reader {
 public:
  explicit six_bit_reader(std::string_view text) : text_(text) {
    if (!std::ranges::all_of(text, [](char c) { return c >= '?' && c <= '~'; })) {
      throw input_error("graph6 and sparse6 use only the characters from ? to ~");
    }
  }

  std::size_t bits_left() const { return 6 * text_.size() - at_; }

  std::uint64_t read(std::size_t bits) {
    if (bits > bits_left()) throw input_error("the graph ends early");
    std::uint64_t value = 0;
    for (; bits > 0; --bits, ++at_)
      value = value << 1 | ((text_[at_ / 6] - '?') >> (5 - at_ % 6) & 1);
    return value;
  }

  std::size_t read_size() {
    const std::size_t marks = text_.starts_with("~~") ? 2 : text_.starts_with('~') ? 1 : 0;
    read(6 * marks);
    const std::size_t size = read(marks == 0 ? 6 : 18 * marks);
    require_at_most(size, limits::points, "the number of vertices");
    return size;
  }

 private:
  std::string_view text_;
  std::size_t at_ = 0;
};

/// The number of bits with which sparse6 writes a vertex.
int vertex_bits(std::size_t vertices) {
  return vertices == 0 ? 0 : static_cast<int>(std::bit_width(vertices - 1));
}

}  // namespace

std::string to_graph6(const abstract_graph& g) {
  require_at_most(g.vertices, 30'000, "the number of vertices for graph6 (use sparse6)");
  std::string text = six_bit_writer(g.vertices).text;
  const std::size_t start = text.size();
  text.append((g.vertices * (g.vertices - 1) / 2 + 5) / 6, '?');
  for (const auto& [a, b] : g.edges) {
    const std::size_t bit = std::size_t{b} * (b - 1) / 2 + a;
    text[start + bit / 6] = static_cast<char>(text[start + bit / 6] + (32 >> bit % 6));
  }
  return text;
}

std::string to_sparse6(const abstract_graph& g) {
  std::vector<edge> edges = g.edges;
  std::ranges::sort(edges, {}, [](const edge& e) { return std::pair(e.second, e.first); });
  six_bit_writer out(g.vertices);
  const int bits = vertex_bits(g.vertices);
  std::size_t current = 0;
  for (const auto& [a, b] : edges) {
    out.write(b > current ? 1 : 0, 1);
    if (b > current + 1) {
      out.write(b, bits);
      out.write(0, 1);
    }
    out.write(a, bits);
    current = b;
  }
  // The last character is padded with ones. In this one case they would read as a loop at the last
  // vertex, so the format puts a zero before them.
  if (out.spare_bits > bits && g.vertices == std::size_t{1} << bits && current + 2 == g.vertices)
    out.write(0, 1);
  out.write(63, out.spare_bits);
  return ':' + out.text;
}

abstract_graph parse_graph6(std::string_view line) {
  for (const std::string_view header : {">>graph6<<", ">>sparse6<<"}) {
    if (line.starts_with(header)) line.remove_prefix(header.size());
  }
  const bool sparse = line.starts_with(':');
  six_bit_reader in(line.substr(sparse ? 1 : 0));
  abstract_graph g{in.read_size()};
  if (sparse) {
    const std::size_t bits = vertex_bits(g.vertices);
    for (std::size_t current = 0; in.bits_left() > bits;) {
      current += in.read(1);
      const std::size_t other = in.read(bits);
      if (other <= current && current < g.vertices) detail::add_edge(g, other, current);
      current = std::max(current, other);
    }
  } else {
    if (in.bits_left() / 6 != (g.vertices * (g.vertices - 1) / 2 + 5) / 6) {
      throw input_error("this is not graph6: its length does not fit {} vertices", g.vertices);
    }
    for (std::uint32_t b = 1; b < g.vertices; ++b) {
      for (std::uint32_t a = 0; a < b; ++a) {
        if (in.read(1) != 0) detail::add_edge(g, a, b);
      }
    }
  }
  detail::sort_simple_edges(g);
  return g;
}

}  // namespace udg
