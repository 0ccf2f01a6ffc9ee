#include <fmt/format.h>
#include <fmt/ranges.h>

#include <memory>
#include <span>
#include <string>

#include "command.hpp"
#include "json.hpp"
#include "streams.hpp"
#include "udg/io/formats/lattice_file.hpp"
#include "udg/io/read/own_lattice.hpp"

namespace udg::program {
namespace {

struct lattice_command {
  graph_source source{.path = "moser"};
  output_target target;
  bool as_json = false;

  any_lattice chosen() const {
    if (names_a_lattice(source.path)) {
      const any_lattice named = lattice_named(source.path);
      return source.distances.empty() ? named : with_distances(named, source.distances);
    }
    const input_graph input = source.read_one();
    return on_own_lattice(input, source.checked(input), source.stem()).lattice();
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
    const any_lattice lattice = chosen();
    const lattice_definition& definition = definition_of(lattice);
    if (!target.path.empty()) target.write(to_lattice_file(definition));
    if (!target.path.empty() && target.is_stdout()) return success;
    std::vector<std::vector<std::int64_t>> units;
    for (const lattice_vector& unit : lattice.units())
      units.emplace_back(unit.begin(), unit.begin() + lattice.rank());
    if (as_json) {
      fmt::print("{}\n", json_text({{"name", lattice.name()},
                                    {"rank", lattice.rank()},
                                    {"units", units},
                                    {"units_complete", lattice.units_complete()},
                                    {"symmetries", lattice.symmetry_count()},
                                    {"isometries", lattice.isometries().size()},
                                    {"definition", lattice_to_json(definition)}}));
      return success;
    }
    fmt::print("{}: rank {}, {} unit vectors{}, {} symmetries of which {} are isometries\n",
               printable_text(lattice.name()), lattice.rank(), units.size(),
               lattice.units_complete() ? "" : " (of infinitely many)", lattice.symmetry_count(),
               lattice.isometries().size());
    for (std::size_t i = 0; i < units.size(); ++i) {
      const std::complex<double> position = lattice.position(lattice.units()[i]);
      fmt::print("{:3}   at ({: .6f}, {: .6f})\n", fmt::join(units[i], " "), position.real(),
                 position.imag());
    }
    std::fflush(stdout);
    print_definition(definition);
    fmt::print(stderr, "Built in: {}. A lattice file, or a file of points, works too.\n",
               lattice_names);
    return success;
  }
};

}  // namespace

action define_lattice(CLI::App& app) {
  const auto self = std::make_shared<lattice_command>();
  app.add_option(
         "LATTICE", self->source.path,
         "A built-in name, a lattice file, or a file of points to find one for (default: moser)")
      ->type_name("");
  app.add_option("-n,--vertices", self->source.vertices,
                 "Of several graphs, take one with N vertices")
      ->type_name("N")
      ->transform(whole_number);
  self->source.declare_reading(app);
  self->target.declare(app, "Also save it as a lattice file");
  app.add_flag("--json", self->as_json, "One JSON object");
  return [self] { return self->run(); };
}

}  // namespace udg::program
