#pragma once

// The first half of `udg prove --check`. It works out a proof's results again from its records, its
// parts and its list. table.csv and proof.json are then compared with those results. Nothing is
// taken from proof.json but the question, and what it says of sizes that have no parts.

#include <fmt/ranges.h>

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "io/text/decode.hpp"
#include "run/proof/classes.hpp"
#include "run/proof/files.hpp"
#include "udg/io/storage/record_book.hpp"

namespace udg::detail {

class proof_file_check {
 public:
  /// `summary` is the content of proof.json, and `options` hold its question.
  proof_file_check(std::filesystem::path directory, json summary, proof_options options,
                   std::function<void()> throw_if_stopped)
      : directory_(std::move(directory)),
        summary_(std::move(summary)),
        options_(std::move(options)),
        lattice_(lattice_from_json(summary_.at("lattice"))),
        list_{directory_ / list_name, std::move(throw_if_stopped)} {}

  /// Returns the results that the files bear out, if the parts are true. Otherwise throws
  /// check_error.
  proof_result run() && {
    if (!lattice_.units_complete() || options_.max_vertices == 0 ||
        (options_.all && options_.min_edges))
      throw check_error("proof.json: no proof can have this question");
    result_.max_vertices = options_.max_vertices;
    result_.min_edges = options_.min_edges;
    result_.symmetry_count = proving::graph_family(lattice_, options_).where.symmetry_count();
    in_file(records_name(false), [&] { take_records(); });
    in_file("proof.json", [&] { take_claimed_counts(); });
    in_file(parts_name, [&] { take_parts(); });
    in_file(list_name, [&] { check_list(); });
    in_file("table.csv", [&] { compare_table(); });
    in_file("proof.json", [&] { compare_summary(); });
    return std::move(result_);
  }

 private:
  /// A file that is missing or cannot be understood is a mismatch like any other.
  static void in_file(const char* name, const std::function<void()>& check) {
    try {
      check();
    } catch (const std::runtime_error& cause) {
      throw check_error("{}: {}", name, cause.what());
    } catch (const json::exception&) {
      throw check_error("{}: a value is missing, or has the wrong type", name);
    }
  }

  std::string text_of(const char* name) const {
    return decode_text(read_whole_file(directory_ / name, limits::text_file_bytes));
  }

  std::size_t edges_at(std::size_t n) const { return result_.sizes[n - 1].best.edges(); }

  /// The records give the lower bounds. Reading them recounts them.
  void take_records() {
    const question asked{lattice_.distances(), options_.constraint.list()};
    udg::read_records(
        directory_ / records_name(false), [&](const record& best, const std::string&) {
          const std::size_t n = result_.sizes.size() + 1;
          if (best.vertices() != n || n > options_.max_vertices)
            throw check_error("record number {} has {} points", n, best.vertices());
          if (best.lattice() != lattice_ || best.answers() != asked)
            throw check_error(
                "the record for n = {} has another lattice or question than the proof", n);
          require_unbroken(options_.constraint.violation(best.points()));
          result_.sizes.push_back({best});
          // An enumeration finds only connected graphs, so no other graph may be able to do better.
          for (std::size_t part = 1; part < n; ++part) {
            if (edges_at(part) + edges_at(n - part) > best.edges())
              throw check_error(
                  "the record for n = {} has fewer edges than two smaller ones together", n);
          }
        });
  }

  /// proof.json says which lists there are. Its counts stand only until take_parts() replaces them.
  void take_claimed_counts() {
    const auto count_in = [](const json& list) {
      return enumeration_count{list.at("visited"), list.at("graphs")};
    };
    const json& rows = summary_.at("sizes");
    if (rows.size() != result_.sizes.size())
      throw check_error("it has {} sizes, and there are {} records", rows.size(),
                        result_.sizes.size());
    for (std::size_t i = 0; i < rows.size(); ++i) {
      result_.sizes[i].visited = rows.at(i).at("visited");
      if (options_.all && rows.at(0).contains("listed"))
        result_.sizes[i].listed = count_in(rows.at(i).at("listed"));
    }
    if (options_.min_edges && summary_.contains("listed") &&
        rows.size() + 1 == options_.max_vertices)
      result_.listed = count_in(summary_.at("listed"));
    result_.is_finished =
        options_.min_edges ? result_.listed.has_value() : rows.size() == options_.max_vertices;
  }

  /// The parts give the upper bounds: an enumeration for one more edge must have found nothing.
  void take_parts() {
    enumerations_by_goal stored;
    const bool claims_parts = !result_.sizes.empty() && summary_["sizes"].back().contains("parts");
    if (claims_parts || std::filesystem::exists(directory_ / parts_name))
      stored = from_parts_csv(text_of(parts_name));
    const auto goals = goals_of(result_);
    for (const auto& [goal, parts] : stored) {
      if (std::ranges::count(goals, goal) == 0)
        throw check_error(
            "it has parts for n = {} and at least {} edges, which is not a threshold that the "
            "records call for",
            goal.first, goal.second);
    }
    for (const auto& [n, least_edges] : goals) {
      const auto found = stored.find({n, least_edges});
      // Only the first enumerations can be those of an earlier release, which kept no parts.
      if (found == stored.end() && result_.enumerations.empty()) continue;
      if (found == stored.end())
        throw check_error("it has no parts for n = {} and at least {} edges", n, least_edges);
      take_enumeration(result_.enumerations.emplace_back(found->second));
    }
  }

  void take_enumeration(const finished_enumeration& done) {
    const std::size_t n = done.vertices;
    if (n > result_.sizes.size()) {
      result_.listed = done.total();
    } else if (done.least_edges == edges_at(n)) {
      result_.sizes[n - 1].listed = done.total();
    } else {
      result_.sizes[n - 1].visited = done.total().visited;
      if (std::ranges::any_of(done.parts, [](const part_count& each) { return each.found != 0; }))
        throw check_error("it has a graph with {} points and more than the record's {} edges", n,
                          edges_at(n));
    }
  }

  /// The list must have as many graphs as the parts found, each a true one, and no two copies.
  void check_list() {
    std::uint64_t graphs = result_.listed ? result_.listed->found : 0;
    for (const proven_size& each : result_.sizes) graphs += each.listed ? each.listed->found : 0;
    const bool has_lists = !result_.sizes.empty() && result_.sizes[0].listed;
    if (!has_lists && !result_.listed) return;
    const list_prefix whole{std::filesystem::file_size(list_.path), std::nullopt};
    const list_prefix counted = list_.check(whole, graphs);
    if (result_.is_finished && counted.bytes != whole.bytes)
      throw check_error("it has more than the {} graphs that the proof found", graphs);
    list_.audit(counted.bytes, lattice_, options_, result_.sizes);
    if (result_.listed && graphs > 0 && list_.check(whole, graphs - 1).bytes == counted.bytes)
      throw check_error("it has fewer than the {} graphs that the proof found", graphs);
    for (std::size_t n = 1; has_lists && n <= result_.sizes.size(); ++n) {
      const std::uint64_t connected =
          for_each_class(list_, n, result_.sizes[n - 1].listed->found, [](const udg::graph&) {});
      const union_count unions =
          union_counter(list_, result_.sizes, options_.constraint, n).count();
      result_.classes.push_back(connected + unions.allowed);
      if (unions.has_refused) result_.with_refused_unions.push_back(n);
    }
  }

  void compare_table() const {
    const std::vector<text_row> stored = split_rows(text_of("table.csv"));
    const bool lists = result_.sizes.empty() ? options_.all : result_.sizes[0].listed.has_value();
    const std::vector<text_row> expected = split_rows(to_proof_csv(result_, lists));
    if (stored.size() != expected.size())
      throw check_error("it has {} lines, and the records give {}", stored.size(), expected.size());
    for (std::size_t i = 0; i < stored.size(); ++i) {
      if (stored[i].cells == expected[i].cells) continue;
      throw check_error("line {} is {}, but the records and the parts give {}", stored[i].line,
                        fmt::join(stored[i].cells, ","), fmt::join(expected[i].cells, ","));
    }
  }

  /// Nothing can confirm the commits, and they are left out.
  static json without_commits(json value) {
    if (value.is_object()) value.erase("commits");
    if (!value.is_structured()) return value;
    for (json& each : value) each = without_commits(each);
    return value;
  }

  void compare_summary() const {
    const json stored = without_commits(summary_);
    const json expected = without_commits(proof_summary(result_, json::object(), json::object()));
    const auto compare = [](const std::string& what, const nlohmann::json& given,
                            const nlohmann::json& right) {
      if (given != right)
        throw check_error("{} is {}, but the records and the parts give {}", what, given.dump(),
                          right.dump());
    };
    for (std::size_t i = 0; i < result_.sizes.size(); ++i)
      compare(fmt::format("size {}", i + 1), stored["sizes"][i], expected["sizes"][i]);
    for (const char* key : {"symmetries", "settled", "listed"})
      compare(quote_input(key), stored.value(key, json()), expected.value(key, json()));
    const bool lacks_lists = options_.all && result_.classes.empty();
    if (stored.at("finished") == true && (!result_.is_finished || lacks_lists))
      throw check_error(
          "it says that the proof is finished, but the files answer only a part of its question");
    if (stored.at("version") == proof_json_version)
      compare("the statement", stored.at("statement"), expected["statement"]);
  }

  const std::filesystem::path directory_;
  const json summary_;
  const proof_options options_;
  const any_lattice lattice_;
  const proof_list list_;
  proof_result result_;
};

}  // namespace udg::detail
