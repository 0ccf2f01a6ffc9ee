#include <strings.h>

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "streams.hpp"
#include "udg/io/pictures/latex_table.hpp"
#include "udg/io/pictures/plot.hpp"
#include "udg/run/option_text.hpp"

namespace udg::program {
namespace {

struct report_command {
  std::string path;
  std::string title{usual_report_title};
  output_target target;
  std::vector<std::size_t> sizes;

  int run() {
    if (path.empty()) throw input_error("name a directory of records");
    if (target.path.empty() && sizes.empty() && std::filesystem::is_directory(path)) {
      target.path = (std::filesystem::path(path) / "report.html").string();
      // Our own page is made from the records beside it, so replacing it loses nothing.
      target.force = target.force || is_report(target.path);
    }
    const std::string extension = target.format("", sizes.empty() ? "html" : "tex");
    const bool is_plot = format_named(extension) == "svg";
    const bool is_table = format_named(extension) == "tikz";
    if (!is_plot && !is_table && strcasecmp(extension.c_str(), "html") != 0 &&
        strcasecmp(extension.c_str(), "htm") != 0) {
      throw input_error(
          "--out must end in .html for the page, .svg for its plot or .tex for a table, not in {}",
          quote_input('.' + extension));
    }
    if (is_table && sizes.empty())
      throw input_error("a .tex table needs --at to name its sizes, such as --at 49,100-105");
    if (!is_table && !sizes.empty())
      throw input_error("--at names the sizes of a LaTeX table, so --out must end in .tex");
    target.require_free();
    target.write(is_table  ? to_latex_table(records_at(path, sizes))
                 : is_plot ? to_plot_svg(read_results(path).all())
                           : report_on(path, title));
    if (!target.is_stdout()) fmt::print(stderr, "Wrote {}.\n", target.path);
    return success;
  }
};

}  // namespace

action define_report(CLI::App& app) {
  const auto self = std::make_shared<report_command>();
  app.add_option("DIR", self->path,
                 "The directory of a search, a record book, or a file of records")
      ->type_name("");
  self->target.declare(app,
                       "The file to write: .html for a web page, .svg for its plot alone, or .tex "
                       "for a LaTeX table (default: DIR/report.html)");

  begin_group(app, "Contents");
  add_parsed_option(app, "--at", self->sizes, parse_sizes,
                    "The numbers of points that the LaTeX table lists, such as 49,100-105")
      ->type_name("LIST");
  app.add_option("--title", self->title, "The heading of the web page")->type_name("TEXT");
  return [self] { return self->run(); };
}

}  // namespace udg::program
