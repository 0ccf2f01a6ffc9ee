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
  const char* name;
  const char* summary;
  action (*define)(CLI::App&);
};

constexpr subcommand subcommands[] = {
    {"search", "Search for dense unit-distance graphs", define_search},
    {"prove", "Prove the most edges that n points of a lattice can have", define_prove},
    {"verify", "Count the unit distances in a file, and check its claims", define_verify},
    {"lattice", "Show a lattice's unit vectors and symmetries", define_lattice},
    {"scout", "Look for promising lattices in number fields", define_scout},
    {"analyze", "Say what a graph is made of: layers, symmetries and summands", define_analyze},
    {"colour", "Colour a graph, or search for a small one that needs K colours", define_colour},
    {"embed", "Decide whether a graph is a unit-distance graph, and find coordinates",
     define_embed},
    {"draw", "Draw a graph as SVG or TikZ", define_draw},
    {"report", "Write an HTML page for a directory of records", define_report},
    {"export", "Convert graphs to another format", define_export},
    {"merge", "Join the records of several runs, or add them to a record book", define_merge},
};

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
  for (const subcommand& each : subcommands) {
    CLI::App* parser = app.add_subcommand(each.name, each.summary);
    parser->callback([&chosen, defined = each.define(*parser)] { chosen = defined; });
  }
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
