#include <memory>
#include <string>

#include "streams.hpp"

namespace udg::program {
namespace {

constexpr const char* export_formats =
    "graph6, sparse6, dimacs, graphml, csv, vtx, npy, npz, jsonl, compact, certificate, cnf, pdf, "
    "png, svg or tikz";

struct export_command {
  graph_source source;
  output_target target;
  std::string format;
  bool plane = false;
  bool compact = false;
  std::size_t colours = 0;
  bool break_symmetry = false;

  std::string chosen_format() const {
    const std::string given = target.format(format, compact ? "compact" : "");
    const std::string named = format_named(given);
    if (compact && named != "jsonl" && named != "compact")
      throw input_error("--compact is a form of jsonl, not of {}", quote_input(given));
    if (given.empty())
      throw input_error("give --format, or --out with an extension; the formats are {}",
                        export_formats);
    if (named.empty())
      throw input_error("--format must be {}, not {}", export_formats, quote_input(given));
    if (colours != 0 && named != "cnf") throw input_error("--colours is for --format cnf");
    if (break_symmetry && named != "cnf") throw input_error("--break-symmetry is for --format cnf");
    require_fitting_extension(target.path, named);
    target.refuse_binary_on_terminal(named);
    return compact ? "compact" : named;
  }

  int run() const {
    const write_options options{.format = chosen_format(),
                                .plane = plane,
                                .tolerance = source.tolerance,
                                .remark = print_remark,
                                .colours = colours,
                                .break_symmetry = break_symmetry};
    target.require_free();
    if (options.format == "npz") {
      if (target.is_stdout() || plane)
        throw input_error("npz needs --out FILE, and holds only lattice coordinates");
      write_archive(target.path, [&](const graph_visitor& visit) { source.read(visit); });
    } else if (has_a_line_for_each_graph(options.format)) {
      target.stream([&](const byte_sink& out) {
        source.read([&](const input_graph& input) { write_format(out, input, options); });
      });
    } else {
      const input_graph input = source.read_one();
      target.stream([&](const byte_sink& out) { write_format(out, input, options); });
    }
    return success;
  }
};

}  // namespace

action define_export(CLI::App& app) {
  const auto self = std::make_shared<export_command>();
  self->source.declare(app);
  self->target.declare(app);
  app.add_option("-f,--format", self->format,
                 fmt::format("{} (default: from the extension of --out)", export_formats))
      ->type_name("NAME");
  app.add_flag("--plane", self->plane, "Write x and y as decimals instead of lattice coordinates");
  app.add_flag("--compact", self->compact,
               "Write udg's records in the compressed form of compact.jsonl");
  app.add_option("--only-lattice", self->source.only_lattice,
                 "Take only the graphs on the lattice with this name")
      ->type_name("NAME");

  begin_group(app, "Formulas for a SAT solver (--format cnf)");
  app.add_option("--colours,--colors", self->colours, "Ask whether K colours suffice")
      ->type_name("K")
      ->transform(whole_number)
      ->check(positive);
  app.add_flag("--break-symmetry", self->break_symmetry,
               "Fix the colours of a clique, which speeds up the solver");
  self->source.declare_reading(app);
  return [self] { return self->run(); };
}

}  // namespace udg::program
