#include <memory>
#include <string>

#include "streams.hpp"
#include "udg/io/pictures/sketch.hpp"

namespace udg::program {
namespace {

struct draw_command {
  graph_source source;
  output_target target;
  std::string format;
  picture_options options;
  bool full = false;

  int run() {
    format = target.format(format, "svg");
    if (format != "svg" && format != "tikz" && format != "tex")
      throw input_error("unknown format {}; choose svg or tikz", quote_input(format));
    target.require_free();
    const input_graph input = source.read_one();
    const std::vector<std::complex<double>> positions = positions_of(input);
    const checked_count count = source.counted(input);
    if (options.title.empty()) {
      const auto* points = std::get_if<udg::graph>(&input.content);
      const bool has_others = points != nullptr && !points->lattice().distances().empty();
      options.title = fmt::format("{} points, {} {}", count.vertices, count.edges,
                                  has_others ? "edges" : "unit distances");
      if (points != nullptr) options.title += ", on " + points->lattice().name();
    }
    constexpr std::size_t most_shapes = 250'000;  // about 14 MB of SVG
    if (!full && count.vertices + count.edges > most_shapes) {
      fmt::print(stderr, "Drawing the density of the points; --full draws all {} edges.\n",
                 count.edges);
      target.write(format == "svg" ? to_sketch_svg(positions, options)
                                   : to_sketch_tikz(positions, options));
      return success;
    }
    const abstract_graph edges = check(input, source.tolerance).edges;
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
  line.flag("--full", "Draw every edge, however many there are", self->full);
  line.text("--title", "TEXT", "The picture's title, which is not drawn", self->options.title);
  return [self] { return self->run(); };
}

}  // namespace udg::program
