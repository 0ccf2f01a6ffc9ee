#pragma once

#include <algorithm>
#include <string>

#include "udg/backend/threads.hpp"
#include "udg/proof/options.hpp"
#include "udg/run/cluster.hpp"

namespace udg::detail {

/// All ranks must call each of these two functions together.
inline proof_team team_of(const cluster& ranks) {
  proof_team team{ranks.rank(), ranks.size(), 0,
                  [&ranks](const std::string& text) { return ranks.exchange(text); }};
  for (const std::string& threads : ranks.exchange(std::to_string(thread_count())))
    team.threads += std::stoul(threads);
  return team;
}

inline bool is_true_on_any_rank(const cluster& ranks, bool here) {
  return std::ranges::count(ranks.exchange(here ? "yes" : ""), "yes") > 0;
}

}  // namespace udg::detail
