#include "udg/io/storage/record_book.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <set>
#include <utility>

#include "io/storage/book_journal.hpp"
#include "io/storage/book_table.hpp"
#include "udg/io/formats/records_file.hpp"
#include "udg/io/read/check.hpp"

namespace udg {
namespace {

/// A book stores the entries with more points than this in the compact form.
constexpr std::size_t largest_plain_entry = 1000;

std::string to_book_line(const record& entry, std::string_view command) {
  return entry.vertices() <= largest_plain_entry ? to_json_line(entry, command)
                                                 : to_compact_line(entry, command);
}

/// Returns null if the directory has no table.csv, or one that is not a table of records.
std::unique_ptr<detail::book_table> book_table_in(const std::filesystem::path& directory) {
  if (!std::filesystem::is_regular_file(directory / "table.csv")) return nullptr;
  return detail::book_table::parse(read_whole_file(directory / "table.csv", SIZE_MAX));
}

std::unique_ptr<detail::book_journal> book_journal_in(const std::filesystem::path& directory) {
  if (!std::filesystem::is_regular_file(directory / detail::book_journal::name)) return nullptr;
  detail::book_journal journal(read_whole_file(directory / detail::book_journal::name, SIZE_MAX));
  return journal.is_valid() ? std::make_unique<detail::book_journal>(std::move(journal)) : nullptr;
}

/// Unlike std::filesystem::exists(), this also counts a symbolic link that leads nowhere.
bool is_name_taken(const std::filesystem::path& path) {
  return std::filesystem::exists(std::filesystem::symlink_status(path));
}

}  // namespace

record to_record(const input_graph& input) {
  const graph* points = std::get_if<graph>(&input.content);
  if (input.wide_lattice) throw detail::too_wide(input);
  if (points == nullptr)
    throw input_error("the graph has no lattice coordinates; udg embed can look for some");
  if (input.listed) check(input);
  const auto claim = [&](auto form) {
    return input.claimed_edges && !input.listed ? record(std::move(form), *input.claimed_edges)
                                                : record(std::move(form));
  };
  std::optional<compact_graph> runs;
  if (points->size() > largest_plain_entry) runs = detail::runs_in_given_order(*points);
  const record found = runs ? claim(std::move(*runs)) : claim(*points);
  found.certify();
  input.annotation.question.constraint.check(*points);
  return found.with_annotation(input.annotation);
}

void read_records(const std::filesystem::path& path,
                  const std::function<void(const record&, const std::string&)>& visit,
                  const read_options& options) {
  if (path != "-" && std::filesystem::is_regular_file(path) && std::filesystem::is_empty(path))
    return;
  read_graphs(path, options,
              [&](const input_graph& input) { visit(to_record(input), input.command); });
}

std::vector<std::filesystem::path> result_files(const std::filesystem::path& path) {
  const std::unique_ptr<detail::book_table> table = book_table_in(path);
  const std::unique_ptr<detail::book_journal> journal = book_journal_in(path);
  if (table ? !table->names_files : !journal) return record_files(path);
  std::set<std::filesystem::path> files;
  if (table) {
    for (const auto& [n, entry] : table->entries) files.insert(path / entry.file);
  }
  for (const std::filesystem::path& file : record_files(path)) {
    if (journal && journal->has(file)) files.insert(file);
  }
  return {files.begin(), files.end()};
}

record_book::record_book(std::filesystem::path directory)
    : directory_(std::move(directory)),
      lock_(directory_),
      saved_table_(book_table_in(directory_)),
      journal_(book_journal_in(directory_)) {
  if (std::filesystem::exists(directory_ / "run.json"))
    throw input_error("{} holds a search, not a record book", directory_.string());
  if (std::filesystem::exists(directory_ / "proof.json"))
    throw input_error("{} holds a proof, not a record book", directory_.string());
  // The book's own files come first, so that their graphs win ties.
  const std::vector<std::filesystem::path> own = result_files(directory_);
  std::vector<std::filesystem::path> files = record_files(directory_);
  std::ranges::sort(files, {}, [&](const std::filesystem::path& file) {
    return std::pair(std::ranges::count(own, file) == 0, file);
  });
  for (const std::filesystem::path& file : files) {
    if (saved_table_ && !saved_table_->entries.empty()) {
      read_file(file, [&](const record& found) { return saved_table_->has_question_of(found); });
    } else if (journal_ && journal_->has(file)) {
      read_file(file, [](const record&) { return true; });
    } else {
      unread_files_.push_back(file);
    }
  }
  const auto refuse_if_taken = [&](const char* name, const char* what) {
    if (is_name_taken(directory_ / name))
      throw input_error("{} is not the {} of a record book, and is not replaced",
                        (directory_ / name).string(), what);
  };
  if (!saved_table_ || (!saved_table_->names_files && own_files_.empty()))
    refuse_if_taken("table.csv", "table");
  if (!journal_) refuse_if_taken(detail::book_journal::name, "journal");
}

record_book::~record_book() = default;

// Offers the book each record of the file that answers its question. The file counts as the book's
// own if the journal or the table lists it, and it is byte for byte what the book would write.
void record_book::read_file(const std::filesystem::path& path,
                            const record_test& answers_question) {
  try {
    if (!start_of_file(path, 64).starts_with(R"({"version")")) return;
    std::vector<record> records_in_file;
    std::string lines;
    read_records(path, [&](const record& found, const std::string& command) {
      if (found.lattice().distances().empty() && answers_question(found))
        keep_if_better(found, command);
      records_in_file.push_back(found);
      lines += to_book_line(found, command);
    });
    // If the table names no files, a backup copy may match the table too. Only the first file that
    // matches counts as the book's own.
    const auto has_same_stem = [&](const auto& own_file) {
      return detail::book_stem(own_file.first.stem().string()) ==
             detail::book_stem(path.stem().string());
    };
    const bool is_own = journal_ ? journal_->has(path)
                                 : saved_table_ && saved_table_->lists(path, records_in_file) &&
                                       std::ranges::none_of(own_files_, has_same_stem);
    if (is_own && lines == read_whole_file(path, SIZE_MAX)) own_files_[path] = lines;
  } catch (const error& cause) {
    passed_over_.emplace_back(cause.what());
  }
}

bool record_book::offer(const record& found, const std::string& command) {
  if (!found.lattice().distances().empty())
    throw input_error("a record book takes unit distances alone, and not {}", found.question());
  const question asked = table_.max_vertices() > 0 ? table_.answers() : found.answers();
  for (const std::filesystem::path& file : std::exchange(unread_files_, {}))
    read_file(file, [&](const record& each) { return each.answers() == asked; });
  return with_error_place([&] { return directory_.string(); },
                          [&] { return keep_if_better(found, command); });
}

bool record_book::keep_if_better(const record& found, const std::string& command) {
  const std::uint64_t before = table_.revision();
  table_.offer(found);
  if (table_.revision() == before) return false;
  commands_[found.vertices()] = command;
  return true;
}

void record_book::save() {
  require_no_loss();
  const std::vector<record> entries = table_.all();
  std::map<std::string, std::filesystem::path> paths;
  std::vector<std::string> names;
  file_texts files;
  for (const record& each : entries) {
    const auto [place, is_new] = paths.try_emplace(detail::book_stem(each.lattice().name()));
    if (is_new) place->second = file_for(place->first);
    names.push_back(place->second.filename().string());
    files[place->second] += to_book_line(each, commands_[each.vertices()]);
  }
  const std::string table_text = detail::book_table::text_for(entries, names);
  replace_files(files, table_text);
  saved_table_ = detail::book_table::parse(table_text);
}

void record_book::require_no_loss() const {
  if (!saved_table_) return;
  for (const auto& [n, entry] : saved_table_->entries) {
    if (table_.contains(n) && saved_table_->has_question_of(table_.best(n)) &&
        table_.merit_at(n) >= entry.merit)
      continue;
    throw input_error(
        "{} has lost the entry for n = {} that table.csv lists, so the book is left as it is. "
        "Restore that file, or merge the book's *.jsonl files into a new book",
        (directory_ / entry.file).string(), n);
  }
}

/// A process may be killed between two files, and an entry may move from one file to another. So
/// each file first gains its new entries while it keeps its old ones, and only then loses the old
/// ones.
void record_book::replace_files(const file_texts& files, const std::string& table_text) {
  file_texts old_and_new;
  for (const auto& [path, lines] : files) {
    const auto old = own_files_.find(path);
    if (old == own_files_.end()) {
      old_and_new[path] = lines;
    } else if (old->second != lines) {
      old_and_new[path] = old->second + lines;
    }
  }
  detail::book_journal journal;
  for (const file_texts* stage :
       {&std::as_const(own_files_), &std::as_const(old_and_new), &files}) {
    for (const auto& [path, lines] : *stage) journal.add(path, lines);
  }
  write_atomically(directory_ / detail::book_journal::name, journal.text());
  for (const file_texts* stage : {&std::as_const(old_and_new), &files}) {
    for (const auto& [path, lines] : *stage) {
      const bool is_own = own_files_.contains(path);
      if (is_own && own_files_[path] == lines) continue;
      atomic_file out(path);
      out.write(lines);
      is_own ? out.commit() : out.commit_new();
      own_files_[path] = lines;
    }
  }
  write_atomically(directory_ / "table.csv", table_text);
  for (const auto& [path, lines] : own_files_) {
    if (!files.contains(path)) std::filesystem::remove(path);
  }
  own_files_ = files;
  std::filesystem::remove(directory_ / detail::book_journal::name);
  journal_.reset();
}

// Adds underscores to the name until it is free, or is that of one of the book's own files.
std::filesystem::path record_book::file_for(std::string stem) const {
  const auto path = [&] { return directory_ / (stem + ".jsonl"); };
  while (is_name_taken(path()) && !own_files_.contains(path())) stem += '_';
  return path();
}

}  // namespace udg
