#pragma once

// The JSON that the atlas's script reads. Each graph is encoded like the runs of a compact
// certificate. The script unpacks one graph at a time, so that even a whole record book opens
// quickly.

#include <algorithm>
#include <cstddef>
#include <set>
#include <string>
#include <vector>

#include "io/formats/compact_line.hpp"
#include "io/formats/question_json.hpp"
#include "io/pictures/conjugates.hpp"
#include "io/text/json_values.hpp"
#include "udg/graph/upper_bound.hpp"
#include "udg/io/formats/lattice_file.hpp"
#include "udg/io/formats/records_file.hpp"
#include "udg/lattice/detail/number_text.hpp"
#include "udg/records/proven.hpp"

namespace udg::detail {

/// Describes a·numbers[0] + b·numbers[1] + … to the script. Each term names one irrational number,
/// and gives its factor in each of the `numbers`, over a common denominator. Integers are written
/// as text, because JavaScript would round large ones.
inline json linear_terms(std::vector<algebraic> numbers) {
  unify(numbers);
  const auto has_field = [](const algebraic& z) { return z.field() != nullptr; };
  const auto holder = std::ranges::find_if(numbers, has_field);
  json terms = json::array();
  for (const auto& [power, radicand] : monomials_of(numbers)) {
    const algebraic root(rational(1), radicand);
    std::string name = real_text(
        power == 0 ? root : root * algebraic::power_of(holder->field(), power), notation::plain);
    if (name == "0") continue;
    const int sign = name.starts_with('-') ? -1 : 1;
    const std::vector<std::int64_t> factors = whole_factors(numbers, {power, radicand});
    json term{{"name", name.substr(sign < 0 ? 1 : 0)},
              {"denominator", std::to_string(factors.back())}};
    for (std::size_t i = 0; i < numbers.size(); ++i)
      term["factors"].push_back(std::to_string(sign * factors[i]));
    terms.push_back(std::move(term));
  }
  return terms;
}

/// The formulas with which the script finds a point's exact x and y from its lattice coordinates,
/// as exact_position() does. Returns null if the exact arithmetic overflows.
inline json exact_axes(const exact_basis& basis) {
  try {
    const algebraic scale = 1 / basis.unit_squared;
    const algebraic factor = scale.is_rational() ? sqrt(scale) : 1;
    std::vector<algebraic> xs;
    std::vector<algebraic> ys;
    for (const algebraic& z : basis.elements) {
      xs.push_back(z.real() * factor);
      ys.push_back(z.imag() * factor);
    }
    return {{"x", linear_terms(xs)},
            {"y", linear_terms(ys)},
            {"scale", scale.is_rational() ? "" : real_text(scale, notation::plain)}};
  } catch (const input_error&) {
    return nullptr;
  }
}

class atlas_data {
 public:
  void add_entry(const table_row& row) {
    const std::size_t n = row.best->vertices();
    json entry{{"n", n}, {"edges", row.best->edges()}, {"graphs", json::array()}};
    if (row.published) {
      const auto source =
          std::ranges::find(published_sources, row.published->source, &published_source::name);
      entry["published"] = cited(row.published->edges, source->reference);
    }
    if (!row.best->answers().objective.empty()) {
      entry["value"] = row.best->value();
    } else if (row.best->lattice().distances().empty()) {
      entry["bound"] = cited(upper_bound_at(n).edges, upper_bound_at(n).source);
    }
    entries_.push_back(std::move(entry));
  }

  /// Adds a graph to the entry that was added last.
  void add_graph(const record& found, const std::string& decomposition, bool has_points) {
    auto own = std::ranges::find(lattices_, found.lattice(), &lattice_entry::lattice);
    if (own == lattices_.end()) {
      const std::vector<lattice_vector>& units = found.lattice().units();
      own = lattices_.insert(own, {found.lattice(), {units.begin(), units.end()}});
    }
    json& entry =
        entries_.back()["graphs"].emplace_back(json{{"lattice", own - lattices_.begin()}});
    if (!decomposition.empty()) entry["sum"] = decomposition;
    if (const auto most = most_edges_within(found.lattice(), found.vertices());
        most && found.answers().is_default())
      entry["most"] = *most;
    if (!has_points) return;
    entry["runs"] =
        found.is_compact() ? encode_runs(found.compact()) : encode_points(found.points());
    if (found.lattice().units_complete()) return;
    const graph g = found.expanded();
    for (const auto& [a, b] : to_abstract(g).edges) own->units.insert({g[a] - g[b], g[b] - g[a]});
  }

  /// `sample` is any one of the records, and supplies the question. It is null if there are no
  /// records.
  std::string to_json(const record* sample) && {
    json all{{"sources", sources_}, {"lattices", json::array()}};
    for (const lattice_entry& each : lattices_) all["lattices"].push_back(each.to_json());
    if (sample != nullptr)
      all.update({{"version", version_for(sample->answers())},
                  {"question", sample->question()},
                  {"constraint", sample->answers().constraint.text()}});
    if (sample != nullptr && !sample->answers().objective.empty())
      all["objective"] = sample->answers().objective;
    all["entries"] = std::move(entries_);
    // The text goes inside a script element, which a "<" could end.
    const std::string plain = dump(all);
    std::string text;
    for (std::size_t at = 0, end = 0; at < plain.size(); at = end + 1) {
      end = std::min(plain.find('<', at), plain.size());
      text.append(plain, at, end - at) += end < plain.size() ? "\\u003c" : "";
    }
    return text;
  }

 private:
  struct lattice_entry {
    any_lattice lattice;
    std::set<lattice_vector> units;

    json to_json() const {
      const lattice_data& data = lattice.internals();
      const auto row = [&](const lattice_vector& v) {
        return std::vector(v.begin(), v.begin() + lattice.rank());
      };
      json entry{{"name", printable_text(lattice.name())},
                 {"definition", lattice_to_json(lattice)},
                 {"step", row(data.change.to_given[0])},
                 {"exact", exact_axes(data.basis)}};
      for (std::size_t i = 0; i < lattice.rank(); ++i) {
        entry["toReduced"].push_back(row(data.change.to_reduced[i]));
        entry["axes"].push_back(
            {data.reduced_positions[i].real(), data.reduced_positions[i].imag()});
      }
      if (const std::vector<complex_list> others = other_embeddings(lattice); !others.empty()) {
        for (const std::complex<double>& axis : others[0])
          entry["conjugateAxes"].push_back({axis.real(), axis.imag()});
      }
      for (const lattice_vector& unit : units) {
        if (-unit < unit) entry["units"].push_back(row(unit));
      }
      return entry;
    }
  };

  /// Encodes each point as a run of its own, which keeps the order of the points.
  static std::string encode_points(const graph& g) {
    std::string text;
    for (std::size_t v = 0; v < g.size(); ++v) {
      const lattice_vector step = v == 0 ? g[0] : g[v] - g[v - 1];
      for (std::size_t i = 0; i < g.lattice().rank(); ++i)
        text.append(fmt::format_int(step[i]).c_str()) += ' ';
      text += "1 ";
    }
    return to_base64(deflated(text));
  }

  json cited(std::size_t edges, std::string_view reference) {
    auto place = std::ranges::find(sources_, reference);
    if (place == sources_.end()) place = sources_.emplace(place, reference);
    return {{"edges", edges}, {"source", place - sources_.begin()}};
  }

  std::vector<lattice_entry> lattices_;
  std::vector<std::string> sources_;
  json entries_ = json::array();
};

}  // namespace udg::detail
