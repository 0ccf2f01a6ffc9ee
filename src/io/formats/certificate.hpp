#pragma once

// Reads udg's own records. A line in exactly the form that udg writes takes a fast path, in which
// its points do not go through the JSON parser.

#include <charconv>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/formats/check_standalone.hpp"
#include "io/formats/compact_line.hpp"
#include "io/formats/lattice_cache.hpp"
#include "io/formats/question_json.hpp"
#include "udg/io/read/input.hpp"

namespace udg::detail {

inline constexpr std::string_view record_start = R"({"version":1,"n":)";

/// Whether the line starts and ends like a record that udg wrote, in any version of one digit.
inline bool is_record_line(std::string_view line) {
  constexpr std::size_t digit = record_start.find('1');
  return line.starts_with(record_start.substr(0, digit)) && line.ends_with('}') &&
         line.substr(digit + 1).starts_with(record_start.substr(digit + 1));
}

/// Whether a line that passes is_record_line() holds just one record, whose size is not n.
inline bool has_another_size(std::string_view line, std::size_t n) {
  line.remove_prefix(record_start.size());
  const std::string_view size = line.substr(0, line.find(','));
  return std::ranges::all_of(size, is_digit) && size != std::to_string(n) &&
         !contains(line, R"(,"n":)");
}

/// Reads "[1,2],[3,4]": rows of `rank` small integers, without spaces.
inline std::optional<std::vector<std::int32_t>> parse_tight_rows(std::string_view text,
                                                                 std::size_t rank) {
  std::vector<std::int32_t> coordinates;
  const char* at = text.data();
  const char* const end = at + text.size();
  const auto skip = [&](char expected) {
    if (at == end) return false;
    return *at++ == expected;
  };
  do {
    if (!skip('[')) return std::nullopt;
    for (std::size_t i = 0; i < rank; ++i) {
      const auto [next, status] = std::from_chars(at, end, coordinates.emplace_back());
      at = next;
      if (status != std::errc{} || !skip(i + 1 < rank ? ',' : ']')) return std::nullopt;
    }
    if (at == end) return coordinates;
  } while (skip(',') && coordinates.size() < limits::points * rank);
  return std::nullopt;
}

inline std::size_t count_from(const json& value, std::string_view key) {
  const std::optional<double> count = parse_whole(scalar_text(value));
  if (!count || *count < 0 || *count > 1e15) throw input_error("\"{}\" is not a count", key);
  return static_cast<std::size_t>(*count);
}

/// Reads the keys of a record that are neither points nor counts.
inline void add_record_keys(input_graph& found, const json& object) {
  found.annotation =
      read_annotation(object, require_version(object, newest_result_version, "record"));
  const json* command = find_member(object, {"command"});
  if (command != nullptr && command->is_string()) found.command = scalar_text(*command);
  if (const auto* points = std::get_if<graph>(&found.content))
    check_standalone(object, points->lattice());
  if (found.wide_lattice) check_standalone(object, *found.wide_lattice);
}

class certificate_reader {
 public:
  lattice_cache lattices;

  /// Returns nothing unless the line has exactly the form that udg writes. A line of that form with
  /// a false claim throws.
  std::optional<input_graph> parse_line(std::string_view line) {
    constexpr std::string_view key = R"(,"points":[)";
    if (!is_record_line(line)) return std::nullopt;
    const std::size_t split = line.find(key);
    const bool is_plain = split != std::string_view::npos;
    if (!line.ends_with(is_plain ? "]}" : "\"}")) return std::nullopt;
    const std::optional<json> head =
        own_head(is_plain ? std::string(line.substr(0, split)) + '}' : std::string(line), is_plain);
    if (!head) return std::nullopt;
    if (!is_plain) return from_compact(*head);
    const any_lattice& lattice = lattices[(*head)["lattice"]];
    const std::string_view rows = line.substr(split + key.size());
    auto coordinates = rows == "]}"
                           ? std::vector<std::int32_t>{}
                           : parse_tight_rows(rows.substr(0, rows.size() - 2), lattice.rank());
    if (!coordinates) return std::nullopt;
    return with_claims(graph::from_coordinates(lattice, std::move(*coordinates)), *head);
  }

  /// Reads a compact certificate, whatever the spacing and the order of its keys.
  input_graph from_compact(const json& object) {
    require_version(object, newest_result_version, "compact certificate");
    if (member(object, "format") != "compact")
      throw input_error("the format is {}, and runs need \"compact\"",
                        quote_input(dump(member(object, "format"))));
    const std::size_t n = count_from(member(object, "n"), "n");
    require_at_most(n, limits::points, "the number of points");
    const any_lattice& lattice = lattices[member(object, "lattice")];
    const json& listed = member(object, "step");
    if (!listed.is_array() || listed.size() != lattice.rank())
      throw input_error("\"step\" is not a list of {} whole numbers", lattice.rank());
    lattice_vector step{};
    for (std::size_t i = 0; i < lattice.rank(); ++i) {
      step[i] = with_error_place([] { return "\"step\""; },
                                 [&] { return parse_coordinate(scalar_text(listed[i])); });
    }
    return with_claims(decode_runs(scalar_text(member(object, "runs")), lattice, step, n).expand(),
                       object);
  }

 private:
  static const json& member(const json& object, std::string_view key) {
    const json* found = find_member(object, {key});
    if (found == nullptr) throw input_error("a compact certificate needs \"{}\"", key);
    return *found;
  }

  /// Parses the keys of a record other than "points". Returns nothing if the JSON is broken, has a
  /// key that udg does not write, or names an unknown lattice.
  std::optional<json> own_head(const std::string& text, bool is_plain) {
    json head;
    try {
      head = parse_json(text);
      for (const auto& [key, value] : head.items()) {
        if (!is_among(key, {"version", "n", "edges", "lattice", "command"}) &&
            !is_annotation_key(key) &&
            !(is_plain ? is_among(key, {"field", "basis", "unit_squared", "distances_squared",
                                        "unit_vectors"})
                       : is_among(key, {"format", "step", "runs"})))
          return std::nullopt;
      }
      if (!head["edges"].is_number() || head.contains("runs") == is_plain) return std::nullopt;
      lattices[head["lattice"]];
    } catch (const input_error&) {
      return std::nullopt;
    }
    require_version(head, newest_result_version, "record");
    return head;
  }

  static input_graph with_claims(graph points, const json& head) {
    if (const std::size_t n = count_from(member(head, "n"), "n"); n != points.size())
      throw check_error("wrong point count: \"n\" is {}, but there are {} points", n,
                        points.size());
    input_graph found{.content = std::move(points),
                      .claimed_edges = count_from(member(head, "edges"), "edges"),
                      .reading = "certificates"};
    add_record_keys(found, head);
    return found;
  }
};

}  // namespace udg::detail
