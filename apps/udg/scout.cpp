#include "udg/analysis/scout.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <memory>
#include <string>
#include <vector>

#include "backend.hpp"
#include "command.hpp"
#include "json.hpp"
#include "pari.hpp"
#include "udg/io/formats/lattice_file.hpp"

namespace udg::program {
namespace {

struct scout_command {
  scout_options options{.degree = 0};
  std::optional<std::size_t> largest_root;
  std::string field;
  std::size_t legs = 0;
  std::size_t top = 8;
  std::size_t listed = 30;
  double seconds = 0.5;
  std::uint64_t seed = 1;
  std::size_t threads = 0;
  std::string out = "results/lattices";
  bool as_json = false;

  std::size_t search(const lattice_definition& definition) const {
    return run_on_backend({.lattices = {any_lattice(definition)},
                           .at = {options.vertices},
                           .seed = seed,
                           .max_classes = 1,
                           .time = std::max(seconds, 1e-9),
                           .saves = false,
                           .threads = threads,
                           .quiet = true,
                           .stops_on_signals = false})
        .best.edges(options.vertices);
  }

  /// A file with the same name is never replaced by different text.
  std::string save(const lattice_definition& definition) const {
    const std::string text = to_lattice_file(definition);
    std::filesystem::path path = std::filesystem::path(out) / (definition.name + ".json");
    for (int copy = 2;
         std::filesystem::exists(path) && read_whole_file(path, limits::lattice_file_bytes) != text;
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
    const std::string name = found.known_as();
    if (as_json) {
      json line{{"field", found.field},
                {"rank", definition.basis.size()},
                {"units", found.units},
                {"covolume", found.covolume},
                {"n", options.vertices},
                {"estimate", found.estimate},
                {"lattice", lattice_to_json(definition)}};
      if (!name.empty()) line["known_as"] = name;
      if (searched) line.update({{"edges", edges}, {"file", file}});
      fmt::print("{}\n", json_text(line));
    } else {
      fmt::print("{:<14} {:>4} {:>5} {:>9.3g} {:>9.0f} {:>9}  {:<24} {:<22} {}\n",
                 found.field.empty() ? definition.field.polynomial
                                     : fmt::format("{}", fmt::join(found.field, ", ")),
                 definition.basis.size(), found.units, found.covolume, found.estimate,
                 searched ? std::to_string(edges) : "-", definition.unit_squared, name, file);
    }
    std::fflush(stdout);
  }

  std::vector<scouted_lattice> of_degree(std::size_t degree) const {
    scout_options one = options;
    one.degree = degree;
    one.largest_root = largest_root.value_or(one.largest_root);
    return scout_with_catalogue(one, largest_root && degree != 6 ? 0 : std::max(listed, top));
  }

  int run() const {
    sizes_of({.at = {options.vertices}});  // refuses a size that no search would take
    const std::vector<scouted_lattice> own =
        field.empty() ? std::vector<scouted_lattice>{}
                      : scout_among(ideal_lattices(field), options.vertices);
    if (top > 0) std::filesystem::create_directories(out);
    if (!as_json) {
      fmt::print("{:<14} {:>4} {:>5} {:>9} {:>9} {:>9}  {:<24} {:<22} {}\n", "roots of", "rank",
                 "units", "covolume", "estimate", "found", "squared distance", "known as", "file");
    }
    // The estimate errs differently for each kind, so each has a ranking of its own.
    std::vector<scouted_lattice> shown;
    const auto show_new = [&](const std::vector<scouted_lattice>& ranking) {
      const std::size_t first = shown.size();
      for (const scouted_lattice& found : ranking) {
        const auto same = [&](const scouted_lattice& other) { return other.same_graphs_as(found); };
        const std::size_t place = shown.size() - first;
        if (place >= std::max(listed, top) || std::ranges::any_of(shown, same)) continue;
        show(shown.emplace_back(found), place < top);
      }
    };
    const auto chosen = [&](std::size_t given, std::vector<std::size_t> all) {
      if (options.degree == 0 && legs == 0 && field.empty()) return all;
      return given == 0 ? std::vector<std::size_t>{} : std::vector{given};
    };
    show_new(own);
    // Legs come first: the estimate of a field's lattice overlooks its layered graphs.
    for (const std::size_t count : chosen(legs, {1, 2, 3}))
      show_new(scout_legs(options.vertices, count, std::max(listed, top)));
    for (const std::size_t degree : chosen(options.degree, {2, 4, 6, 8}))
      show_new(of_degree(degree));
    return success;
  }
};

}  // namespace

action define_scout(CLI::App& app) {
  const auto self = std::make_shared<scout_command>();
  app.add_option("-n,--vertices,--max-vertices", self->options.vertices,
                 "Rank the lattices for graphs with N points (default: 100)")
      ->type_name("N")
      ->transform(whole_number);
  app.add_option("--list", self->listed,
                 "List the K most promising lattices of each kind, which is a degree or a number "
                 "of extensions (default: 30)")
      ->type_name("K")
      ->transform(whole_number);
  app.add_option(
         "--top", self->top,
         "Search briefly on the first K of each kind, and save them as lattice files (default: 8)")
      ->type_name("K")
      ->transform(whole_number);
  app.add_option("-o,--out", self->out,
                 "The directory for the lattice files (default: results/lattices)")
      ->type_name("DIR");
  app.add_flag("--json", self->as_json, "Print one JSON object for each lattice");

  begin_group(app, "Which lattices to rank (default: every degree and every number of extensions)");
  app.add_option("--degree", self->options.degree, "The lattices in number fields of this degree")
      ->type_name("2|4|6|8")
      ->transform(whole_number);
  app.add_option("--legs", self->legs,
                 "The lattices eisenstein:N+K..., which are scaled triangular lattices with this "
                 "many extensions by a triangle")
      ->type_name("1|2|3")
      ->transform(whole_number);
  app.add_option("--field", self->field,
                 "The lattices from ideals of the CM field with this polynomial. Needs PARI/GP's "
                 "program gp")
      ->type_name("POLYNOMIAL");
  app.add_option("--largest-root", self->largest_root,
                 "Take only the fields that square roots of -1, ..., -A generate (default: 15, and "
                 "also udg's catalogue of lattices)")
      ->type_name("A")
      ->transform(whole_number);
  app.add_option("--per-field", self->options.per_field,
                 "The most lattices to take from each field of square roots (default: 4)")
      ->type_name("K")
      ->transform(whole_number);

  begin_group(app, "The brief searches");
  app.add_option("--time", self->seconds, "The time for each search (default: 0.5)")
      ->type_name("SECONDS")
      ->check(non_negative);
  app.add_option("--seed", self->seed, "The seed of the random numbers (default: 1)")
      ->type_name("S")
      ->transform(whole_number);
  app.add_option("--threads", self->threads, "The number of threads (default: one for each core)")
      ->type_name("T")
      ->transform(whole_number);
  return [self] { return self->run(); };
}

}  // namespace udg::program
