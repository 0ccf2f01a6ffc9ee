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
    options.format = picture_format_named(target.format(format, "svg"));
    require_fitting_extension(target.path, options.format);
    target.refuse_binary_on_terminal(options.format);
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

action define_draw(CLI::App& app) {
  const auto self = std::make_shared<draw_command>();
  self->source.declare(app);
  self->target.declare(app);
  app.add_option("-f,--format", self->format,
                 "The picture's format (default: from the extension of --out, or else svg)")
      ->type_name("svg|tikz|pdf|png");

  begin_group(app, "What to draw");
  add_parsed_option(
      app, "--view", self->options.view, picture_view_named,
      "layers colours the graph's layers, and also draws each by itself. conjugate draws the "
      "points under another embedding of their number field (default: plain)")
      ->type_name("plain|layers|conjugate");
  app.add_option("--embedding", self->options.embedding,
                 "With --view conjugate, which embedding to take (default: 1)")
      ->type_name("K")
      ->transform(whole_number);
  app.add_flag("--full", self->full, "Draw every edge, however many there are");
  app.add_flag("--labels", self->numbers_vertices, "Number the vertices from 1");
  app.add_option("--label-file", self->label_file, "A file with a label for each vertex")
      ->type_name("FILE");
  app.add_option("--vertex-colours,--vertex-colors", self->colour_file,
                 "A file with a colour or a number for each vertex, or with the answer of udg "
                 "colour or of a SAT solver")
      ->type_name("FILE");
  picture_options& style = self->options.picture;
  app.add_flag("--colour,--color", style.colour_by_direction, "Colour the edges by direction");
  app.add_option("--title", style.title, "The picture's title, which is stored but not drawn")
      ->type_name("TEXT");

  begin_group(app, "Sizes");
  add_parsed_option(app, "--size", style.size, parse_picture_length,
                    "The picture's longer side, such as 800 (pixels) or 8cm")
      ->type_name("LENGTH");
  app.add_option("--dpi", style.dots_per_inch, "The dots per inch of a PNG file (default: 96)")
      ->type_name("N")
      ->check(positive);
  add_parsed_option(app, "--edge-width", style.edge_width, parse_picture_length,
                    "The width of an edge, such as 0.4pt")
      ->type_name("LENGTH");
  app.add_option("--edge-opacity", style.edge_opacity,
                 "The opacity of an edge (default: lower if the edges are crowded)")
      ->type_name("0..1")
      ->check(non_negative);
  add_parsed_option(app, "--vertex-size", style.vertex_size, parse_picture_length,
                    "The diameter of a vertex, such as 2pt")
      ->type_name("LENGTH");
  self->source.declare_reading(app);
  return [self] { return self->run(); };
}

}  // namespace udg::program
