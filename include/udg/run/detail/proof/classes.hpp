#pragma once

// The exact number of isomorphism classes of a proof's best graphs, in bounded memory.

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "udg/analysis/isomorphism.hpp"
#include "udg/io/read/read.hpp"
#include "udg/proof/options.hpp"

namespace udg::detail {

/// Of the `count` graphs with n points in a file. A hash only says in which pass a canonical form
/// is compared with others. Nothing, if go_on() has said no.
inline std::optional<std::uint64_t> classes_in(const std::filesystem::path& file, std::size_t n,
                                               std::uint64_t count,
                                               const std::function<bool()>& go_on,
                                               std::uint64_t graphs_in_a_pass = 100'000) {
  struct stopped {};
  const std::uint64_t passes = (count + graphs_in_a_pass - 1) / graphs_in_a_pass;
  std::uint64_t classes = 0;
  for (std::uint64_t pass = 0; pass < passes; ++pass) {
    std::set<std::string> forms;
    std::uint64_t seen = 0;
    try {
      read_graphs(file, {.vertices = n}, [&](const input_graph& input) {
        if (++seen % 1024 == 0 && !go_on()) throw stopped{};
        std::string form;
        for (const auto& [a, b] :
             canonical_form(to_abstract(std::get<udg::graph>(input.content))).edges)
          form += {static_cast<char>(a), static_cast<char>(b)};
        if (std::hash<std::string>{}(form) % passes == pass) forms.insert(std::move(form));
      });
    } catch (const stopped&) {
      return std::nullopt;
    }
    if (seen != count)
      throw input_error("{} is damaged: it has {} of the {} graphs with {} points", file.string(),
                        seen, count, n);
    classes += forms.size();
  }
  return classes;
}

/// By size from 1, given those of the connected best graphs. The components of any other are best
/// graphs themselves, and so is any union of them.
inline std::vector<std::uint64_t> with_disconnected(const std::vector<std::uint64_t>& connected,
                                                    const std::vector<proven_size>& sizes) {
  const auto most = [&](std::size_t n) { return n == 0 ? 0 : sizes[n - 1].best.edges(); };
  std::vector<std::uint64_t> classes(connected.size() + 1);
  classes[0] = 1;
  for (std::size_t part = 1; part <= connected.size(); ++part) {
    for (std::size_t n = connected.size(); n >= part; --n) {
      int128 choices = 1;  // of so many components of this size, with repeats
      for (std::size_t times = 1; times * part <= n; ++times) {
        const std::size_t rest = n - times * part;
        if (most(rest) + times * most(part) != most(n)) break;
        choices = narrow(choices * (connected[part - 1] + times - 1) / times);
        classes[n] = narrow(classes[n] + choices * classes[rest]);
      }
    }
  }
  return {classes.begin() + 1, classes.end()};
}

}  // namespace udg::detail
