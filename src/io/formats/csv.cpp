#include "udg/io/formats/csv.hpp"

#include <cstddef>
#include <optional>
#include <vector>

#include <fmt/ranges.h>

#include "io/formats/notes.hpp"

namespace udg {

std::string to_csv(const graph& g) {
  const any_lattice& lattice = g.lattice();
  const std::optional<std::string> name = detail::built_in_name_of(lattice);
  detail::json notes{{"lattice", name ? detail::json(*name) : detail::json()}};
  if (!lattice.distances().empty()) notes["distances"] = detail::plain_distances(lattice);
  std::vector<std::string> columns = detail::words_of("a b c d e f g h");
  columns.resize(lattice.rank());
  std::string text = detail::header_with_notes(columns, notes);
  for (std::size_t v = 0; v < g.size(); ++v) text += fmt::format("{}\n", fmt::join(g.row(v), ","));
  return text;
}

std::string to_csv(std::span<const std::complex<double>> positions) {
  std::string text = "x,y\n";
  for (const std::complex<double>& p : positions)
    text += fmt::format("{},{}\n", p.real(), p.imag());
  return text;
}

}  // namespace udg
