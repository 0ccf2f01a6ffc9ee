#include <memory>
#include <optional>
#include <string>

#include "streams.hpp"
#include "udg/io/formats/csv.hpp"
#include "udg/io/formats/records_file.hpp"
#include "udg/io/storage/database.hpp"

namespace udg::program {
namespace {

struct export_command {
  graph_source source;
  output_target target;
  std::string format;
  bool plane = false;
  bool compact = false;

  static const udg::graph& lattice_points(const input_graph& input) {
    const auto* points = std::get_if<udg::graph>(&input.content);
    if (points == nullptr)
      throw input_error("this format needs lattice coordinates; udg embed can look for some");
    return *points;
  }

  std::string convert(const input_graph& input) const {
    if (format == "graph6") return to_graph6(source.checked(input).edges) + '\n';
    if (format == "sparse6") return to_sparse6(source.checked(input).edges) + '\n';
    if (format == "dimacs") return to_dimacs(source.checked(input).edges);
    if (format == "graphml") {
      const auto* written = std::get_if<plane_points>(&input.content);
      if (std::holds_alternative<abstract_graph>(input.content))
        return to_graphml(source.checked(input).edges);
      return to_graphml(source.checked(input).edges, positions_of(input),
                        written != nullptr ? written->rounding : 0);
    }
    const std::size_t edges = source.counted(input).edges;
    if (format == "jsonl")
      return to_json_line(record(lattice_points(input), edges).under(input.constraint));
    if (format == "compact")
      return to_compact_line(record(lattice_points(input), edges).under(input.constraint));
    if (const auto* own = std::get_if<udg::graph>(&input.content);
        own != nullptr && !own->lattice().distances().empty()) {
      fmt::print(stderr, "This format has only the points; verify them with --distances '{}'.\n",
                 fmt::join(own->lattice().distances(), ","));
    }
    const auto* points = plane ? nullptr : std::get_if<udg::graph>(&input.content);
    if (format == "csv") return points != nullptr ? to_csv(*points) : to_csv(positions_of(input));
    if (format == "npy") return points != nullptr ? to_npy(*points) : to_npy(positions_of(input));
    if (points != nullptr) return to_vtx(*points);
    const auto* written = std::get_if<plane_points>(&input.content);
    return to_vtx(written != nullptr ? *written : plane_points{positions_of(input)});
  }

  void write_archive() const {
    if (target.is_stdout() || plane)
      throw input_error("npz needs --out FILE, and holds only lattice coordinates");
    const std::filesystem::path spool = target.path + ".spool";
    if (std::filesystem::exists(spool))
      throw input_error("{} is in the way; it belongs to an unfinished database", spool.string());
    std::optional<database_writer> archive;
    std::optional<any_lattice> lattice;
    std::string constraint;
    std::uint64_t count = 0;
    try {
      source.read([&](const input_graph& input) {
        const udg::graph& points = lattice_points(input);
        source.counted(input);
        if (!archive)
          archive.emplace(target.path, lattice.emplace(points.lattice()),
                          database_writer::usual_bytes, constraint = input.constraint);
        if (input.constraint != constraint)
          throw input_error("an npz holds the results of one question");
        if (points.lattice() != *lattice) {
          throw input_error(
              "an npz holds one lattice, but here are {} and {}; --only-lattice chooses",
              lattice->name(), points.lattice().name());
        }
        archive->add(++count, points.coordinates());
      });
      archive->finish();
    } catch (...) {
      archive.reset();
      std::filesystem::remove_all(spool);
      throw;
    }
  }

  int run() {
    const std::map<std::string, std::string> aliases{{"g6", "graph6"},
                                                     {"s6", "sparse6"},
                                                     {"edge", "dimacs"},
                                                     {"col", "dimacs"},
                                                     {"json", "jsonl"}};
    format = target.format(format, compact ? "compact" : "");
    if (aliases.contains(format)) format = aliases.at(format);
    if (compact && format != "jsonl" && format != "compact")
      throw input_error("--compact is a form of jsonl, not of {}", quote_input(format));
    if (compact) format = "compact";
    target.require_free();
    if (format == "graph6" || format == "sparse6" || format == "jsonl" || format == "compact") {
      target.stream([&](const auto& write) {
        source.read([&](const input_graph& input) { write(convert(input)); });
      });
    } else if (format == "dimacs" || format == "graphml" || format == "csv" || format == "vtx" ||
               format == "npy") {
      target.write(convert(source.read_one()));
    } else if (format == "npz") {
      write_archive();
    } else {
      throw input_error(
          "--format must be graph6, sparse6, dimacs, graphml, csv, vtx, npy, npz, jsonl or "
          "compact, not {}",
          quote_input(format));
    }
    return success;
  }
};

}  // namespace

action define_export(command& line) {
  const auto self = std::make_shared<export_command>();
  self->source.declare(line);
  self->target.declare(line);
  line.text(
      "-f,--format", "NAME",
      "graph6, sparse6, dimacs, graphml, csv, vtx, npy, npz, jsonl or compact (default: from the "
      "output's extension)",
      self->format);
  line.flag("--compact", "Write compact certificates", self->compact);
  line.flag("--plane", "Write x and y in floating point instead of lattice coordinates",
            self->plane);
  line.text("--only-lattice", "NAME", "Take only the graphs on the lattice with this name",
            self->source.only_lattice);
  return [self] { return self->run(); };
}

}  // namespace udg::program
