#include <memory>
#include <string>

#include "command.hpp"
#include "search/job.hpp"

namespace udg::program {

action define_search(command& line) {
  const auto request = std::make_shared<search_request>();
  const auto setting = [&](const std::string& names, const std::string& value_name, auto member,
                           const std::string& help, auto parse) {
    line.option(
        names, value_name, help,
        [request, member, parse](const std::string& text) {
          request->edits.emplace_back([member, value = parse(text)](search_settings& settings) {
            settings.*member = value;
          });
        },
        value_name.empty() ? argument::arity::flag : argument::arity::one);
  };
  const auto wish = [&](const std::string& names, const std::string& value_name, auto member,
                        const std::string& help, auto parse) {
    line.option(names, value_name, help, [request, member, parse](const std::string& text) {
      (*request).*member = parse(text);
    });
  };
  const auto text = [](const std::string& value) { return value; };
  const auto yes = [](const std::string&) { return true; };
  const auto positive = parse_positive<std::size_t>;

  line.list("--lattice", "NAME|FILE",
            fmt::format("Repeatable (default: the search chooses for each n). Built in: {}",
                        lattice_names),
            request->lattice_names);
  line.flag("--race", "Give most runs to the --lattice that leads, not to each in turn",
            request->race);
  request->question.declare(line);
  setting("--strategy", "NAME", &search_settings::strategy,
          "plain, paper, sweep, anneal or auto (default: auto)", text);
  wish("-n,--max-vertices", "N", &search_request::max_vertices,
       "Find records for every n up to N (default: 100)", positive);
  wish("--at", "LIST", &search_request::at, "Only at these sizes, such as 65536 or 900-1000,2000",
       parse_sizes);
  wish("--time", "SECONDS", &search_request::time,
       "For the whole process (default: 10, unless --runs is given)", parse_positive<double>);
  wish("--runs", "R", &search_request::runs,
       "A budget in work: the same records on any number of threads", positive);
  setting("--until", "TABLE.csv|published", &search_settings::until,
          "Stop once every row at these sizes is reached; it never steers the search", text);
  setting("--seed", "S", &search_settings::seed, "Default: 1", parse_number<std::uint64_t>);
  line.option(
      "--width", "W[,N:W]...",
      "Graphs that each beam keeps, and from each size N on (default: 100 for plain, 10 for paper, "
      "else 4)",
      [request](const std::string& value) {
        request->edits.emplace_back([widths = width_schedule(value)](search_settings& settings) {
          settings.width = widths(0);
          settings.width_changes = widths.changes();
        });
      });
  setting("--batch", "B", &search_settings::batch,
          "Beams or walkers that advance together (default: 16, or more to fill the machine)",
          positive);
  setting("--keep-ties", "", &search_settings::keep_ties,
          "Keep every graph that ties with the last of a beam, as the paper does", yes);
  setting("--visitation-bits", "B", &search_settings::visitation_bits,
          "Default: 24 for plain, 28 for paper, else 20", positive);
  setting("--max-classes", "K", &search_settings::max_classes,
          "Isomorphism classes kept at each n (default: 256 up to n = 128, then 1)", positive);
  setting("--memory", "SIZE", &search_settings::memory,
          "A bound on the process's memory, such as 512M or 2G", parse_bytes);
  wish("--threads", "T", &search_request::threads, "Default: all cores", positive);
  line.text("--start", "FILE", "Begin from these graphs. With no --lattice, they bring their own",
            request->start.path);
  request->start.declare_reading(line);
  setting("--database", "FILE.npz", &search_settings::database,
          "Also store every graph that the search keeps", text);
  setting("--compact", "", &search_settings::compact,
          "Write compact.jsonl instead of records.jsonl", yes);
  line.text("-o,--out", "DIR", "Default: the first free results/N", request->out);
  line.flag("--resume", "Continue the search in --out, with its settings", request->resume);
  line.flag("-q,--quiet", "Show no progress", request->quiet);

  return [request] {
    cluster ranks;
    try {
      const int status = search_job(*request, ranks).run();
      ranks.leave();
      return status;
    } catch (...) {
      const int status = report_failure();
      ranks.abort(status);
      return status;
    }
  };
}

}  // namespace udg::program
