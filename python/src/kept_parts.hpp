#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "udg/random.hpp"
#include "udg/search/options.hpp"

namespace udg::python {

/// Gathers the graphs that a search keeps, once for each hash, and passes them on a size at a time.
class kept_parts {
 public:
  using writer = std::function<void(std::size_t vertices, std::vector<std::int32_t> coordinates)>;

  explicit kept_parts(writer write) : write_(std::move(write)) {}

  void add(const kept_graphs& kept) {
    constexpr std::size_t most_held = std::size_t{1} << 24;
    const std::size_t length = kept.vertices * kept.lattice.rank();
    for (std::size_t i = 0; i < kept.hashes.size(); ++i) {
      if (!seen_.insert(mix(kept.hashes[i], kept.vertices)).second) continue;
      const auto own = kept.coordinates.subspan(i * length, length);
      std::vector<std::int32_t>& part = parts_[kept.vertices];
      part.insert(part.end(), own.begin(), own.end());
      held_ += length;
    }
    if (held_ > most_held) flush();
  }

  void flush() {
    for (auto& [vertices, coordinates] : std::exchange(parts_, {}))
      write_(vertices, std::move(coordinates));
    held_ = 0;
  }

 private:
  writer write_;
  std::unordered_set<std::uint64_t> seen_;
  std::map<std::size_t, std::vector<std::int32_t>> parts_;
  std::size_t held_ = 0;
};

}  // namespace udg::python
