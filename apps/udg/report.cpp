#include <strings.h>

#include <memory>
#include <string>

#include "streams.hpp"
#include "udg/io/pictures/plot.hpp"

namespace udg::program {
namespace {

struct report_command {
  std::string path;
  std::string title{usual_report_title};
  output_target target;

  int run() {
    if (path.empty()) throw input_error("name a directory of records");
    if (target.path.empty() && std::filesystem::is_directory(path)) {
      target.path = (std::filesystem::path(path) / "report.html").string();
      // Our own page is made from the records beside it, so replacing it loses nothing.
      target.force = target.force || is_report(target.path);
    }
    const std::string extension = target.format("", "html");
    const bool is_plot = format_named(extension) == "svg";
    if (!is_plot && strcasecmp(extension.c_str(), "html") != 0 &&
        strcasecmp(extension.c_str(), "htm") != 0)
      throw input_error("--out must end in .html for the page, or in .svg for its plot, not in {}",
                        quote_input('.' + extension));
    target.require_free();
    target.write(is_plot ? to_plot_svg(read_results(path).all()) : report_on(path, title));
    if (!target.is_stdout()) fmt::print(stderr, "Wrote {}.\n", target.path);
    return success;
  }
};

}  // namespace

action define_report(CLI::App& app) {
  const auto self = std::make_shared<report_command>();
  app.add_option("DIR", self->path, "A search's directory, a record book or a file of records")
      ->type_name("");
  self->target.declare(app, "Default: DIR/report.html. A name ending in .svg gets the plot alone");
  app.add_option("--title", self->title, "The page's heading")->type_name("TEXT");
  return [self] { return self->run(); };
}

}  // namespace udg::program
