#include "udg/analysis/periodic_colouring.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "analysis/colouring/form_search.hpp"
#include "udg/limits.hpp"

namespace udg {
namespace detail::periodic {
namespace {

row residues_of(row v, std::int64_t modulus) {
  for (std::int64_t& x : v) x = residue(x, modulus);
  return v;
}

/// The place in a table for the values of the forms at a row of residues.
std::size_t index_of(const matrix& forms, const row& point, std::int64_t modulus) {
  std::size_t index = 0;
  for (const row& form : forms) index = index * modulus + value_of(form, point, modulus);
  return index;
}

/// Adds two places of a table digit by digit, without carrying.
std::size_t add_digits(std::size_t a, std::size_t b, std::size_t modulus) {
  std::size_t sum = 0;
  for (std::size_t place = 1; a + b > 0; a /= modulus, b /= modulus, place *= modulus)
    sum += (a % modulus + b % modulus) % modulus * place;
  return sum;
}

/// How much is tried for each modulus.
struct work_limits {
  std::size_t width;       // of the search for forms
  std::size_t seeds;       // forms from which a quotient is grown
  std::size_t table_size;  // of a quotient
  std::size_t edges;       // of a quotient
  std::uint64_t conflicts;
};

/// Looks for a colouring that has one given modulus.
class modulus_search {
 public:
  modulus_search(const unit_span& span, std::int64_t modulus, std::size_t colours,
                 const work_limits& most, stop_test& stop)
      : colours_(colours),
        most_(most),
        stop_(stop),
        found_{.modulus = modulus, .basis = span.basis} {
    for (const row& unit : span.coordinates) units_.push_back(residues_of(unit, modulus));
  }

  std::optional<periodic_colouring> run() {
    if (std::ranges::any_of(units_, [](const row& u) { return pivot_of(u) == u.size(); }))
      return {};
    // Averaging its winding numbers turns any periodic colouring with two or three colours into a
    // colouring by arcs, with the same modulus. So nothing else need be tried for those.
    const bool arcs_suffice = colours_ <= 3;
    forms_ =
        form_search(found_.modulus, most_.width, arcs_suffice ? colours_ : 0).run(units_, stop_);
    for (const scored_form& form : forms_) {
      if (meets_hoffman_bound(form) && colour_by_arcs(form.coefficients)) return found_;
    }
    for (std::size_t i = 0; i < std::min(most_.seeds, forms_.size()); ++i) {
      if (meets_hoffman_bound(forms_[i]) && grow_quotient(forms_[i].coefficients)) return found_;
    }
    return {};
  }

 private:
  bool meets_hoffman_bound(const scored_form& form) const {
    const auto units = static_cast<std::int64_t>(units_.size());
    // Each cosine was rounded by less than 1.
    return (form.eigenvalue - units) * static_cast<std::int64_t>(colours_ - 1) <=
           -units * cosine_scale;
  }

  /// Cuts the circle of residues into equal arcs, one for each colour.
  bool colour_by_arcs(const row& form) {
    const std::int64_t m = found_.modulus;
    const auto leaves_arc = [&](const row& u) {
      return spans_an_arc(value_of(form, u, m), m, colours_);
    };
    if (!std::ranges::all_of(units_, leaves_arc)) return false;
    found_.forms = {form};
    for (std::int64_t x = 0; x < m; ++x) found_.table.push_back(x * colours_ / m);
    return true;
  }

  /// Maps the lattice by more and more forms, and asks the solver to colour each image.
  bool grow_quotient(const row& seed) {
    std::set<row> combinations{row(seed.size())};
    found_.forms.clear();
    std::size_t size = 1;
    for (const row* next = &seed; next != nullptr && stop_.go_on();
         next = best_next_form(combinations)) {
      found_.forms.push_back(*next);
      size *= found_.modulus;
      add_multiples(combinations, *next);
      if (tried_.insert(combinations).second && colour_quotient(size)) return true;
      if (size * found_.modulus > most_.table_size) break;
    }
    return false;
  }

  void add_multiples(std::set<row>& combinations, const row& form) const {
    for (row sum : matrix(combinations.begin(), combinations.end())) {
      do {
        for (std::size_t i = 0; i < sum.size(); ++i) sum[i] = (sum[i] + form[i]) % found_.modulus;
      } while (combinations.insert(sum).second);
    }
  }

  /// The places of the unit vectors in the table for these forms, sorted.
  std::vector<std::size_t> images(const matrix& forms) const {
    std::vector<std::size_t> places;
    for (const row& unit : units_) places.push_back(index_of(forms, unit, found_.modulus));
    std::ranges::sort(places);
    return places;
  }

  /// Of the best forms that are no combination of those chosen, the one that sends the fewest unit
  /// vectors to 0, and then gives the sparsest image. Is null if there is none.
  const row* best_next_form(const std::set<row>& combinations) const {
    const row* best = nullptr;
    std::pair<std::size_t, std::size_t> least{SIZE_MAX, 0};
    matrix forms = found_.forms;
    forms.emplace_back();
    for (std::size_t i = 0; i < std::min(16 * most_.seeds, forms_.size()); ++i) {
      if (combinations.contains(forms_[i].coefficients)) continue;
      forms.back() = forms_[i].coefficients;
      std::vector<std::size_t> places = images(forms);
      const std::size_t zeros = std::ranges::count(places, std::size_t{0});
      const std::pair<std::size_t, std::size_t> cost(
          zeros, std::unique(places.begin(), places.end()) - places.begin());
      if (cost < least) best = &forms_[i].coefficients;
      least = std::min(least, cost);
    }
    return best;
  }

  bool colour_quotient(std::size_t size) {
    std::vector<std::size_t> steps = images(found_.forms);
    steps.erase(std::unique(steps.begin(), steps.end()), steps.end());
    if (steps[0] == 0 || size * steps.size() > most_.edges) return false;
    abstract_graph quotient{size};
    for (std::size_t x = 0; x < size; ++x) {
      for (const std::size_t step : steps)
        quotient.edges.emplace_back(x, add_digits(x, step, found_.modulus));
    }
    colouring_answer answer = find_colouring(
        quotient, colours_, {.go_on = [&] { return stop_.go_on(); }, .conflicts = most_.conflicts});
    found_.table = std::move(answer.colouring);
    return answer.verdict == colourability::yes;
  }

  std::size_t colours_;
  work_limits most_;
  stop_test& stop_;
  periodic_colouring found_;
  matrix units_;  // in the basis of their span, modulo the modulus
  std::vector<scored_form> forms_;
  std::set<std::set<row>> tried_;  // Each quotient is known by the combinations of its forms.
};

/// Numbers the colours in the order in which they first come, and counts them.
void renumber_colours(periodic_colouring& found) {
  std::map<std::uint32_t, std::uint32_t> number;
  for (std::uint32_t& colour : found.table)
    colour = number.emplace(colour, number.size()).first->second;
  found.colours = number.size();
}

/// Checks the result itself against the given vectors, without anything that the search computed.
void require_proper(const periodic_colouring& found, const matrix& units, std::size_t colours) {
  bool is_proper = found.colours <= colours;
  for (row unit : units) {
    const row coordinates = residues_of(take_coordinates(unit, found.basis), found.modulus);
    const std::size_t step = index_of(found.forms, coordinates, found.modulus);
    is_proper = is_proper && pivot_of(unit) == unit.size();
    for (std::size_t x = 0; x < found.table.size(); ++x)
      is_proper = is_proper && found.table[x] != found.table.at(add_digits(x, step, found.modulus));
  }
  if (!is_proper)
    throw check_error("a periodic colouring failed its check, which is a fault of udg");
}

/// One of each pair u and −u, sorted.
matrix up_to_sign(const matrix& units) {
  std::set<row> distinct;
  for (const row& unit : units) {
    if (unit.size() != units[0].size())
      throw input_error("the unit vectors differ in their number of coordinates");
    if (pivot_of(unit) == unit.size()) throw input_error("a unit vector is zero");
    distinct.insert(with_positive_pivot(unit));
  }
  return {distinct.begin(), distinct.end()};
}

std::string form_text(const row& form) {
  std::vector<std::string> terms;
  for (std::size_t i = 0; i < form.size(); ++i) {
    if (form[i] != 0)
      terms.push_back(fmt::format("{}x{}", form[i] == 1 ? "" : fmt::format("{}*", form[i]), i + 1));
  }
  return fmt::format("{}", fmt::join(terms, " + "));
}

std::string coordinates_text(const matrix& basis) {
  if (basis == wide_identity(basis[0].size()))
    return fmt::format("Let x1, ..., x{} be the coordinates of a point.\n", basis.size());
  std::string text = fmt::format(
      "The unit vectors span only a sublattice, and each of its cosets is coloured alike.\n"
      "Let x1, ..., x{} be the coordinates of a point in this basis of the sublattice:\n",
      basis.size());
  for (const row& each : basis) text += fmt::format("  ({})\n", fmt::join(each, ", "));
  return text;
}

std::string table_text(const periodic_colouring& found) {
  const auto modulus = static_cast<std::size_t>(found.modulus);
  std::string text;
  for (std::size_t first = 0; first < found.table.size(); first += modulus) {
    text += "  ";
    std::size_t place = found.table.size();
    for (std::size_t f = 1; f < found.forms.size(); ++f) {
      place /= modulus;
      text += fmt::format("f{} = {}{} ", f, first / place % modulus,
                          f + 1 < found.forms.size() ? ',' : ':');
    }
    text += fmt::format("{}\n", fmt::join(std::span(found.table).subspan(first, modulus), " "));
  }
  return text;
}

}  // namespace
}  // namespace detail::periodic

std::uint32_t periodic_colouring::colour_of(std::span<const std::int64_t> point) const {
  namespace periodic = detail::periodic;
  if (!basis.empty() && point.size() != basis[0].size())
    throw input_error("the point has {} coordinates, and not {}", point.size(), basis[0].size());
  periodic::row rest(point.begin(), point.end());
  const periodic::row coordinates = periodic::take_coordinates(rest, basis);
  return table.at(periodic::index_of(forms, periodic::residues_of(coordinates, modulus), modulus));
}

std::optional<periodic_colouring> find_periodic_colouring(const std::vector<wide_vector>& units,
                                                          std::size_t colours,
                                                          const colouring_options& options,
                                                          std::size_t effort) {
  namespace periodic = detail::periodic;
  detail::stop_test stop(options.time, options.go_on);
  if (effort == 0) throw input_error("the effort must be at least 1");
  require_at_most(effort, 100, "the effort");
  if (units.empty() && colours > 0) return periodic_colouring{.colours = 1, .table = {0}};
  const periodic::matrix halves = periodic::up_to_sign(units);
  if (colours < 2) return {};
  // No table has more entries than this, so more colours would be of no use.
  colours = std::min<std::size_t>(colours, 1 << 20);
  const periodic::unit_span span(halves);
  const std::size_t rank = span.basis.size();
  const periodic::work_limits most{.width = 16 * rank * rank * effort,
                                   .seeds = 1 + effort,
                                   .table_size = 64 * std::max<std::size_t>(rank, 4) * effort,
                                   .edges = 2000 * rank * effort,
                                   .conflicts = options.conflicts.value_or(500 * effort)};
  // Two colours need only the modulus 2. A modulus costs little for three, as arcs suffice.
  const auto largest =
      static_cast<std::int64_t>(colours == 2 ? 2 : (colours == 3 ? 28 : 9) + 4 * effort);
  for (std::int64_t modulus = 2; modulus <= largest && stop.go_on(); ++modulus) {
    std::optional<periodic_colouring> found =
        periodic::modulus_search(span, modulus, colours, most, stop).run();
    if (!found) continue;
    periodic::renumber_colours(*found);
    periodic::require_proper(*found, units, colours);
    return found;
  }
  return {};
}

std::optional<periodic_colouring> find_periodic_colouring(const wide_lattice& lattice,
                                                          std::size_t colours,
                                                          const colouring_options& options,
                                                          std::size_t effort) {
  if (!lattice.units_complete()) return {};
  return find_periodic_colouring(lattice.units(), colours, options, effort);
}

std::string to_string(const periodic_colouring& colouring) {
  if (colouring.forms.empty()) return "There are no unit vectors, so one colour suffices.\n";
  std::string text = fmt::format(
      "{} colours suffice, by a colouring modulo {}.\n{}Compute, modulo {}:\n", colouring.colours,
      colouring.modulus, detail::periodic::coordinates_text(colouring.basis), colouring.modulus);
  for (std::size_t f = 0; f < colouring.forms.size(); ++f)
    text += fmt::format("  f{} = {}\n", f + 1, detail::periodic::form_text(colouring.forms[f]));
  return text + fmt::format("The point's colour, for f{} from 0 to {}, is:\n{}",
                            colouring.forms.size(), colouring.modulus - 1,
                            detail::periodic::table_text(colouring));
}

}  // namespace udg
