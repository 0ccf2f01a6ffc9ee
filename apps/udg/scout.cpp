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
                 "Rank the lattices for this n (default: 100)")
      ->type_name("N")
      ->transform(whole_number);
  app.add_option("--degree", self->options.degree,
                 "Only fields of this degree (default: all, and legs)")
      ->type_name("2|4|6|8")
      ->transform(whole_number);
  app.add_option("--legs", self->legs, "Only scaled triangular lattices with this many legs")
      ->type_name("1|2|3")
      ->transform(whole_number);
  app.add_option("--largest-root", self->largest_root,
                 "Only fields with roots of -a up to this a (default: 15, and the catalogue)")
      ->type_name("A")
      ->transform(whole_number);
  app.add_option("--field", self->field, "Only the ideals of this CM field; needs PARI/GP's gp")
      ->type_name("POLYNOMIAL");
  app.add_option("--per-field", self->options.per_field,
                 "Distances considered in each field (default: 4)")
      ->type_name("K")
      ->transform(whole_number);
  app.add_option("--list", self->listed, "Lattices listed of each kind (default: 30)")
      ->type_name("K")
      ->transform(whole_number);
  app.add_option("--top", self->top, "Lattices searched and written of each kind (default: 8)")
      ->type_name("K")
      ->transform(whole_number);
  app.add_option("--time", self->seconds, "For each search (default: 0.5)")
      ->type_name("SECONDS")
      ->check(non_negative);
  app.add_option("--seed", self->seed, "For the searches (default: 1)")
      ->type_name("S")
      ->transform(whole_number);
  app.add_option("--threads", self->threads, "Default: all cores")
      ->type_name("T")
      ->transform(whole_number);
  app.add_option("-o,--out", self->out, "Where the lattice files go (default: results/lattices)")
      ->type_name("DIR");
  app.add_flag("--json", self->as_json, "One JSON object for each lattice");
  return [self] { return self->run(); };
}

}  // namespace udg::program
