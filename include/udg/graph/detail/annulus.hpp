#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <tuple>
#include <vector>

namespace udg::detail {

/// Finds the pairs of points at about a given distance. The points are sorted into horizontal
/// strips, and each looks only where its annulus crosses a strip, so dense sets stay fast.
class pair_finder {
 public:
  explicit pair_finder(std::span<const std::complex<double>> points)
      : height_(strip_height(points)) {
    for (std::uint32_t i = 0; i < points.size(); ++i) {
      spots_.push_back(
          {std::floor(points[i].imag() / height_), points[i].real(), points[i].imag(), i});
    }
    std::ranges::sort(spots_, {}, [](const spot& s) { return std::tie(s.strip, s.x, s.index); });
    for (std::size_t i = 0; i < spots_.size(); ++i) {
      if (i == 0 || spots_[i].strip != spots_[i - 1].strip)
        strips_.push_back({i, i, spots_[i].y, spots_[i].y});
      strip& last = strips_.back();
      last = {last.first, i + 1, std::min(last.low, spots_[i].y), std::max(last.high, spots_[i].y)};
    }
  }

  /// Calls visit(i, j, distance), with i < j, for each pair within `margin` of `radius`.
  template <std::invocable<std::uint32_t, std::uint32_t, double> Visit>
  void for_each_pair(double radius, double margin, Visit visit) const {
    // The extra room covers rounding in the square roots below.
    const double outer = radius + margin + 1e-7 * (radius + margin);
    const double inner = std::max(radius - margin - 1e-7, 0.0);
    for (auto own = strips_.begin(); own != strips_.end(); ++own) {
      for (std::size_t a = own->first; a < own->end; ++a) {
        const spot& p = spots_[a];
        const auto scan = [&](std::size_t first, std::size_t end, double from, double to) {
          const auto stop = spots_.begin() + end;
          auto q = std::ranges::lower_bound(spots_.begin() + first, stop, p.x + from, {}, &spot::x);
          for (; q != stop && q->x <= p.x + to; ++q) {
            const double distance =
                std::sqrt((q->x - p.x) * (q->x - p.x) + (q->y - p.y) * (q->y - p.y));
            if (std::abs(distance - radius) <= margin) {
              visit(std::min(p.index, q->index), std::max(p.index, q->index), distance);
            }
          }
          return static_cast<std::size_t>(q - spots_.begin());
        };
        for (auto other = own; other != strips_.end() && other->low - p.y <= outer; ++other) {
          const double near = std::max(other->low - p.y, 0.0);
          const double far = std::max(other->high - p.y, p.y - other->low);
          const double widest = std::sqrt(outer * outer - near * near);
          const double narrowest = std::sqrt(std::max(inner * inner - far * far, 0.0));
          const std::size_t rest =
              scan(other == own ? a + 1 : other->first, other->end, -widest, -narrowest);
          scan(rest, other->end, narrowest, widest);
        }
      }
    }
  }

 private:
  struct spot {
    double strip;
    double x;
    double y;
    std::uint32_t index;
  };

  struct strip {
    std::size_t first;
    std::size_t end;
    double low;
    double high;
  };

  /// A few times the mean spacing in the middle half of the set, which outliers do not move.
  static double strip_height(std::span<const std::complex<double>> points) {
    if (points.size() < 64) return 1;
    const auto spread = [&](auto coordinate) {
      std::vector<double> values;
      for (const std::complex<double>& p : points) values.push_back(coordinate(p));
      std::ranges::sort(values);
      return values[values.size() * 3 / 4] - values[values.size() / 4];
    };
    const double area =
        4 * spread([](auto p) { return p.real(); }) * spread([](auto p) { return p.imag(); });
    return std::clamp(3 * std::sqrt(area / static_cast<double>(points.size())), 0.004, 1.0);
  }

  double height_;
  std::vector<spot> spots_;
  std::vector<strip> strips_;
};

}  // namespace udg::detail
