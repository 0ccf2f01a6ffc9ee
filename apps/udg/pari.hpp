#pragma once

// Asks the program gp for the ideal lattices of a field.

#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <cstdlib>
#include <sstream>
#include <string>
#include <vector>

#include "ideals_script.hpp"
#include "json.hpp"
#include "udg/io/formats/lattice_file.hpp"

namespace udg::program {

/// What gp prints for this call into tools/ideals.gp.
inline std::string run_gp(const std::string& call) {
  const std::string command = fmt::format(
      "gp -q -f -s 50M -D parisizemax=1G -D debugmem=0 -D secure=1 2>&1 <<'END'\n{}\n"
      "alarm(300); iferr({}, cause, print(\"!\", if(errname(cause) == \"e_USER\", component(cause, "
      "1), "
      "Str(\"the field is too large for PARI/GP: \", errname(cause)))))\nEND\n",
      ideals_script, call);
  std::FILE* pipe = popen(command.c_str(), "r");
  if (pipe == nullptr) throw system_error("could not start gp");
  std::string output;
  std::array<char, 4096> piece{};
  while (std::fgets(piece.data(), piece.size(), pipe) != nullptr) output += piece.data();
  const int status = pclose(pipe);
  if (WIFEXITED(status) && WEXITSTATUS(status) == 127)
    throw input_error("--field needs PARI/GP: the program gp, from Debian's package pari-gp");
  if (status != 0) throw system_error("gp failed: {}", quote_input(output));
  return output;
}

inline std::vector<lattice_definition> ideal_lattices(const std::string& polynomial) {
  // Written again, so that gp sees nothing but a polynomial.
  std::istringstream lines(run_gp(fmt::format("field_lattices({})", plain_polynomial(polynomial))));
  std::vector<lattice_definition> found;
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with('[')) {
      std::erase_if(line, [](char c) { return c == '!' || c == '[' || c == ']' || c == '"'; });
      throw input_error("{}: {}", quote_input(polynomial), printable_text(line));
    }
    const json row = parse_json(line);
    lattice_definition& each = found.emplace_back(lattice_definition{
        .name = row.at(0),
        .field = {row.at(5), {row.at(6).get<double>(), row.at(7).get<double>()}}});
    std::istringstream basis(row.at(8).get<std::string>());
    for (std::string element; std::getline(basis, element, ',');) each.basis.push_back(element);
  }
  return found;
}

}  // namespace udg::program
