#pragma once

// Annealing under a constraint as one would write it without udg: Metropolis moves of one vertex,
// degrees kept in a flat hash table, and the constraint tested only for a move that is accepted.

#include <algorithm>
#include <bit>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "udg/lattice/lattice.hpp"
#include "udg/random.hpp"

namespace udg::bench {

/// For lattices of rank 4.
class plain_annealer {
 public:
  plain_annealer(const any_lattice& lattice, bool triangle_free, double least, std::uint64_t seed)
      : lattice_(lattice), triangle_free_(triangle_free), least_(least), random_(seed) {
    for (const lattice_vector& unit : lattice.units()) {
      std::uint64_t& packed = units_.emplace_back();
      for (std::size_t i = 0; i < 4; ++i) packed += static_cast<std::uint64_t>(unit[i]) << 16 * i;
    }
    std::ranges::sort(units_);
  }

  /// Grows a graph outward from one point, and cools it once. Returns the most edges that it had.
  std::size_t cool(std::size_t n, std::uint64_t proposals) {
    constexpr double hot = 0.6;
    constexpr double cold = 0.12;
    constexpr int stages = 50;
    grow(n);
    int best = edges_;
    for (int stage = 0; stage < stages; ++stage) {
      const double temperature = hot + (cold - hot) * stage / (stages - 1);
      std::vector<double> chances;
      for (std::size_t loss = 0; loss <= units_.size(); ++loss)
        chances.push_back(std::exp(-static_cast<double>(loss) / temperature));
      for (std::uint64_t step = 0; step < proposals / stages; ++step) {
        propose(chances);
        best = std::max(best, edges_);
      }
    }
    return best;
  }

 private:
  static constexpr std::uint64_t origin = 0x4000'4000'4000'4000;

  struct site {
    std::uint64_t key = 0;
    int degree = 0;
    bool is_taken = false;
  };

  site& at(std::uint64_t key) {
    for (std::size_t slot = mix(key);; ++slot) {
      site& found = sites_[slot & (sites_.size() - 1)];
      used_ += found.key == 0 ? 1 : 0;
      if (found.key == 0) found.key = key;
      if (found.key == key) return found;
    }
  }

  std::complex<double> position(std::uint64_t key) const {
    lattice_vector v{};
    for (std::size_t i = 0; i < 4; ++i)
      v[i] = static_cast<std::int64_t>(key >> 16 * i & 0xffff) - 0x4000;
    return lattice_.position(v);
  }

  std::vector<std::complex<double>>& cell(std::complex<double> z, int right, int up) {
    return cells_[(std::llround(z.real() / least_) + right) * 100'000 +
                  std::llround(z.imag() / least_) + up];
  }

  bool allows(std::uint64_t key) {
    neighbours_.clear();
    for (std::size_t u = 0; triangle_free_ && u < units_.size(); ++u) {
      if (!at(key + units_[u]).is_taken) continue;
      for (const std::uint64_t other : neighbours_) {
        if (std::ranges::binary_search(units_, units_[u] - other)) return false;
      }
      neighbours_.push_back(units_[u]);
    }
    const std::complex<double> z = least_ > 0 ? position(key) : 0;
    for (int i = 0; least_ > 0 && i < 9; ++i) {
      for (const std::complex<double>& other : cell(z, i % 3 - 1, i / 3 - 1)) {
        if (std::norm(other - z) < least_ * least_) return false;
      }
    }
    return true;
  }

  void flip(std::uint64_t key, int change) {
    at(key).is_taken = change > 0;
    edges_ += change * at(key).degree;
    for (const std::uint64_t unit : units_) at(key + unit).degree += change;
    if (least_ == 0) return;
    const std::complex<double> z = position(key);
    if (change > 0) cell(z, 0, 0).push_back(z);
    if (change < 0) std::erase(cell(z, 0, 0), z);
  }

  void clear(std::size_t n) {
    sites_.assign(std::bit_ceil(128 * n), {});
    cells_.clear();
    used_ = edges_ = 0;
  }

  void grow(std::size_t n) {
    clear(n);
    points_ = {origin};
    flip(origin, 1);
    for (std::size_t v = 0; points_.size() < n; ++v) {
      for (const std::uint64_t unit : units_) {
        const std::uint64_t key = points_[v] + unit;
        if (points_.size() < n && !at(key).is_taken && allows(key))
          flip(points_.emplace_back(key), 1);
      }
    }
  }

  void propose(const std::vector<double>& chances) {
    if (2 * used_ > sites_.size()) {
      clear(points_.size());
      for (const std::uint64_t key : points_) flip(key, 1);
    }
    std::uint64_t& moved = points_[random_.below(points_.size())];
    const std::uint64_t key =
        points_[random_.below(points_.size())] + units_[random_.below(units_.size())];
    const site there = at(key);
    const double chance = random_.uniform();
    const auto accepts = [&](int loss) { return loss <= 0 || chance < chances[loss]; };
    const int degree = at(moved).degree;
    if (there.is_taken || !accepts(degree - there.degree)) return;
    flip(moved, -1);
    if (accepts(degree - at(key).degree) && allows(key)) moved = key;
    flip(moved, 1);
  }

  any_lattice lattice_;
  bool triangle_free_;
  double least_;
  random_stream random_;
  std::vector<std::uint64_t> units_;
  std::vector<std::uint64_t> points_;
  std::vector<std::uint64_t> neighbours_;
  std::vector<site> sites_;
  std::size_t used_ = 0;
  int edges_ = 0;
  std::unordered_map<std::int64_t, std::vector<std::complex<double>>> cells_;
};

}  // namespace udg::bench
