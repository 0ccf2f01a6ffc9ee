#pragma once

// The input and output options that the subcommands share.

#include <unistd.h>

#include <cstdio>
#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "command.hpp"
#include "udg/graph/constraint_list.hpp"
#include "udg/io/read/check.hpp"
#include "udg/io/read/read.hpp"
#include "udg/io/read/unit.hpp"
#include "udg/io/storage/record_book.hpp"
#include "udg/io/write/write.hpp"
#include "udg/run/option_text.hpp"
#include "udg/run/results.hpp"

namespace udg::program {

inline void print_remark(const std::string& text) {
  if (!text.empty()) fmt::print(stderr, "{}\n", text);
}

inline any_lattice lattice_named(const std::string& name_or_path) {
  any_lattice lattice = find_lattice(name_or_path);
  print_remark(remark_on_lattice(name_or_path));
  return lattice;
}

inline void declare_distances(CLI::App& app, std::vector<std::string>& distances) {
  add_parsed_option(app, "--distances", distances, split_list,
                    "The distances that make an edge, such as '1,sqrt(3)' (default: 1)")
      ->type_name("LIST");
}

struct graph_source {
  std::string path{};
  std::string lattice{};
  std::optional<double> tolerance{};
  std::optional<std::size_t> vertices{};
  std::string only_lattice{};
  row_meaning rows = row_meaning::unknown;
  std::string pick{};
  std::string unit{};
  std::vector<std::string> columns{};
  bool quiet = false;
  std::vector<std::string> distances{};
  std::vector<std::string> basis{};
  bool transpose = false;
  std::string format{};
  std::string encoding{};
  bool expects_edges = false;

  static constexpr const char* reading_group =
      "Reading a file that udg does not understand by itself";

  void declare(CLI::App& app) {
    app.add_option("FILE", path,
                   "A file of graphs, or the directory of a search (default: standard input)")
        ->type_name("");
    app.add_option("-n,--vertices", vertices, "Take only the graphs with N vertices")
        ->type_name("N")
        ->transform(whole_number);
  }

  /// Call this last, because few users need these options. An empty `lattice_option` leaves out
  /// the option that names the lattice.
  void declare_reading(CLI::App& app, const std::string& lattice_option = "--lattice") {
    begin_group(app, reading_group);
    if (!lattice_option.empty()) {
      app.add_option(
             lattice_option, lattice,
             "The lattice, such as moser, if the file has integer coordinates and names no lattice")
          ->type_name("NAME|FILE");
    }
    app.add_option("--unit", unit,
                   "The length that counts as 1, such as 'sqrt(5)'. auto takes the distance that "
                   "the most pairs of points have")
        ->type_name("LENGTH|auto");
    declare_distances(app, distances);
    app.add_option("--tolerance", tolerance,
                   "How far the length of an edge may be off, if the coordinates are decimals "
                   "(default: estimated from their rounding)")
        ->type_name("T")
        ->check(non_negative);
    app.add_option("--input-format", format,
                   "The file's format (default: recognized from the file): " + input_formats())
        ->type_name("NAME");
    app.add_option("--encoding", encoding,
                   "The text's encoding if it is not UTF-8, such as UTF-16 or CP1252")
        ->type_name("NAME");
    add_parsed_option(app, "--as", rows, row_meaning_named,
                      "What each row of numbers is: a point, two vertices that have an edge, the "
                      "numerators and denominators of x and y, or the two ends of a line segment")
        ->type_name("points|edges|fractions|segments");
    add_parsed_option(
        app, "--columns", columns, split_list,
        "The columns or JSON keys that hold the coordinates, by name or by number from 1")
        ->type_name("LIST");
    add_parsed_option(app, "--basis", basis, split_list,
                      "Read each row as coefficients of these numbers. With '1,sqrt(3)', the row "
                      "a,b,c,d has x = a+b*sqrt(3) and y = c+d*sqrt(3)")
        ->type_name("LIST");
    app.add_flag("--transpose", transpose, "Read each column as a point, instead of each row");
    app.add_option("--pick", pick,
                   "The keys that lead to the points, such as best.coords, if the file has several "
                   "sets of points")
        ->type_name("PATH");
  }

  void read(const graph_visitor& visit) const {
    if (path.empty() && isatty(STDIN_FILENO) != 0) throw input_error("name a FILE, or pipe one in");
    read_options options{.vertices = vertices,
                         .rows = rows,
                         .pick = pick,
                         .columns = columns,
                         .distances = distances,
                         .basis = basis,
                         .transpose = transpose,
                         .format = format,
                         .encoding = encoding,
                         .expects_edges = expects_edges};
    if (!lattice.empty()) choose_lattice(options, lattice);
    if (!quiet) print_remark(remark_on_lattice(lattice));
    bool any = false;
    for (const std::filesystem::path& file : result_files(path.empty() ? "-" : path)) {
      std::set<std::string> said;
      const auto pass_on = [&](const input_graph& input) {
        if (!quiet && said.insert(input.reading).second) {
          fmt::print(stderr, "Read {} as {}.\n",
                     file == "-" ? "standard input" : printable_text(file.string()), input.reading);
        }
        visit(input);
      };
      read_graphs(file, options, [&](const input_graph& input) {
        const auto* points = std::get_if<udg::graph>(&input.content);
        const std::string& name = points != nullptr ? points->lattice().name() : input.lattice_name;
        if (!only_lattice.empty() && name != only_lattice) return;
        any = true;
        if (unit.empty()) return pass_on(input);
        pass_on(with_unit(input, unit));
      });
    }
    if (!any && (vertices || !only_lattice.empty()))
      throw input_error("no graph has the size or the lattice asked for");
    if (!any) throw input_error("{} holds no *.jsonl files", path);
  }

  /// For a lattice that its points generate.
  std::string stem() const {
    return path.empty() || path == "-" ? "custom" : std::filesystem::path(path).stem().string();
  }

  /// For the formats that hold one graph: the first of the largest.
  input_graph read_one() const {
    std::optional<input_graph> chosen;
    std::size_t count = 0;
    read([&](const input_graph& input) {
      if (++count == 1 || vertices_of(input) > vertices_of(*chosen)) chosen = input;
    });
    if (count > 1) {
      fmt::print(stderr, "Taking the first graph with {} vertices, of {} graphs{}.\n",
                 vertices_of(*chosen), count, vertices ? "" : "; -n chooses another size");
    }
    return *chosen;
  }

  /// For the subcommands that go on to use the edges, which must not be in doubt.
  checked_graph checked(const input_graph& input) const {
    return with_warning(check(input, tolerance));
  }
  checked_count counted(const input_graph& input) const {
    return with_warning(check_count(input, tolerance));
  }

  template <class Result>
    requires requires(Result result) { result.numerical; }
  static Result with_warning(Result result) {
    if (result.numerical && result.numerical->ambiguous()) {
      fmt::print(stderr, "Warning: the numerical count is ambiguous; udg verify shows the gap.\n");
    }
    return result;
  }
};

/// A failure shows at the end of main(), after the user has been told where the files are.
inline void print_table(const record_table& table) {
  std::fputs(to_table_text(table).c_str(), stdout);
  std::fflush(stdout);
}

inline void declare_constraints(CLI::App& app, constraint_list& constraints) {
  for (const built_in_constraint& each : built_in_constraint_table()) {
    const std::string option = fmt::format("--{}", each.name);
    const std::string help(each.summary);
    const auto take = [&, option](const std::string& parameter) {
      with_error_place([&] { return option; }, [&] { constraints.set(each.name, parameter); });
    };
    if (each.parameter.empty()) {
      app.add_flag_callback(option, [take] { take(""); }, help);
    } else {
      app.add_option_function<std::string>(option, take, help)
          ->type_name(std::string(each.parameter));
    }
  }
}

struct output_target {
  std::string path;
  bool force = false;

  void declare(CLI::App& app,
               const std::string& help = "Write to this file instead of standard output") {
    app.add_option("-o,--out", path, help)->type_name("FILE");
    app.add_flag("--force", force, "Replace the output file if it exists");
  }

  bool is_stdout() const { return path.empty() || path == "-" || path == "/dev/stdout"; }

  void require_free() const {
    if (is_stdout() || !std::filesystem::exists(path)) return;
    if (!std::filesystem::is_regular_file(path))
      throw input_error("{} is not a regular file", path);
    if (!force) throw input_error("{} exists; --force replaces it", path);
  }

  void refuse_binary_on_terminal(const std::string& format) const {
    if (is_stdout() && isatty(STDOUT_FILENO) != 0 && (format == "pdf" || format == "png"))
      throw input_error("a terminal cannot show {}; give --out FILE", format);
  }

  /// The format given, or else the output's extension, or else `fallback`.
  std::string format(const std::string& given, const std::string& fallback) const {
    const std::string extension = std::filesystem::path(path).extension().string();
    return !given.empty() ? given : extension.size() > 1 ? extension.substr(1) : fallback;
  }

  using writer = std::function<void(std::string_view)>;

  /// A file appears only if `produce` returns.
  void stream(const std::function<void(const writer&)>& produce) const {
    require_free();
    if (is_stdout()) {
      produce([](std::string_view bytes) { std::fwrite(bytes.data(), 1, bytes.size(), stdout); });
      return;
    }
    atomic_file out(path);
    produce([&](std::string_view bytes) { out.write(bytes); });
    force ? out.commit() : out.commit_new();
  }

  void write(std::string_view bytes) const {
    stream([&](const writer& put) { put(bytes); });
  }
};

}  // namespace udg::program
