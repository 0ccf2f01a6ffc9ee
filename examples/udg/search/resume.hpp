#pragma once

#include <cstddef>
#include <utility>

#include "../engine.hpp"
#include "plan.hpp"

namespace udg::program {

/// Takes the checkpoint out of the plan, and the earlier records too if the search can use them.
inline void resume(engine& search, search_plan& plan, std::size_t ranks) {
  if (const std::string state = std::exchange(plan.checkpoint, {}); !state.empty()) {
    state_reader in(state);
    with_error_place([&] { return (plan.directory / "checkpoint.bin").string(); },
                     [&] {
                       in.expect(fingerprint_of(plan.settings), "its settings from run.json");
                       search.load(in);
                     });
  }
  // Records newer than the checkpoint would lead a repeatable search off its course, and it will
  // find them again. Any other search can use them at once.
  if (plan.settings.runs && ranks == 1) return;
  for (const record& each : std::exchange(plan.earlier, {})) search.offer(each);
}

}  // namespace udg::program
