#pragma once

// What is printed when the program ends.

#include <cxxabi.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <string>
#include <vector>

#include "interpreter/machine/device.hpp"
#include "interpreter/ptx/text.hpp"

namespace udg::interpreter {

/// For one of ours, the type that run_on_warps() was given.
inline std::string label_for(const char* mangled) {
  constexpr std::size_t longest = 100;
  char* demangled = abi::__cxa_demangle(mangled, nullptr, nullptr, nullptr);
  std::string name = demangled != nullptr ? demangled : mangled;
  std::free(demangled);
  for (const word noise : {"void ", "udg::", "detail::", "on_cuda::", "run_on_warps"}) {
    while (contains(name, noise)) name.erase(name.find(noise), noise.size());
  }
  if (name[0] == '<') return name.substr(1, std::min(name.rfind(">(") - 1, longest));
  const word head = before(name, "<(");
  return std::string(head.substr(head.rfind(':') + 1));
}

inline void print_findings() {
  constexpr word scopes[] = {"", " between lanes of a warp", " between warps of a block",
                             " between blocks"};
  for (const auto& [key, count] : gpu.findings) {
    const auto& [what, apart, place, earlier_place, in] = key;
    say("FINDING {}{}, {} times in {}\n  at {}{}", what, scopes[apart], count, in->label,
        describe_place(place),
        earlier_place == 0 ? "" : "\n  after " + describe_place(earlier_place));
  }
}

/// The backend's own lines say little, so their work goes to their callers.
inline const std::string& line_to_blame(u32 place) {
  const auto is_generic = [](word line) {
    return !contains(line, "/") || line.starts_with("backend/") || line.starts_with("lattice/");
  };
  while (places[place].caller != 0 && is_generic(places[place].line)) place = places[place].caller;
  return places[place].line;
}

inline void print_profile(const kernel& k, u64 all_instructions) {
  constexpr std::size_t most_lines = 16;
  std::map<std::string, heat> lines;
  u64 lanes = 0;
  for (std::size_t at = 0; at < k.code.size(); ++at) {
    heat& own = lines[line_to_blame(k.code[at].place)];
    own.runs += k.profile[at].runs;
    own.lanes += k.profile[at].lanes;
    lanes += k.profile[at].lanes;
  }
  const auto share = [](u64 part, u64 whole) { return 1.0 * part / std::max<u64>(whole, 1); };
  say("{}: {} launches, {:.2f} M instructions on {:.1f} lanes, longest launch {:.2f} M", k.label,
      k.tally.launches, k.tally.instructions / 1e6, share(lanes, k.tally.instructions),
      k.tally.longest_launch / 1e6);
  if (20 * k.tally.instructions < all_instructions) return;
  std::vector<std::pair<std::string, heat>> hottest(lines.begin(), lines.end());
  std::ranges::sort(hottest, {}, [](const auto& line) { return ~line.second.runs; });
  hottest.resize(std::min(hottest.size(), most_lines));
  for (const auto& [line, own] : hottest) {
    say("  {:5.1f}% on {:4.1f} lanes  {}", 100 * share(own.runs, k.tally.instructions),
        share(own.lanes, own.runs), line);
  }
}

}  // namespace udg::interpreter
