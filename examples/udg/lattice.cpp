#include <fmt/format.h>
#include <fmt/ranges.h>

#include <memory>
#include <span>
#include <string>

#include "command.hpp"
#include "json.hpp"
#include "udg/graph/spindle.hpp"
#include "udg/io/formats/lattice_file.hpp"

namespace udg::program {
namespace {

struct lattice_command {
  std::string name = "moser";
  bool as_json = false;

  int run() const {
    const any_lattice lattice = find_lattice(name);
    std::vector<std::vector<std::int64_t>> units;
    for (const lattice_vector& unit : lattice.units())
      units.emplace_back(unit.begin(), unit.begin() + lattice.rank());
    if (as_json) {
      fmt::print("{}\n", json_text({{"name", lattice.name()},
                                    {"rank", lattice.rank()},
                                    {"units", units},
                                    {"units_complete", lattice.units_complete()},
                                    {"symmetries", lattice.symmetry_count()},
                                    {"isometries", lattice.isometries().size()}}));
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
    fmt::print(stderr, "Built in: {}. A lattice file works too.\n", lattice_names);
    return success;
  }
};

}  // namespace

action define_lattice(command& line) {
  const auto self = std::make_shared<lattice_command>();
  line.text("LATTICE", "", "A built-in name or a lattice file (default: moser)", self->name);
  line.flag("--json", "One JSON object", self->as_json);
  return [self] { return self->run(); };
}

}  // namespace udg::program
