#include <memory>
#include <string>

#include "streams.hpp"

namespace udg::program {
namespace {

struct draw_command {
  graph_source source;
  output_target target;
  std::string format;
  write_options options{.remark = print_remark};
  bool full = false;

  int run() {
    format = target.format(format, "svg");
    options.format = format_named(format);
    if (options.format != "svg" && options.format != "tikz")
      throw input_error("unknown format {}; choose svg or tikz", quote_input(format));
    options.tolerance = source.tolerance;
    if (full) options.most_shapes = SIZE_MAX;
    target.require_free();
    target.write(to_format(source.read_one(), options));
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
  line.flag("--full", "Draw every edge, however many there are", self->full);
  line.text("--title", "TEXT", "The picture's title, which is not drawn",
            self->options.picture.title);
  return [self] { return self->run(); };
}

}  // namespace udg::program
