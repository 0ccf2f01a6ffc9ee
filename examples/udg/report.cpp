#include <memory>
#include <string>

#include "results.hpp"
#include "standings.hpp"
#include "streams.hpp"
#include "udg/io/storage/record_book.hpp"

namespace udg::program {
namespace {

struct report_command {
  std::string path;
  std::string title = report_title;
  output_target target;

  int run() {
    if (path.empty()) throw input_error("name a directory of records");
    if (target.path.empty() && std::filesystem::is_directory(path)) {
      // This page is made from the records beside it, so replacing it loses nothing.
      target = {(std::filesystem::path(path) / "report.html").string(), true};
    }
    target.require_free();
    record_table table(classes_with_cap(100'000));
    for (const std::filesystem::path& file : record_files(path)) {
      read_records(file, [&](const record& found, const std::string&) { table.offer(found); });
    }
    if (table.max_vertices() == 0) throw input_error("{} holds no records", path);
    target.write(target.format("", "html") == "svg"
                     ? to_plot_svg(table.all())
                     : to_report_html(table.all(), title, {standings_in(path)}));
    if (!target.is_stdout()) fmt::print(stderr, "Wrote {}.\n", target.path);
    return success;
  }
};

}  // namespace

action define_report(command& line) {
  const auto self = std::make_shared<report_command>();
  line.text("DIR", "", "A search's directory, a record book or a file of records", self->path);
  self->target.declare(line, "Default: DIR/report.html. A name ending in .svg gets the plot alone");
  line.text("--title", "TEXT", "The page's heading", self->title);
  return [self] { return self->run(); };
}

}  // namespace udg::program
