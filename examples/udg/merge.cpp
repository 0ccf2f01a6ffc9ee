#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "command.hpp"
#include "json.hpp"
#include "results.hpp"
#include "udg/io/storage/record_book.hpp"

namespace udg::program {
namespace {

struct merge_command {
  std::vector<std::string> inputs;
  std::string out;
  std::string book_directory;
  bool compact = false;
  std::size_t max_classes = 0;
  std::optional<std::size_t> thin_above;

  /// The command of the run that a file of records belongs to, if its run.json says.
  static std::string command_beside(const std::filesystem::path& file) {
    const std::filesystem::path settings = file.parent_path() / "run.json";
    if ((file.filename() != records_name(false) && file.filename() != records_name(true)) ||
        !std::filesystem::exists(settings))
      return "";
    const auto run = json::parse(read_whole_file(settings, limits::line_bytes), nullptr, false);
    const auto command = run.find("command");
    return command != run.end() && command->is_string() ? command->get<std::string>() : "";
  }

  int run() const {
    if (inputs.empty()) throw input_error("name the runs to merge");
    std::optional<directory_lock> lock;
    if (!out.empty()) {
      if (holds_results(out))
        throw input_error("{} already holds results; merge them into a new directory", out);
      lock.emplace(out);
    }
    std::optional<record_book> book;
    if (!book_directory.empty()) book.emplace(book_directory);

    record_table table(classes_with_cap(max_classes));
    std::set<std::size_t> changed;
    for (const std::string& input : inputs) {
      const std::vector<std::filesystem::path> files = record_files(input);
      if (files.empty()) fmt::print(stderr, "Warning: {} holds no records.\n", input);
      for (const std::filesystem::path& file : files) {
        const std::string run_command = command_beside(file);
        read_records(file, [&](const record& found, const std::string& own_command) {
          const std::size_t n = found.vertices();
          if (thin_above && n > *thin_above && n % 100 != 0) return;
          table.offer(found);
          if (book && book->offer(found, own_command.empty() ? run_command : own_command))
            changed.insert(n);
        });
      }
    }
    const std::vector<record> list = table.all();
    if (list.empty()) throw input_error("there are no records to merge");
    if (book) book->save();
    if (!out.empty()) {
      table_writer(out, compact).write(list);
      write_report(out, list);
    }
    if (book) fmt::print(stderr, "{} entries of {} changed.\n", changed.size(), book_directory);
    if (!out.empty()) {
      print_table(list);
    } else if (!book) {
      for (const record& each : list)
        fmt::print("{}", compact ? to_compact_line(each) : to_json_line(each));
    }
    return success;
  }
};

}  // namespace

action define_merge(command& line) {
  const auto self = std::make_shared<merge_command>();
  line.list("RUN", "", "Directories of searches, or files of records", self->inputs);
  line.text("-o,--out", "DIR", "Write a results directory instead of records to standard output",
            self->out);
  line.text("--book", "DIR", "Add the records to this record book; no entry is lowered",
            self->book_directory);
  line.flag("--compact", "Write compact certificates", self->compact);
  line.number("--max-classes", "K", "As for search", self->max_classes);
  line.number("--thin-above", "N", "Above N, take only every hundredth n", self->thin_above);
  return [self] { return self->run(); };
}

}  // namespace udg::program
