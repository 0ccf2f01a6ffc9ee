#pragma once

// A proof's files. Resuming reads only the checkpoint and graphs.jsonl. The other files are written
// after the checkpoint. graphs.jsonl may run ahead of it, and is cut back on resuming.

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/formats/question_json.hpp"
#include "io/storage/file.hpp"
#include "io/text/escape.hpp"
#include "run/directory.hpp"
#include "run/proof/list.hpp"
#include "run/proof/parts_file.hpp"
#include "run/proof/settings.hpp"
#include "udg/io/formats/records_file.hpp"
#include "udg/io/storage/checkpoint.hpp"
#include "udg/version.hpp"

namespace udg::detail {

/// All that a job knows beside its lattice_proof, and that proof's bytes.
struct proof_checkpoint {
  json settings{};
  std::uint64_t searched_to = 0;  // the largest size of the searches for graphs to beat
  std::uint64_t searches = 0;     // the number of those that are done
  list_prefix listed{};
  std::uint64_t delivered_bytes = 0;  // the start of the list, which on_graph has taken
  std::vector<std::uint64_t> connected_classes{};
  json commits = json::object();  // for each size, the commits of udg that have worked at it
  std::string proof{};

  std::string bytes() const {
    const json head{{"settings", settings},
                    {"searched_to", searched_to},
                    {"searches", searches},
                    {"listed_bytes", listed.bytes},
                    {"listed_checksum", listed.checksum.value()},
                    {"delivered_bytes", delivered_bytes},
                    {"connected_classes", connected_classes},
                    {"commits", commits}};
    return fmt::format("proof 2\n{}\n{}", dump(head), proof);
  }

  static proof_checkpoint from_bytes(const std::string& bytes) {
    constexpr std::size_t start = std::string_view("proof 2\n").size();
    const bool is_version_1 = bytes.starts_with("proof 1\n");
    const std::size_t end = bytes.find('\n', start);
    if (!(is_version_1 || bytes.starts_with("proof 2\n")) || end == std::string::npos)
      throw input_error("the checkpoint is not of a proof, or is newer than this release");
    const json head = parse_json(bytes.substr(start, end - start));
    // Version 1 made all its searches at once, and delivered each graph as it listed it.
    if (is_version_1) {
      return {.settings = head.at(0),
              .searched_to = head.at(1),
              .searches = limits::proof_vertices * limits::proof_vertices,
              .listed = {head.at(2), std::nullopt},
              .delivered_bytes = head.at(2),
              .connected_classes = head.at(3),
              .proof = bytes.substr(end + 1)};
    }
    return {.settings = head.at("settings"),
            .searched_to = head.at("searched_to"),
            .searches = head.at("searches"),
            .listed = {head.at("listed_bytes"), head.at("listed_checksum").get<std::uint64_t>()},
            .delivered_bytes = head.at("delivered_bytes"),
            .connected_classes = head.at("connected_classes"),
            .commits = head.value("commits", json::object()),
            .proof = bytes.substr(end + 1)};
  }
};

/// The vertices and the least edges of each enumeration that a result rests on, in their order.
inline std::vector<std::pair<std::size_t, std::size_t>> goals_of(const proof_result& result) {
  std::vector<std::pair<std::size_t, std::size_t>> goals;
  for (const proven_size& each : result.sizes) {
    goals.emplace_back(each.best.vertices(), each.best.edges() + 1);
    if (each.listed) goals.emplace_back(each.best.vertices(), each.best.edges());
  }
  if (result.listed) goals.emplace_back(result.max_vertices, *result.min_edges);
  return goals;
}

inline std::optional<published_value> published_beside(const record& best) {
  return best.answers().is_default() ? published_at(best.vertices()) : std::nullopt;
}

inline std::string to_proof_csv(const proof_result& result, bool lists) {
  std::string text = fmt::format("n,edges,{}lattice,published,{}version,question\n",
                                 lists ? "classes,graphs," : "", lists ? "published_classes," : "");
  for (std::size_t i = 0; i < result.sizes.size(); ++i) {
    const record& best = result.sizes[i].best;
    const std::optional<published_value> published = published_beside(best);
    text += fmt::format("{},{},", best.vertices(), best.edges());
    if (lists) text += fmt::format("{},{},", result.classes[i], result.sizes[i].listed->found);
    text += fmt::format("{},{},", escape_csv(best.lattice().name()),
                        published ? std::to_string(published->edges) : "");
    if (lists) text += (published ? std::to_string(published->classes) : "") + ',';
    text += fmt::format("{},{}\n", version_for(best.answers()), escape_csv(best.question()));
  }
  return text;
}

inline constexpr int proof_json_version = 2;

/// proof.json has nothing that depends on the machine, so two runs can be compared byte for byte.
inline json proof_summary(const proof_result& result, const json& settings, const json& commits) {
  const auto add_origin = [&](json& object, std::size_t n, std::size_t least_edges) {
    for (const finished_enumeration& each : result.enumerations) {
      if (each.vertices != n || each.least_edges != least_edges) continue;
      object["parts"] = each.parts.size();
      object["commits"] = commits.value(std::to_string(n), json::array());
    }
  };
  const auto list_summary = [&](const enumeration_count& count, std::size_t n,
                                std::size_t least_edges) {
    json list{{"graphs", count.found}, {"visited", count.visited}};
    add_origin(list, n, least_edges);
    return list;
  };
  json proof{{"version", proof_json_version}, {"udg_version", version}};
  proof.update(settings);
  proof.update({{"symmetries", result.symmetry_count},
                {"finished", result.is_finished},
                {"settled", result.sizes.size()},
                {"statement", statement_of(result)},
                {"sizes", json::array()}});
  for (std::size_t i = 0; i < result.sizes.size(); ++i) {
    const proven_size& each = result.sizes[i];
    json row{{"n", i + 1}, {"edges", each.best.edges()}, {"visited", each.visited}};
    add_origin(row, i + 1, each.best.edges() + 1);
    if (each.listed) {
      row["classes"] = result.classes[i];
      row["listed"] = list_summary(*each.listed, i + 1, each.best.edges());
    }
    proof["sizes"].push_back(row);
  }
  if (result.listed)
    proof["listed"] = list_summary(*result.listed, result.max_vertices, *result.min_edges);
  return proof;
}

class proof_files {
 public:
  /// Reads, and changes nothing but the lock.
  explicit proof_files(const proof_job& job) : directory_(job.out) {
    if (job.resume && job.out.empty())
      throw input_error("--resume needs the proof's directory: --out DIR");
    const auto has = [&](const char* name) {
      return !job.out.empty() && std::filesystem::exists(directory_ / name);
    };
    const bool is_taken = directory_.holds_results() || has(list_name);
    if (!is_taken && has(parts_name))
      throw input_error("{} is in the way, and is not replaced",
                        (directory_ / parts_name).string());
    if (is_taken && !job.resume)
      throw input_error(
          "{} already holds results; continue them with --resume, or choose another --out",
          job.out.string());
    if (is_taken && (has("run.json") || !has("checkpoint.bin")))
      throw input_error("{} holds results, but no proof to resume", job.out.string());
    if (is_taken)
      stored = proof_checkpoint::from_bytes(read_checkpoint(directory_ / "checkpoint.bin"));
    if ((has(list_name) ? std::filesystem::file_size(list_path()) : 0) < stored.listed.bytes)
      throw input_error("{} has lost some of its graphs", list_path().string());
  }

  const std::filesystem::path& path() const { return directory_.path(); }
  std::filesystem::path list_path() const { return directory_ / list_name; }

  void open(const proof_checkpoint& state) {
    directory_.claim();
    write_checkpoint(directory_ / "checkpoint.bin", state.bytes());
    if (state.settings["all"] == false && state.settings["min_edges"].is_null()) return;
    list_.emplace(list_path(), O_WRONLY | O_CREAT | O_APPEND);
    std::filesystem::resize_file(list_path(), state.listed.bytes);
  }

  void append(std::string_view lines) const {
    if (list_) list_->write(lines);
  }

  void save(const proof_checkpoint& state, const proof_result& result) const {
    if (list_) {
      // A full disk may have left half a line.
      if (std::filesystem::file_size(list_path()) > state.listed.bytes)
        std::filesystem::resize_file(list_path(), state.listed.bytes);
      list_->sync();
    }
    write_checkpoint(directory_ / "checkpoint.bin", state.bytes());
    std::vector<record> best;
    for (const proven_size& each : result.sizes) best.push_back(each.best);
    write_records(directory_ / records_name(false), best);
    const bool lists = state.settings["all"] == true && result.classes.size() == best.size();
    write_atomically(directory_ / "table.csv", to_proof_csv(result, lists));
    write_atomically(directory_ / parts_name, to_parts_csv(result.enumerations));
    write_atomically(directory_ / "proof.json",
                     dump(proof_summary(result, state.settings, state.commits), 1) + '\n');
  }

  proof_checkpoint stored;

 private:
  job_directory directory_;
  std::optional<file> list_;
};

}  // namespace udg::detail
