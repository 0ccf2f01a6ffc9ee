#include "udg/run/merge.hpp"

#include <set>
#include <string>

#include "run/classes.hpp"
#include "run/run_file.hpp"
#include "run/table_writer.hpp"
#include "udg/io/pictures/report.hpp"
#include "udg/io/storage/record_book.hpp"

namespace udg {

merge_result run_merge(const merge_job& job) {
  if (job.inputs.empty()) throw input_error("name the runs to merge");
  detail::job_directory out(job.out);
  if (out.holds_results())
    throw input_error("{} already holds results; merge them into a new directory",
                      job.out.string());
  std::optional<record_book> book;
  if (!job.book.empty()) book.emplace(job.book);

  merge_result result{record_table(
      detail::classes_with_cap(detail::or_default(job.max_classes, detail::unstated_cap())))};
  std::set<std::size_t> changed;
  for (const std::filesystem::path& input : job.inputs) {
    const std::vector<std::filesystem::path> files = result_files(input);
    if (files.empty()) result.empty_inputs.push_back(input);
    for (const std::filesystem::path& file : files) {
      const std::string run_command = detail::command_beside(file);
      udg::read_records(file, [&](const record& found, const std::string& own_command) {
        const std::size_t n = found.vertices();
        if (job.thin_above && n > *job.thin_above && n % 100 != 0) return;
        result.best.offer(found);
        if (book && book->offer(found, own_command.empty() ? run_command : own_command))
          changed.insert(n);
      });
    }
  }
  const std::vector<record> list = result.best.all();
  if (list.empty()) throw input_error("there are no records to merge");
  if (!job.out.empty()) out.claim();
  if (book) {
    book->save();
    result.passed_over = book->passed_over();
  }
  result.changed_entries = changed.size();
  if (!job.out.empty()) {
    detail::table_writer(job.out, job.compact).write(list);
    write_atomically(out / "report.html", to_report_html(list, usual_report_title));
  }
  return result;
}

}  // namespace udg
