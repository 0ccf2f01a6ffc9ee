#pragma once

// What a job changes of the default settings, or of those being resumed.

#include <string>

#include "run/constraint_name.hpp"
#include "run/engine.hpp"
#include "run/settings.hpp"
#include "udg/run/search_job.hpp"

namespace udg::detail {

inline bool names_lattices(const search_job& job) {
  return !job.lattices.empty() || !job.start.empty();
}

/// All but the lattices and the start graphs. Returns whether the job gives any.
inline bool apply_job(const search_job& job, search_settings& settings) {
  bool any = false;
  const auto take = [&](auto& setting, bool is_given, const auto& value) {
    if (is_given) setting = value;
    any = any || is_given;
  };
  if (!job.at.empty() && job.max_vertices != 0)
    throw input_error("give either --at or --max-vertices");
  if (job.time && !(*job.time > 0))
    throw input_error("time must be more than 0, not {}", *job.time);
  const std::vector<std::size_t> at = job.at.empty() ? job.at : sizes_of({.at = job.at});
  const std::string constraint = constraint_name(job);
  take(settings.constraint, !constraint.empty(), constraint);
  take(settings.objective, static_cast<bool>(job.objective), job.objective.name);
  take(settings.at, !at.empty(), sizes_to_text(at));
  take(settings.max_vertices, job.max_vertices != 0 || !at.empty(),
       at.empty() ? job.max_vertices : at.back());
  // A checkpoint's fingerprint has the name as it was first given.
  const bool is_same_strategy = usual_name(job.strategy.name()) == usual_name(settings.strategy);
  take(settings.strategy, !job.strategy.name().empty(),
       is_same_strategy ? settings.strategy : job.strategy.name());
  // A search that chooses its own lattices races them anyway.
  take(settings.choice, job.race && names_lattices(job), lattice_choice::race);
  take(settings.seed, job.seed.has_value(), job.seed.value_or(0));
  take(settings.width, job.width(0) != 0, job.width(0));
  take(settings.width_changes, job.width(0) != 0, job.width.changes());
  take(settings.batch, job.batch != 0, job.batch);
  take(settings.keep_ties, job.keep_ties, true);
  take(settings.visitation_bits, job.visitation_bits != 0, job.visitation_bits);
  take(settings.max_classes, job.max_classes != 0, job.max_classes);
  take(settings.memory, job.memory_bytes != 0, job.memory_bytes);
  const bool has_budget = job.time || job.runs || job.evaluations;
  take(settings.time, has_budget, job.time);
  take(settings.runs, has_budget, job.runs);
  take(settings.evaluations, has_budget, job.evaluations);
  take(settings.until, job.until || !job.targets.empty(), job.until.value_or(""));
  take(settings.compact, job.compact, true);
  take(settings.database, job.database.has_value(), job.database.value_or(""));
  constexpr double default_seconds = 10;
  if (!settings.time && !settings.runs && !settings.evaluations) settings.time = default_seconds;
  return any;
}

}  // namespace udg::detail
