#include <memory>
#include <string>

#include "streams.hpp"
#include "udg/io/read/vertex_values.hpp"

namespace udg::program {
namespace {

struct draw_command {
  graph_source source;
  output_target target;
  std::string format;
  write_options options{.remark = print_remark};
  bool full = false;
  bool numbers_vertices = false;
  std::string label_file{};
  std::string colour_file{};

  int run() {
    format = target.format(format, "svg");
    options.format = format_named(format);
    if (options.format != "svg" && options.format != "tikz")
      throw input_error("unknown format {}; choose svg or tikz", quote_input(format));
    require_fitting_extension(target.path, options.format);
    options.tolerance = source.tolerance;
    if (full) options.most_shapes = SIZE_MAX;
    target.require_free();
    const input_graph input = source.read_one();
    const std::size_t n = vertices_of(input);
    for (std::size_t v = 1; numbers_vertices && v <= n; ++v)
      options.picture.labels.push_back(std::to_string(v));
    if (!label_file.empty())
      options.picture.labels = read_vertex_values(label_file, n, source.encoding);
    if (!colour_file.empty())
      options.picture.vertex_colours =
          read_vertex_colours(colour_file, check(input, source.tolerance).edges, source.encoding);
    target.write(to_format(input, options));
    return success;
  }
};

}  // namespace

action define_draw(command& line) {
  const auto self = std::make_shared<draw_command>();
  self->source.declare(line);
  self->target.declare(line);
  line.text("-f,--format", "svg|tikz", "Default: from the output's extension, or else svg",
            self->format);
  line.flag("--colour,--color", "Colour the edges by direction",
            self->options.picture.colour_by_direction);
  picture_options& style = self->options.picture;
  line.parsed("--size", "LENGTH", "Of the longer side, such as 800 (pixels) or 8cm", style.size,
              parse_picture_length);
  line.parsed("--edge-width", "LENGTH", "Such as 0.4pt", style.edge_width, parse_picture_length);
  line.number("--edge-opacity", "0..1", "Default: less where edges crowd", style.edge_opacity);
  line.parsed("--vertex-size", "LENGTH", "The diameter of a vertex", style.vertex_size,
              parse_picture_length);
  line.flag("--labels", "Number the vertices from 1", self->numbers_vertices);
  line.text("--label-file", "FILE", "A label for each vertex", self->label_file);
  line.text("--vertex-colours,--vertex-colors", "FILE",
            "A colour or a number for each vertex, or a SAT solver's answer", self->colour_file);
  line.flag("--full", "Draw every edge, however many there are", self->full);
  line.text("--title", "TEXT", "The picture's title, which is not drawn",
            self->options.picture.title);
  return [self] { return self->run(); };
}

}  // namespace udg::program
