#include "udg/io/formats/records_file.hpp"

#include <array>
#include <charconv>
#include <span>
#include <utility>

#include <fmt/ranges.h>

#include "io/formats/compact_line.hpp"
#include "io/formats/question_json.hpp"
#include "io/formats/standalone.hpp"
#include "io/text/escape.hpp"
#include "io/text/json_values.hpp"
#include "udg/io/formats/lattice_file.hpp"
#include "udg/io/storage/files.hpp"

namespace udg {
namespace {

/// Recounts the record, and returns its line up to the comma before its points.
std::string start_record_line(const record& certificate, std::string_view command) {
  certificate.certify();
  detail::json head{{"version", detail::version_for(certificate.answers())},
                    {"n", certificate.vertices()},
                    {"edges", certificate.edges()},
                    {"lattice", lattice_to_json(certificate.lattice())}};
  detail::write_annotation(head, certificate.annotation());
  if (!command.empty()) head["command"] = command;
  std::string line = detail::dump(head);
  line.back() = ',';  // The comma replaces the closing brace.
  return line;
}

/// Appends the points as "[1,2],[3,4]". A table has millions of coordinates, most of one digit, so
/// they are written through a small buffer and not through the JSON library.
void append_point_rows(std::string& line, const graph& g) {
  constexpr std::size_t longest_number = 11;
  const std::size_t rank = g.lattice().rank();
  std::array<char, 1 << 14> piece;  // NOLINT(*-member-init): it is written before it is read
  char* out = piece.data();
  const std::span<const std::int32_t> all = g.coordinates();
  for (std::size_t first = 0; first < all.size(); first += rank) {
    if (first > 0) *out++ = ',';
    for (std::size_t i = 0; i < rank; ++i) {
      const std::int32_t value = all[first + i];
      *out++ = i == 0 ? '[' : ',';
      if (value > -10 && value < 10) {
        *out = '-';
        out += value < 0 ? 1 : 0;
        *out++ = static_cast<char>('0' + std::abs(value));
      } else {
        out = std::to_chars(out, out + longest_number, value).ptr;
      }
    }
    *out++ = ']';
    if (out - piece.data() > 1 << 13) line.append(piece.data(), std::exchange(out, piece.data()));
  }
  line.append(piece.data(), out);
}

std::string finish_record_line(std::string line, const graph& points) {
  line += "\"points\":[";
  append_point_rows(line, points);
  line += "]}\n";
  return line;
}

}  // namespace

std::string to_json_line(const record& certificate, std::string_view command) {
  return finish_record_line(start_record_line(certificate, command), certificate.expanded());
}

std::string to_standalone_line(const record& certificate) {
  const graph points = certificate.expanded();
  const std::string parts = detail::dump(detail::standalone_parts(points));
  return finish_record_line(
      start_record_line(certificate, {}) + parts.substr(1, parts.size() - 2) + ',', points);
}

std::string to_compact_line(const record& certificate, std::string_view command) {
  const compact_graph runs = certificate.compact();
  return start_record_line(certificate, command) +
         fmt::format(R"("format":"compact","step":[{}],"runs":"{}"}})",
                     fmt::join(std::span(runs.step()).first(runs.lattice().rank()), ","),
                     detail::encode_runs(runs)) +
         '\n';
}

void write_records(const std::filesystem::path& path, const std::vector<record>& list) {
  atomic_file out(path);
  for (const record& each : list) out.write(to_json_line(each));
  out.commit();
}

std::int64_t table_row::difference() const {
  return published ? static_cast<std::int64_t>(best->edges() - published->edges) : 0;
}

std::string table_row::published_text() const {
  return published ? std::to_string(published->edges) : "";
}

std::string table_row::difference_text() const {
  if (!published) return "";
  return difference() == 0 ? "0" : fmt::format("{:+}", difference());
}

std::vector<table_row> table_rows(const std::vector<record>& list) {
  std::vector<table_row> rows;
  for (const record& each : list) {
    if (rows.empty() || rows.back().best->vertices() != each.vertices())
      rows.push_back(
          {&each, 0, each.answers().is_default() ? published_at(each.vertices()) : std::nullopt});
    ++rows.back().classes;
  }
  return rows;
}

std::string to_table_csv(const std::vector<record>& list) {
  std::string text = "n,edges,classes,lattice,published,difference,source,version";
  const std::string question = list.empty() ? "" : list[0].question();
  const int version = list.empty() ? 1 : detail::version_for(list[0].answers());
  const bool has_question = version >= detail::version_with_constraints;
  const bool has_values = version >= detail::version_with_objectives;
  text += has_values ? ",question,value\n" : has_question ? ",question\n" : "\n";
  for (const table_row& row : table_rows(list)) {
    std::string end = std::to_string(version);
    if (has_question) end += ',' + detail::escape_csv(question);
    if (has_values) end += fmt::format(",{}", row.best->value());
    text += fmt::format("{},{},{},{},{},{},{},{}\n", row.best->vertices(), row.best->edges(),
                        row.classes, detail::escape_csv(row.best->lattice().name()),
                        row.published_text(), row.published ? std::to_string(row.difference()) : "",
                        row.published ? row.published->source : "", end);
  }
  return text;
}

}  // namespace udg
