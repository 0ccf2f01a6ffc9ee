#include "udg/io/read/read.hpp"

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <utility>

#include "io/exchange/formats.hpp"
#include "io/read/distance_setter.hpp"

namespace udg {
namespace detail {

/// Throws for the files that a download often gives instead of the data.
void refuse_wrong_downloads(std::string_view head) {
  for (const std::string_view packed : {"\x1f\x8b", "BZh91AY", "\xfd\x37zXZ", "\x28\xb5\x2f\xfd"}) {
    if (head.starts_with(packed)) throw input_error("this file is compressed; unpack it first");
  }
  if (head.starts_with("version https://git-lfs"))
    throw input_error("this is a Git LFS pointer, not the data; git lfs pull fetches the file");
  if (looks_like_xml(head) && (contains(lowercase(head.substr(0, 2000)), "<html") ||
                               contains(lowercase(head.substr(0, 2000)), "<!doctype html")))
    throw input_error("this is a saved web page, not the data; download the raw file");
}

const file_format& format_by_look(const source& in) {
  return *format_if([head = in.head_text()](const file_format& format) {
    return format.looks_like != nullptr && format.looks_like(head);
  });
}

/// The format is chosen once, and no other is tried if its reader fails. If the extension chose the
/// format but the text looks like another, `advice` says so.
const file_format& choose_format(const source& in, const read_options& options,
                                 std::string& advice) {
  refuse_wrong_downloads(in.head());
  if (const file_format* asked = find_format(options.format)) return *asked;
  if (!options.format.empty())
    throw input_error("unknown format {}; choose {}", quote_input(options.format), input_formats());
  const file_format* by_magic = format_if([&](const file_format& format) {
    return !format.magic.empty() && in.head().starts_with(format.magic);
  });
  if (by_magic != nullptr) return *by_magic;
  const file_format* by_extension = find_format(in.path().extension().string().erase(0, 1));
  const bool is_binary = in.head().find('\0') != std::string_view::npos;
  if (by_extension != nullptr && is_binary) return *by_extension;
  const file_format& by_look = format_by_look(in);
  const auto parser_of = [](const file_format& format) {
    return format.read == read_vtx ? read_code : format.read;
  };
  if (by_extension != nullptr && parser_of(*by_extension) != parser_of(by_look) &&
      has_digit(in.head()))
    advice =
        fmt::format(". Its extension made udg read it as {}, but it may need --input-format {}",
                    by_extension->title, by_look.name);
  return by_extension != nullptr ? *by_extension : by_look;
}

/// Rows of integers that name no lattice are on moser only if the file's own count or edges say so.
/// `asked` is `found` at the distances that the options give. The claims may hold for either.
void require_claims_on_moser(const input_graph& found, const input_graph& asked) {
  std::string doubt;
  for (const input_graph* each : {&found, &asked}) {
    if (found.claimed_edges.value_or(0) == 0 && (!found.listed || found.listed->edges.empty()))
      break;
    try {
      check_count(*each);
      return;
    } catch (const check_error& cause) {
      doubt = fmt::format(", and the file's claims are false on moser ({})", cause.what());
    }
  }
  throw input_error(
      "these rows of 4 integers name no lattice{}. For the paper's basis, give --lattice moser (in "
      "udg embed, --from-lattice moser). Other readings are another --lattice, --as fractions and "
      "--as segments. Decimal commas need semicolons between the columns",
      doubt);
}

/// Calls `visit` for each graph of the size that the options want, at the distances that they give.
/// An error from `visit` gains the graph's place in the file.
void read_source(source& in, const read_options& options, const graph_visitor& visit) {
  std::string advice;
  const file_format& format = choose_format(in, options, advice);
  if (format.read == nullptr) throw input_error("this is {}, which udg only writes", format.title);
  distance_setter set_distances(options.distances);
  bool has_graphs = false;
  bool is_on_moser = false;
  const auto take = [&](const input_graph& found) {
    has_graphs = true;
    if (options.vertices && vertices_of(found) != *options.vertices) return;
    const auto pass_on = [&] {
      input_graph asked = options.distances.empty() ? found : set_distances(found);
      // One point is the same graph on any lattice.
      if (found.lattice_assumed && !is_on_moser &&
          (vertices_of(found) > 1 || !found.claimed_edges)) {
        require_claims_on_moser(found, asked);
        is_on_moser = true;
      }
      asked.reading =
          fmt::format("{}{}{}", format.title, found.reading.empty() ? "" : " with ", found.reading);
      visit(asked);
    };
    found.place.empty() ? pass_on() : with_error_place([&] { return found.place; }, pass_on);
  };
  try {
    format.read(in, options, take);
  } catch (const input_error& cause) {
    if (has_graphs || advice.empty() || dynamic_cast<const limit_error*>(&cause) != nullptr) throw;
    throw input_error("{}{}", cause.what(), advice);
  }
  // Records of other sizes than the one wanted are passed over unread.
  if (!has_graphs && !options.vertices) throw input_error("there are no graphs");
}

}  // namespace detail

std::vector<std::filesystem::path> record_files(const std::filesystem::path& path) {
  if (!std::filesystem::is_directory(path)) return {path};
  std::vector<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::directory_iterator(path)) {
    if (entry.path().extension() == ".jsonl" && entry.path().filename() != "start.jsonl")
      files.push_back(entry.path());
  }
  std::ranges::sort(files);
  return files;
}

void choose_lattice(read_options& options, const std::string& name_or_path) {
  const lattice_definition definition = find_definition(name_or_path);
  const bool is_named = !std::filesystem::exists(name_or_path) && detail::is_built_in(definition);
  detail::readable_lattice found =
      with_error_place([&] { return printable_text(name_or_path); },
                       [&] { return detail::readable(definition, is_named); });
  options.lattice = std::move(found.narrow);
  options.wide_lattice = std::move(found.wide);
}

std::string input_formats() {
  std::vector<std::string_view> names;
  for (const detail::file_format& format : detail::file_formats) {
    if (format.read != nullptr) names.push_back(format.name);
  }
  std::ranges::sort(names);
  return fmt::format("{}", fmt::join(names, ", "));
}

void parse_graphs(std::string bytes, const read_options& options, const graph_visitor& visit) {
  detail::source in(std::move(bytes), options.encoding);
  detail::read_source(in, options, visit);
}

void read_graphs(const std::filesystem::path& path, const read_options& options,
                 const graph_visitor& visit) {
  detail::source in = detail::source::of_file(path, options.encoding);
  with_error_place([&] { return path == "-" ? "standard input" : path.string(); },
                   [&] { detail::read_source(in, options, visit); });
}

}  // namespace udg
