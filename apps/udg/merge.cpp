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

action define_merge(CLI::App& app) {
  const auto self = std::make_shared<merge_job>();
  app.add_option("RUN", self->inputs, "Directories of searches, or files of records")
      ->type_name("");
  app.add_option("-o,--out", self->out,
                 "Write the best graphs to this new directory instead of standard output")
      ->type_name("DIR");
  app.add_option("--book", self->book,
                 "Add the graphs to the record book in this directory. A worse graph never "
                 "replaces a better one")
      ->type_name("DIR");

  begin_group(app, "Saving space");
  app.add_flag("--compact", self->compact,
               "Write the graphs in the compressed form of compact.jsonl");
  app.add_option("--max-classes", self->max_classes,
                 "Keep at most K non-isomorphic best graphs for each n (default: 256 up to n = "
                 "128, then 1)")
      ->type_name("K")
      ->transform(whole_number);
  app.add_option("--thin-above", self->thin_above,
                 "Skip the sizes above N that are not multiples of 100")
      ->type_name("N")
      ->transform(whole_number);
  return [self] { return merge_runs(*self); };
}

}  // namespace udg::program
