#include "udg/io/read/verify.hpp"

#include <utility>
#include <variant>

#include "io/read/claims.hpp"
#include "io/read/counting.hpp"
#include "udg/io/read/question.hpp"
#include "udg/io/read/unit.hpp"

namespace udg {
namespace detail {

/// Verifies one graph. It lists the edges only if a check needs them, and then only once.
class verifier {
 public:
  verifier(const input_graph& input, const verify_options& options)
      : input_(input), options_(options) {}

  verification run() && {
    // The book answers only the default question.
    if (options_.book_count && options_.constraints.empty() && question_of(input_).is_default())
      result_.book_count = options_.book_count(vertices_of(input_));
    std::optional<checked_count> count;
    try {
      if (!options_.lists_edges) count = count_without_listing(input_, options_.tolerance);
      if (!count) count = count_of(found());
      require_claims_and_constraints(*count);
      result_.count = count;
      add_remarks(*count);
      if (options_.expected) require_expected_edges(*options_.expected);
      if (count->numerical && count->numerical->ambiguous())
        throw check_error("the gap is ambiguous; give more digits, or a --tolerance");
    } catch (const check_error& cause) {
      result_.failure = cause.what();
      // If edges are claimed and none are found, the points may merely be at another scale.
      if ((input_.listed || input_.claimed_edges > 0) && count && count->edges == 0)
        result_.advice = advice_on_unit(0);
    }
    if (options_.lists_edges && found_) result_.edges = std::move(found_->edges);
    return std::move(result_);
  }

 private:
  const checked_graph& found() {
    if (!found_) found_ = find_edges(input_, options_.tolerance);
    return *found_;
  }

  void require_claims_and_constraints(const checked_count& count) {
    if (input_.listed) result_.wrong_edges = wrong_edges_of(input_, found().edges);
    require_no_wrong_edges(input_, result_.wrong_edges);
    require_count(input_, count.edges);
    const constraint_list& claimed = input_.annotation.question.constraint;
    for (const constraint_list* list : {&options_.constraints, &claimed})
      require_constraints(input_, *list, count.numerical, [&] { return found().edges; });
    // Where both lists have a constraint, the result names it with the parameter of the options.
    for (const constraint_list* list : {&claimed, &options_.constraints}) {
      for (const auto& [kind, parameter] : list->entries()) {
        if (kind != nullptr) result_.constraints.set(kind->name, parameter);
      }
    }
  }

  void require_expected_edges(const input_graph& expected) {
    with_error_place(
        [&] { return "the unit distances are not the edges of " + options_.expected_name; },
        [&] { check_edges(input_, found(), expected, options_.is_subgraph); });
  }

  void add_remarks(const checked_count& count) {
    std::vector<std::string>& remarks = result_.remarks;
    if (const std::string own = input_.annotation.question.constraint.own_names(); !own.empty()) {
      remarks.push_back(
          fmt::format("The constraint {} is not built in, and was not checked.", quote_input(own)));
    }
    const std::size_t best = result_.book_count.value_or(count.edges);
    if (count.numerical && count.edges > best) {
      remarks.emplace_back(
          "This count is numerical. Write the points with fractions and roots, or let udg embed "
          "--lattice NAME find exact coordinates, and verify those.");
    }
    if (input_.listed && input_.listed->edges.size() < count.edges) {
      remarks.push_back(fmt::format(
          "The {} listed edges are unit distances, and so are {} pairs that are not listed.",
          input_.listed->edges.size(), count.edges - input_.listed->edges.size()));
    }
    const bool has_few_edges = options_.better_unit == unit_search::if_few_edges &&
                               4 * count.edges < 3 * best &&
                               std::holds_alternative<plane_points>(input_.content);
    if ((count.edges == 0 || has_few_edges) && distances_of(input_).empty()) {
      if (const std::string advice = advice_on_unit(count.edges); !advice.empty())
        remarks.push_back(advice);
    }
  }

  /// Returns an empty text unless some other length would make more than so many edges.
  std::string advice_on_unit(std::size_t edges) const {
    if (options_.better_unit == unit_search::never) return "";
    const std::optional<popular_unit> unit = most_popular_unit(input_);
    if (!unit || unit->distance.pairs <= edges) return "";
    return fmt::format("{}The most popular distance{} is {}, with {} pairs; --unit auto takes it.",
                       edges == 0 ? "There are no unit distances. " : "",
                       unit->distance.is_certain ? "" : " in a sample", unit->length,
                       unit->distance.pairs);
  }

  const input_graph& input_;
  const verify_options& options_;
  std::optional<checked_graph> found_;
  verification result_;
};

}  // namespace detail

verification verify(const input_graph& input, const verify_options& options) {
  if (std::holds_alternative<abstract_graph>(input.content)) {
    throw input_error(
        "udg found edges, but no coordinates to verify, such as the row 0.5,0.866 or the list "
        "points = [[0, 0], [1, 0]]. --columns and --basis say how to read other keys, and udg "
        "embed can look for coordinates");
  }
  return detail::verifier(input, options).run();
}

}  // namespace udg
