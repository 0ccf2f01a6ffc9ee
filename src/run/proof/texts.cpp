#include "udg/run/proof_job.hpp"

#include <fmt/ranges.h>

#include "run/proof/files.hpp"

namespace udg {
namespace detail {

inline std::string rough_time(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", seconds);
  if (seconds < 6000) return fmt::format("{:.0f} min", seconds / 60);
  if (seconds < 200'000) return fmt::format("{:.1f} h", seconds / 3600);
  return fmt::format("{:.3g} days", seconds / 86'400);
}

}  // namespace detail

std::string to_string(const proof_progress& progress) {
  constexpr std::size_t width = 16;
  const std::string bar(static_cast<std::size_t>(progress.share.value_or(0) * width), '#');
  return fmt::format("[{:.<{}}] {} | {} of {} sizes | {:.3g} graphs", bar, width,
                     progress.seconds_left
                         ? fmt::format("{:.0f}%, about {} left", 100 * progress.share.value_or(0),
                                       detail::rough_time(*progress.seconds_left))
                         : "sampling",
                     progress.settled, progress.max_vertices,
                     static_cast<double>(progress.visited));
}

std::string statement_of(const proof_result& result) {
  if (result.sizes.empty() && !result.listed) return "Nothing is proven yet.";
  std::string text;
  if (!result.sizes.empty()) {
    const record& last = result.sizes.back().best;
    text = fmt::format(
        "For each n up to {}, no n points of the lattice {}{} have more edges than table.csv says.",
        last.vertices(), last.lattice().name(),
        last.answers().is_default() ? "" : " (" + last.question() + ")");
  }
  if (!result.classes.empty())
    text += " At those sizes, graphs.jsonl has every connected graph with as many.";
  if (!result.with_refused_unions.empty()) {
    text += fmt::format(
        " At n = {}, the classes leave out unions of best graphs that the constraint refused in "
        "every place tried, so their number is a lower bound.",
        fmt::join(result.with_refused_unions, ", "));
  }
  if (result.listed) {
    text += fmt::format(
        "{}There are {} connected graphs with {} points and at least {} edges, in graphs.jsonl.",
        text.empty() ? "" : " ", result.listed->found, result.max_vertices, *result.min_edges);
  }
  if (result.listed || !result.classes.empty())
    text += fmt::format(" Copies under translations and {} symmetries count once.",
                        result.symmetry_count);
  return text;
}

std::string to_table_text(const proof_result& result) {
  const auto row = [&](const auto& n, const auto& edges, const auto& published, const auto& visited,
                       const auto& classes) {
    return fmt::format("{:>4} {:>6} {:>9} {:>14}{}\n", n, edges, published, visited,
                       result.classes.empty() ? "" : fmt::format(" {:>8}", classes));
  };
  std::string text = row("n", "edges", "published", "visited", "classes");
  for (std::size_t i = 0; i < result.sizes.size(); ++i) {
    const proven_size& each = result.sizes[i];
    const std::optional<published_value> published = detail::published_beside(each.best);
    text += row(i + 1, each.best.edges(), published ? std::to_string(published->edges) : "-",
                each.visited + (each.listed ? each.listed->visited : 0),
                each.listed ? result.classes[i] : 0);
  }
  return text + printable_text(statement_of(result)) + '\n';
}

std::string to_string(const proof_result& result) {
  if (result.is_finished)
    return fmt::format("Done after {:.2f} s. Results are in {}.\n", result.seconds,
                       result.directory.string());
  return fmt::format(
      "Unfinished after {:.2f} s: {} of {} sizes are settled. Go on with --resume --out {}\n",
      result.seconds, result.sizes.size(), result.max_vertices, result.directory.string());
}

}  // namespace udg
