#include <algorithm>
#include <cctype>
#include <csignal>
#include <cstdio>
#include <exception>
#include <new>
#include <string>

#include "command.hpp"
#include "udg/version.hpp"

namespace udg::program {
namespace {

struct subcommand {
  const char* group;
  const char* name;
  action (*define)(CLI::App&);
  const char* summary;
  const char* example_purpose;
  const char* example;  ///< The words after the subcommand's name.
};

constexpr const char* finding = "Finding dense graphs";
constexpr const char* studying = "Studying a graph";
constexpr const char* writing = "Pictures and files";
constexpr const char* on_lattices = "Lattices";

// The examples read results/1, which is where a user's first search writes.
constexpr subcommand subcommands[] = {
    {finding, "search", define_search, "Search for point sets with many unit distances",
     "search every n up to 50 for five seconds", "-n 50 --time 5"},
    {finding, "prove", define_prove, "Prove the most edges that n points of a lattice can have",
     "settle every n up to 10 on the Moser lattice", "--lattice moser -n 10"},
    {finding, "merge", define_merge,
     "Join the results of several searches, and keep the best graphs",
     "keep the best graphs of two searches", "results/1 results/2 --out results/both"},
    {studying, "verify", define_verify, "Count the unit distances in a file, and check its claims",
     "recount the graphs with 20 points that a search found", "results/1 -n 20"},
    {studying, "analyze", define_analyze,
     "Find a graph's layers, symmetries and Minkowski summands",
     "describe the graphs with 20 points that a search found", "results/1 -n 20"},
    {studying, "colour", define_colour,
     "Colour a graph, or search for a small one that needs K colours",
     "find the chromatic numbers of the graphs with 20 points that a search found",
     "results/1 -n 20"},
    {studying, "embed", define_embed,
     "Decide whether a graph is a unit-distance graph, and find coordinates",
     "find coordinates for the graphs in a graph6 file", "graphs.g6 --json"},
    {writing, "draw", define_draw, "Draw a graph as PDF, PNG, SVG or TikZ",
     "draw a graph with 20 points that a search found", "results/1 -n 20 --colour --out 20.svg"},
    {writing, "report", define_report,
     "Present a search's results as a web page, a plot or a LaTeX table",
     "make a LaTeX table of some sizes of a search", "results/1 --at 10,15-20 --out table.tex"},
    {writing, "export", define_export, "Convert graphs to another format",
     "write x and y for a graph with 20 points that a search found",
     "results/1 -n 20 --plane --out 20.csv"},
    {on_lattices, "lattice", define_lattice, "Show a lattice's basis, unit vectors and symmetries",
     "show the Moser lattice", "moser"},
    {on_lattices, "scout", define_scout, "Look for lattices that suit a given number of points",
     "rank the lattices in quadratic fields for 50 points, and try the first two",
     "-n 50 --degree 2 --top 2 --time 1"},
};

std::string example_text(const subcommand& shown) {
  return fmt::format("Example: {}.\n  udg {} {}", shown.example_purpose, shown.name, shown.example);
}

/// CLI11 indents the lines of a description, but does not break a long one.
std::string wrapped(std::string text) {
  constexpr std::size_t width = 70;
  for (std::size_t line = 0; text.size() - line > width;) {
    const std::size_t space = text.rfind(' ', line + width);
    if (space == std::string::npos || space < line) break;
    text[space] = '\n';
    line = space + 1;
  }
  return text;
}

/// Declares the subcommand with its help. The action goes to `chosen` if the user names it.
void add_subcommand(CLI::App& app, const subcommand& added, action& chosen) {
  CLI::App& parser = *app.add_subcommand(added.name, added.summary);
  parser.group(added.group)->footer(example_text(added));
  begin_group(parser, main_group);
  parser.callback([&chosen, defined = added.define(parser)] { chosen = defined; });
  for (CLI::Option* option : parser.get_options())
    option->description(wrapped(option->get_description()));
  // An empty group hides --help, which the reader of the help has already found.
  parser.get_help_ptr()->group("");
}

std::string& recorded_command_line() {
  static std::string line = "udg";
  return line;
}

void record_word(const std::string& word) {
  std::string quoted;
  for (const char c : word) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  const bool plain = !word.empty() && std::ranges::all_of(word, [](unsigned char c) {
    return std::isalnum(c) != 0 || std::string_view("-_./:=,+").find(c) != std::string_view::npos;
  });
  recorded_command_line() += plain ? ' ' + word : " '" + quoted + '\'';
}

int run(int argc, char** argv) {
  for (int i = 1; i < argc; ++i) record_word(argv[i]);
  CLI::App app("udg searches for planar point sets with many unit distances.", "udg");
  app.set_version_flag("--version", "udg " + std::string(version));
  app.require_subcommand(0, 1);
  action chosen;
  for (const subcommand& each : subcommands) add_subcommand(app, each, chosen);
  app.footer("udg SUBCOMMAND --help lists the options of a subcommand.\n\n" +
             example_text(subcommands[0]));
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& cause) {
    return app.exit(cause) == 0 ? success : bad_input;
  }
  if (!chosen) {
    fmt::print(stderr, "{}", app.help());
    return bad_input;
  }
  const int status = chosen();
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
    throw system_error("cannot write to standard output");
  return status;
}

}  // namespace

const std::string& command_line() { return recorded_command_line(); }

int report_failure() {
  const auto say = [](const char* message) {
    std::fputs(("udg: " + printable_text(message) + '\n').c_str(), stderr);
  };
  std::fflush(stdout);
  try {
    throw;
  } catch (const check_error& cause) {
    say(cause.what());
    return check_failed;
  } catch (const std::bad_alloc&) {
    say("out of memory: the input needs more than this process's limit");
  } catch (const std::exception& cause) {
    say(cause.what());
  }
  return bad_input;
}

}  // namespace udg::program

int main(int argc, char** argv) {
  // A file-size limit should be a write error like a full disk, and not a sudden death.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return udg::program::run(argc, argv);
  } catch (...) {
    return udg::program::report_failure();
  }
}
