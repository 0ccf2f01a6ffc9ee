#pragma once

// What a proof is asked, as proof.json and the checkpoint keep it.

#include <array>
#include <string>
#include <string_view>

#include "io/text/json_values.hpp"
#include "run/job_constraints.hpp"
#include "udg/io/formats/lattice_file.hpp"
#include "udg/run/proof_job.hpp"

namespace udg::detail {

inline constexpr std::array<std::string_view, 4> symmetry_names{"respected", "all", "isometries",
                                                                "none"};

inline json unasked_proof() {
  return {{"lattice", "moser"}, {"constraint", ""}, {"copies_under", symmetry_names[0]},
          {"max_vertices", 0},  {"all", false},     {"min_edges", nullptr}};
}

/// `stored` is null for a new proof.
inline json proof_settings(const proof_job& job, const json& stored) {
  if ((job.at != 0) != job.min_edges.has_value())
    throw input_error("--at and --min-edges go together");
  if (job.at != 0 && (job.max_vertices != 0 || job.all))
    throw input_error("give either --at and --min-edges, or -n and perhaps --all");
  if (job.time && !(*job.time > 0))
    throw input_error("time must be more than 0, not {}", *job.time);
  json settings = stored.is_null() ? unasked_proof() : stored;
  const auto take = [&](const char* key, bool is_given, const json& value) {
    if (is_given && !stored.is_null() && stored[key] != value)
      throw input_error(
          "the settings do not match the proof being resumed: \"{}\" is {} there, and {} here", key,
          dump(stored[key]), dump(value));
    if (is_given) settings[key] = value;
  };
  const any_lattice lattice = job.lattice ? *job.lattice : lattice_from_json(settings["lattice"]);
  take("lattice", job.lattice || !job.distances.empty(),
       lattice_to_json(job.distances.empty() ? lattice : with_distances(lattice, job.distances)));
  const std::string constraint = constraints_of(job).text();
  take("constraint", !constraint.empty(), constraint);
  take("copies_under", job.symmetries != proof_symmetries::respected,
       symmetry_names.at(static_cast<std::size_t>(job.symmetries)));
  take("all", job.all, true);
  take("min_edges", job.at != 0 || job.max_vertices != 0,
       job.min_edges ? json(*job.min_edges) : json());
  take("max_vertices", job.at != 0, job.at);
  if (job.max_vertices != 0) settings["max_vertices"] = job.max_vertices;
  if (settings["max_vertices"] == 0)
    throw input_error("{}name the size: -n N, or --at N --min-edges E",
                      job.resume ? "there is no proof to resume; " : "");
  return settings;
}

inline proof_options options_from(const json& settings, any_constraint constraint,
                                  bool survives_removal) {
  const auto* kind =
      std::ranges::find(symmetry_names, settings.at("copies_under").get<std::string>());
  if (kind == symmetry_names.end()) throw input_error("\"copies_under\" names no symmetries");
  require_at_most(settings.at("max_vertices"), limits::proof_vertices,
                  "the number of vertices of a proof");
  proof_options options{.max_vertices = settings["max_vertices"],
                        .all = settings.at("all"),
                        .constraint = std::move(constraint),
                        .symmetries = static_cast<proof_symmetries>(kind - symmetry_names.begin()),
                        .survives_removal = survives_removal};
  if (!settings.at("min_edges").is_null()) options.min_edges = settings["min_edges"];
  return options;
}

}  // namespace udg::detail
