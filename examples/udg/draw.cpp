#include <memory>
#include <string>

#include "streams.hpp"
#include "udg/io/picture.hpp"

namespace udg::program {
namespace {

struct draw_command {
  graph_source source;
  output_target target;
  std::string format;
  picture_options options;

  int run() {
    format = target.format(format, "svg");
    if (format != "svg" && format != "tikz" && format != "tex")
      throw input_error("unknown format {}; choose svg or tikz", detail::excerpt(format));
    target.require_free();
    const input_graph input = source.read_one();
    const std::vector<std::complex<double>> positions = positions_of(input);
    const abstract_graph edges = source.checked(input).edges;
    if (options.title.empty()) {
      options.title =
          fmt::format("{} points, {} unit distances", edges.vertices, edges.edges.size());
      if (const auto* points = std::get_if<udg::graph>(&input.content))
        options.title += ", on " + points->lattice().name();
    }
    target.write(format == "svg" ? to_svg(positions, edges, options)
                                 : to_tikz(positions, edges, options));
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
  line.flag("--colour,--color", "Colour the edges by direction", self->options.colour_by_direction);
  line.text("--title", "TEXT", "The picture's title, which is not drawn", self->options.title);
  return [self] { return self->run(); };
}

}  // namespace udg::program
