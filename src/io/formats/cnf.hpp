#pragma once

#include <fmt/format.h>

#include <iterator>
#include <span>

#include "analysis/colouring/formula.hpp"
#include "udg/io/formats/byte_sink.hpp"

namespace udg::detail {

inline void write_cnf(const byte_sink& out, const colouring_formula& formula) {
  out(fmt::format(
      "c Can {0} colours do? Variable {0}*v + c: vertex v, from 0, has colour c, from 1.\n",
      formula.colours()));
  if (formula.breaks_symmetry())
    out("c The last clauses fix the colours of one clique in each connected component.\n");
  out(fmt::format("p cnf {} {}\n", formula.variables(), formula.clauses()));
  fmt::memory_buffer line;
  formula.for_each_clause([&](std::span<const int> clause) {
    line.clear();
    for (const int literal : clause) fmt::format_to(std::back_inserter(line), "{} ", literal);
    fmt::format_to(std::back_inserter(line), "0\n");
    out({line.data(), line.size()});
    return true;
  });
}

}  // namespace udg::detail
