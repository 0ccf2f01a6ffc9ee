#include <memory>
#include <string>

#include "command.hpp"
#include "search/job.hpp"

namespace udg::program {

action define_search(command& line) {
  const auto request = std::make_shared<search_request>();
  const auto setting = [&](const std::string& names, const std::string& value_name,
                           const std::string& key, const std::string& help, auto parse) {
    line.option(names, value_name, help, [request, key, parse](const std::string& text) {
      request->given[key] = parse(text);
    });
  };
  const auto flag = [&](const std::string& names, const std::string& key, const detail::json& value,
                        const std::string& help) {
    line.option(
        names, "", help, [request, key, value](const std::string&) { request->given[key] = value; },
        argument::arity::flag);
  };
  const auto text = [](const std::string& value) { return value; };
  const auto positive = []<class Number = std::uint64_t>(const std::string& value) {
    const auto number = parse_number<Number>(value);
    if (number == 0) throw input_error("the value must be more than 0");
    return number;
  };
  const auto seconds = [positive](const std::string& value) {
    return positive.operator()<double>(value);
  };

  line.list("--lattice", "NAME|FILE",
            fmt::format("Repeatable (default: the search chooses for each n). Built in: {}",
                        lattice_names),
            request->lattice_names);
  flag("--race", "choice", "race",
       "Give most runs to the --lattice that leads, not to each in turn");
  setting("--strategy", "NAME", "strategy", "paper, beam, anneal or auto (default: auto)", text);
  setting("-n,--max-vertices", "N", "max_vertices",
          "Find records for every n up to N (default: 100)", positive);
  setting("--at", "LIST", "at", "Only at these sizes, such as 65536 or 900-1000,2000",
          [](const std::string& value) { return sizes_to_text(parse_sizes(value)); });
  setting("--time", "SECONDS", "time",
          "For the whole process (default: 10, unless --runs is given)", seconds);
  setting("--runs", "R", "runs", "A budget in work: the same records on any number of threads",
          positive);
  setting("--until", "TABLE.csv|published", "until",
          "Stop once every row at these sizes is reached; it never steers the search", text);
  setting("--seed", "S", "seed", "Default: 1", parse_number<std::uint64_t>);
  setting("--width", "W", "width", "Graphs that each beam keeps (default: 10 for paper, else 4)",
          positive);
  setting("--batch", "B", "batch",
          "Beams or walkers that advance together (default: 16, or more to fill the machine)",
          positive);
  flag("--keep-ties", "keep_ties", true,
       "Keep every graph that ties with the last of a beam, as the paper does");
  setting("--visitation-bits", "B", "visitation_bits", "Default: 28 for paper, else 20", positive);
  setting("--max-classes", "K", "max_classes",
          "Isomorphism classes kept at each n (default: 256 up to n = 128, then 1)", positive);
  setting("--memory", "SIZE", "memory", "A bound on the process's memory, such as 512M or 2G",
          parse_bytes);
  line.option(
      "--threads", "T", "Default: all cores",
      [request, positive](const std::string& value) { request->threads = positive(value); });
  line.text("--start", "FILE", "Begin from these graphs", request->start_path);
  setting("--database", "FILE.npz", "database", "Also store every graph that the search keeps",
          text);
  flag("--compact", "compact", true, "Write compact.jsonl instead of records.jsonl");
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
