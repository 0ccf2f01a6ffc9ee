#include "udg/analysis/scout.hpp"

#include <fmt/format.h>

#include <memory>
#include <string>
#include <vector>

#include "command.hpp"
#include "engine.hpp"
#include "udg/io/lattice_file.hpp"

namespace udg::program {
namespace {

struct scout_command {
  scout_options options{.degree = 0};
  std::size_t top = 8;
  std::size_t listed = 30;
  double seconds = 0.5;
  std::uint64_t seed = 1;
  std::size_t threads = 0;
  std::string out = "results/lattices";
  bool as_json = false;

  std::size_t search(const lattice_definition& definition) const {
    engine trial({any_lattice(definition)}, {.max_vertices = options.vertices, .seed = seed},
                 std::string("auto"));
    return trial.run_for(std::chrono::duration<double>(seconds)).edges(options.vertices);
  }

  /// A file with the same name is never replaced by different text.
  std::string save(const lattice_definition& definition) const {
    const std::string text = to_lattice_file(definition);
    std::filesystem::path path = std::filesystem::path(out) / (definition.name + ".json");
    for (int copy = 2; std::filesystem::exists(path) &&
                       detail::read_file(path, limits::lattice_file_bytes) != text;
         ++copy) {
      path.replace_filename(fmt::format("{}-{}.json", definition.name, copy));
    }
    write_atomically(path, text);
    return path.string();
  }

  void show(const scouted_lattice& found, bool searched) const {
    const lattice_definition& definition = found.definition;
    const std::size_t edges = searched ? search(definition) : 0;
    const std::string file = searched ? save(definition) : "";
    if (as_json) {
      detail::json line{{"field", found.field},
                        {"rank", definition.basis.size()},
                        {"units", found.units},
                        {"covolume", found.covolume},
                        {"n", options.vertices},
                        {"estimate", found.estimate},
                        {"lattice", detail::definition_to_json(definition)}};
      if (searched) line.update({{"edges", edges}, {"file", file}});
      fmt::print("{}\n", detail::dump(line));
    } else {
      fmt::print("{:<14} {:>4} {:>5} {:>9.4f} {:>8.0f} {:>6}  {:<24} {}\n",
                 fmt::format("{}", fmt::join(found.field, ", ")), definition.basis.size(),
                 found.units, found.covolume, found.estimate,
                 searched ? std::to_string(edges) : "-", definition.unit_squared, file);
    }
    std::fflush(stdout);
  }

  int run() const {
    detail::validate({.max_vertices = options.vertices});
    if (top > 0) {
      start_backend(threads, 0);
      detail::make_directory(out);
    }
    if (!as_json) {
      fmt::print("{:<14} {:>4} {:>5} {:>9} {:>8} {:>6}  {:<24} {}\n", "roots of", "rank", "units",
                 "covolume", "estimate", "found", "squared distance", "file");
    }
    // The estimate underrates higher ranks, so each degree has a ranking of its own.
    for (const std::size_t degree :
         options.degree != 0 ? std::vector{options.degree} : std::vector<std::size_t>{4, 8}) {
      scout_options one = options;
      one.degree = degree;
      const std::vector<scouted_lattice> ranking = scout(one);
      for (std::size_t i = 0; i < std::min(ranking.size(), std::max(listed, top)); ++i)
        show(ranking[i], i < top);
    }
    return success;
  }
};

}  // namespace

action define_scout(command& line) {
  const auto self = std::make_shared<scout_command>();
  line.number("-n,--vertices,--max-vertices", "N", "Rank the lattices for this n (default: 100)",
              self->options.vertices);
  line.number("--degree", "4|8", "Only fields of this degree (default: both)",
              self->options.degree);
  line.number("--largest-root", "A", "Adjoin the roots of -a up to this a (default: 15)",
              self->options.largest_root);
  line.number("--per-field", "K", "Distances considered in each field (default: 4)",
              self->options.per_field);
  line.number("--list", "K", "Lattices listed for each degree (default: 30)", self->listed);
  line.number("--top", "K", "Lattices searched and written for each degree (default: 8)",
              self->top);
  line.number("--time", "SECONDS", "For each search (default: 0.5)", self->seconds);
  line.number("--seed", "S", "For the searches (default: 1)", self->seed);
  line.number("--threads", "T", "Default: all cores", self->threads);
  line.text("-o,--out", "DIR", "Where the lattice files go (default: results/lattices)", self->out);
  line.flag("--json", "One JSON object for each lattice", self->as_json);
  return [self] { return self->run(); };
}

}  // namespace udg::program
