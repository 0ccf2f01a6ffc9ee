#pragma once

#include <string>

#include "io/pictures/vertex_colours.hpp"
#include "io/read/vertex_words.hpp"
#include "udg/io/read/check.hpp"
#include "udg/io/read/read.hpp"
#include "udg/io/read/targets_file.hpp"
#include "udg/io/read/unit.hpp"
#include "udg/io/storage/checkpoint.hpp"
#include "udg/search/detail/core/record_state.hpp"

namespace udg::test {

/// Gives the bytes to every parser. Anything but a result or a udg::error is a fault.
inline void run_parsers(const std::string& bytes) {
  const auto attempt = [](auto parse) {
    try {
      parse();
      return true;
    } catch (const error&) {
      return false;
    }
  };
  attempt([&] {
    parse_graphs(bytes, {}, [](const input_graph& input) {
      check(input);
      if (const auto* plane = std::get_if<plane_points>(&input.content)) to_vtx(*plane);
    });
  });
  attempt([&] {
    parse_graphs(bytes, {}, [](const input_graph& input) { check(with_unit(input, "auto")); });
  });
  // Options reach other readers, and the length of the input varies them.
  const read_options chosen{
      .rows = static_cast<row_meaning>(1 + bytes.size() % 4),
      .pick = bytes.size() % 5 == 0 ? "points" : "",
      .columns = bytes.size() % 7 == 0
                     ? std::vector<std::string>{"2", bytes.size() % 2 == 0 ? "1" : "x"}
                     : std::vector<std::string>{}};
  attempt([&] { parse_graphs(bytes, chosen, [](const input_graph& input) { check(input); }); });
  read_options asked;
  asked.transpose = bytes.size() % 3 == 0;
  if (bytes.size() % 2 == 0) asked.basis = {"1", "sqrt(3)"};
  if (bytes.size() % 4 < 2) asked.distances = {"1", "sqrt(3)"};
  attempt([&] { parse_graphs(bytes, asked, [](const input_graph& input) { check(input); }); });
  // Any parser may be given any bytes, by an extension or by --input-format.
  const std::vector<std::string> formats = detail::words_of(input_formats(), ", ");
  const read_options forced{.lattice = moser_lattice::describe(),
                            .format = formats[bytes.size() % formats.size()],
                            .encoding = bytes.size() % 5 == 0 ? "CP1252" : "",
                            .expects_edges = bytes.size() % 4 == 0};
  attempt([&] { parse_graphs(bytes, forced, [](const input_graph& input) { check(input); }); });
  attempt([&] { parse_lattice(bytes); });
  attempt([&] { detail::vertex_colours(detail::parse_vertex_values(bytes, {3, {{0, 1}}})); });
  attempt([&] { detail::parse_targets(bytes); });
  attempt([&] { checkpoint_state(bytes); });
  attempt([&] {
    state_reader in(bytes);
    detail::read_records(in, {moser_lattice::describe()});
  });
}

}  // namespace udg::test
