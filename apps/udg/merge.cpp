#include <memory>
#include <string>

#include "streams.hpp"
#include "udg/io/formats/records_file.hpp"
#include "udg/run/merge.hpp"

namespace udg::program {
namespace {

int merge_runs(const merge_job& job) {
  const merge_result result = run_merge(job);
  for (const std::filesystem::path& input : result.empty_inputs)
    fmt::print(stderr, "Warning: {} holds no records.\n", input.string());
  for (const std::string& reason : result.passed_over)
    fmt::print(stderr, "Warning: the book passed over {}\n", printable_text(reason));
  if (!job.book.empty())
    fmt::print(stderr, "{} entries of {} changed.\n", result.changed_entries, job.book.string());
  if (!job.out.empty()) {
    print_table(result.best);
  } else if (job.book.empty()) {
    for (const record& each : result.best.all())
      fmt::print("{}", job.compact ? to_compact_line(each) : to_json_line(each));
  }
  return success;
}

}  // namespace

action define_merge(command& line) {
  const auto self = std::make_shared<merge_job>();
  line.list("RUN", "", "Directories of searches, or files of records", self->inputs);
  line.text("-o,--out", "DIR", "Write a results directory instead of records to standard output",
            self->out);
  line.text("--book", "DIR", "Add the records to this record book; no entry is lowered",
            self->book);
  line.flag("--compact", "Write compact certificates", self->compact);
  line.number("--max-classes", "K", "As for search", self->max_classes);
  line.number("--thin-above", "N", "Above N, take only every hundredth n", self->thin_above);
  return [self] { return merge_runs(*self); };
}

}  // namespace udg::program
