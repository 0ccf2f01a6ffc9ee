#include <fmt/format.h>
#include <fmt/ranges.h>

#include <memory>
#include <optional>
#include <string>
#include <variant>

#include "command.hpp"
#include "json.hpp"
#include "streams.hpp"
#include "udg/io/formats/lattice_file.hpp"
#include "udg/io/read/own_lattice.hpp"
#include "udg/io/read/wide_graph.hpp"

namespace udg::program {
namespace {

struct lattice_command {
  graph_source source{.path = "moser"};
  output_target target;
  bool as_json = false;

  /// The symmetries are counted only for a lattice that fits an any_lattice.
  struct found_lattice {
    wide_lattice lattice;
    std::optional<std::uint64_t> symmetries{};
  };

  static found_lattice with_symmetries(const any_lattice& lattice) {
    return {wide_lattice(lattice), lattice.symmetry_count()};
  }

  found_lattice of_name() const {
    lattice_definition definition = find_definition(source.path);
    print_remark(remark_on_lattice(source.path));
    if (!source.distances.empty()) definition.distances = source.distances;
    return with_error_place([&] { return printable_text(source.path); },
                            [&]() -> found_lattice {
                              try {
                                return with_symmetries(any_lattice(definition));
                              } catch (const limit_error&) {
                                return {wide_lattice(definition)};
                              }
                            });
  }

  found_lattice of_points() const {
    const input_graph input = source.read_one();
    const checked_graph checked = source.checked(input);
    try {
      if (!input.wide_lattice)
        return with_symmetries(on_own_lattice(input, checked, source.stem()).lattice());
    } catch (const input_error&) {
      if (checked.numerical || std::holds_alternative<abstract_graph>(input.content)) throw;
    }
    return {to_wide_graph(input, source.stem()).lattice};
  }

  static void print_definition(const lattice_definition& definition) {
    if (const number_field& field = definition.field; !field.polynomial.empty()) {
      fmt::print(stderr, "x is the root of {} near ({:.4f}, {:.4f}).\n",
                 printable_text(field.polynomial), field.root.real(), field.root.imag());
    }
    fmt::print(stderr, "Basis: {}. Squared unit: {}.\n",
               printable_text(fmt::format("{}", fmt::join(definition.basis, ", "))),
               printable_text(definition.unit_squared));
    if (!definition.distances.empty())
      fmt::print(stderr, "Distances: {}.\n",
                 printable_text(fmt::format("{}", fmt::join(definition.distances, ", "))));
  }

  int run() const {
    require_fitting_extension(target.path, "jsonl");
    target.require_free();
    const auto [lattice, symmetries] = names_a_lattice(source.path) ? of_name() : of_points();
    const lattice_definition& definition = lattice.definition();
    if (!target.path.empty()) target.write(to_lattice_file(definition));
    if (!target.path.empty() && target.is_stdout()) return success;
    if (as_json) {
      fmt::print("{}\n", json_text({{"name", lattice.name()},
                                    {"rank", lattice.rank()},
                                    {"units", lattice.units()},
                                    {"units_complete", lattice.units_complete()},
                                    {"symmetries", symmetries ? json(*symmetries) : json()},
                                    {"isometries", lattice.isometries().size()},
                                    {"definition", lattice_to_json(definition)}}));
      return success;
    }
    const std::size_t isometries = lattice.isometries().size();
    fmt::print("{}: rank {}, {} unit vectors{}, {}\n", printable_text(lattice.name()),
               lattice.rank(), lattice.units().size(),
               lattice.units_complete() ? ""
               : symmetries             ? " (of infinitely many)"
                                        : " (there may be more)",
               symmetries ? fmt::format("{} symmetries of which {} are isometries", *symmetries,
                                        isometries)
                          : fmt::format("{} isometries", isometries));
    for (const wide_vector& unit : lattice.units()) {
      const std::complex<double> position = lattice.position(unit);
      fmt::print("{:3}   at ({: .6f}, {: .6f})\n", fmt::join(unit, " "), position.real(),
                 position.imag());
    }
    std::fflush(stdout);
    print_definition(definition);
    if (!symmetries)
      fmt::print(stderr, "This lattice is too wide for search and prove, but colour takes it.\n");
    fmt::print(stderr, "Built in: {}. A lattice file, or a file of points, works too.\n",
               lattice_names);
    return success;
  }
};

}  // namespace

action define_lattice(CLI::App& app) {
  const auto self = std::make_shared<lattice_command>();
  app.add_option("LATTICE", self->source.path,
                 "The name of a built-in lattice, a lattice file, or a file of points whose "
                 "lattice udg should find (default: moser)")
      ->type_name("");
  self->target.declare(app, "Also save the lattice as a file that --lattice accepts");
  app.add_flag("--json", self->as_json, "Print one JSON object");
  app.add_option("-n,--vertices", self->source.vertices,
                 "If the file has several graphs, take one with N vertices")
      ->type_name("N")
      ->transform(whole_number);
  self->source.declare_reading(app, "");
  return [self] { return self->run(); };
}

}  // namespace udg::program
