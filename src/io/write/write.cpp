#include "udg/io/write/write.hpp"

#include <cstdint>
#include <optional>
#include <utility>
#include <variant>

#include "io/exchange/formats.hpp"
#include "io/storage/spool.hpp"
#include "udg/io/storage/database.hpp"

namespace udg {

std::string format_named(const std::string& name) {
  const detail::file_format* format = detail::find_format(name);
  // The table has no writer for npz, because write_archive() writes it.
  const bool is_written = format != nullptr && (format->write != nullptr || format->name == "npz");
  return is_written ? std::string(format->name) : "";
}

std::string picture_format_named(const std::string& name) {
  const detail::file_format* format = detail::find_format(name);
  if (format == nullptr || format->title != "a picture")
    throw input_error("unknown format {}; choose svg, tikz, pdf or png", quote_input(name));
  return std::string(format->name);
}

picture_view picture_view_named(const std::string& name) {
  if (name == "plain") return picture_view::plain;
  if (name == "layers") return picture_view::layers;
  if (name == "conjugate") return picture_view::conjugate;
  throw input_error("the view must be plain, layers or conjugate, not {}", quote_input(name));
}

void require_fitting_extension(const std::filesystem::path& path, const std::string& format) {
  const std::string extension = detail::lowercase(path.extension().string().erase(0, 1));
  const std::string implied =
      extension == "htm" ? "html"
      : detail::is_among(extension, {"html", "md", "xml", "jpg", "jpeg", "gif", "eps", "ps", "tsv",
                                     "xls", "xlsx", "gz", "bz2", "xz", "zst", "zip"})
          ? extension
          : format_named(extension);
  // Some formats are special cases of the one that the extension implies.
  const bool fits = (implied == "jsonl" && (format == "compact" || format == "certificate")) ||
                    (implied == "dimacs" && format == "cnf") ||
                    (implied == "zip" && format == "npz") ||
                    (implied == "xml" && (format == "graphml" || format == "svg"));
  if (!implied.empty() && implied != format && !fits)
    throw input_error("{} is named as a .{} file, but would hold {}", quote_input(path.string()),
                      extension, format);
}

bool has_a_line_for_each_graph(const std::string& format) {
  return detail::is_among(format, {"graph6", "sparse6", "jsonl", "compact"});
}

void write_format(const byte_sink& out, const input_graph& input, const write_options& options) {
  const detail::file_format* format = detail::find_format(options.format);
  if (format == nullptr || format->write == nullptr)
    throw input_error("{} is not a format of one graph", quote_input(options.format));
  format->write(out, {input, options});
}

std::string to_format(const input_graph& input, const write_options& options) {
  return detail::collect_bytes([&](const byte_sink& out) { write_format(out, input, options); });
}

void write_archive(const std::filesystem::path& path,
                   const std::function<void(const graph_visitor&)>& read) {
  const std::filesystem::path spool = path.string() + ".spool";
  if (std::filesystem::exists(spool))
    throw input_error("{} is in the way; it belongs to an unfinished database", spool.string());
  std::optional<database_writer> archive;
  std::optional<any_lattice> lattice;
  question asked;
  std::uint64_t count = 0;
  try {
    read([&](const input_graph& input) {
      const graph& points = detail::lattice_points(input);
      check_count(input);
      if (!archive) {
        lattice = points.lattice();
        asked = question_of(input);
        archive.emplace(path, *lattice, database_writer::usual_bytes, asked);
      }
      if (question_of(input) != asked)
        throw input_error("an npz holds the results of one question");
      if (points.lattice() != *lattice) {
        throw input_error(
            "an npz holds one lattice, but here are {} and {}; --only-lattice chooses",
            lattice->name(), points.lattice().name());
      }
      // Each graph gets a hash of its own, so that none is dropped as a repeat.
      archive->add(++count, points.coordinates(), input.annotation.value);
    });
    if (!archive) throw input_error("there are no graphs");
    archive->finish();
  } catch (...) {
    if (archive) {
      archive.reset();
      detail::remove_spool(spool);
    }
    throw;
  }
}

}  // namespace udg
