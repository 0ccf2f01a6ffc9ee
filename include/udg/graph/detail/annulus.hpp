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
/// strips. Between two strips such pairs lie within two narrow windows, which slide along them.
class pair_finder {
 public:
  explicit pair_finder(std::span<const std::complex<double>> points) {
    const double height = strip_height(points);
    spots_.reserve(points.size());
    for (std::uint32_t i = 0; i < points.size(); ++i) {
      const auto level = static_cast<std::int64_t>(std::floor(points[i].imag() / height));
      spots_.push_back({points[i].real(), points[i].imag(), level, i});
    }
    std::ranges::sort(spots_, {}, [](const spot& s) { return std::tie(s.level, s.x, s.index); });
    for (const spot& each : spots_) {
      if (strips_.empty() || each.level != strips_.back().first->level)
        strips_.push_back({&each, &each, each.y, each.y});
      strip& last = strips_.back();
      last = {last.first, &each + 1, std::min(last.low, each.y), std::max(last.high, each.y)};
    }
  }
  pair_finder(const pair_finder&) = delete;
  pair_finder& operator=(const pair_finder&) = delete;
  ~pair_finder() = default;

  /// Calls visit(i, j, distance), with i < j, for each pair within `margin` of `radius`. It may
  /// lower the margin as it goes.
  template <std::invocable<std::uint32_t, std::uint32_t, double> Visit>
  void for_each_pair(double radius, const double& margin, Visit visit) const {
    for (auto own = strips_.begin(); own != strips_.end(); ++own) {
      for (auto other = own; other != strips_.end(); ++other) {
        if (other->low - own->high > ring(radius, margin).outer) break;
        pair_up(*own, *other, radius, margin, visit);
      }
    }
  }

  /// Calls visit(i) for each point that is within `reach` of the centre along both axes.
  template <std::invocable<std::uint32_t> Visit>
  void for_each_near(std::complex<double> centre, double reach, Visit visit) const {
    auto row = std::ranges::lower_bound(strips_, centre.imag() - reach, {}, &strip::high);
    for (; row != strips_.end() && row->low <= centre.imag() + reach; ++row) {
      const spot* q =
          std::ranges::lower_bound(row->first, row->end, centre.real() - reach, {}, &spot::x);
      for (; q != row->end && q->x <= centre.real() + reach; ++q) {
        if (std::abs(q->y - centre.imag()) <= reach) visit(q->index);
      }
    }
  }

 private:
  struct spot {
    double x;
    double y;
    std::int64_t level;
    std::uint32_t index;
  };

  struct strip {
    const spot* first;
    const spot* end;
    double low;
    double high;
  };

  /// With room for rounding in the squares.
  struct ring {
    double inner;
    double outer;

    ring(double radius, double margin)
        : inner(std::max(radius - margin - 1e-7, 0.0)), outer((radius + margin) * (1 + 1e-7)) {}
  };

  template <std::invocable<std::uint32_t, std::uint32_t, double> Visit>
  static void pair_up(const strip& own, const strip& other, double radius, const double& margin,
                      Visit& visit) {
    const double near = std::max(other.low - own.high, 0.0);
    const double far = other.high - own.low;
    const spot* left = other.first;
    const spot* right = other.first;
    double known_margin = -1;
    double least = 0;  // of a squared distance, and of a difference in x
    double most = 0;
    double narrowest = 0;
    double widest = 0;
    for (const spot* p = own.first; p != own.end; ++p) {
      if (margin != known_margin) {
        const ring wanted(radius, known_margin = margin);
        least = wanted.inner * wanted.inner;
        most = wanted.outer * wanted.outer;
        narrowest = std::sqrt(std::max(least - far * far, 0.0));
        widest = std::sqrt(std::max(most - near * near, 0.0));
      }
      const auto scan = [&, x = p->x, y = p->y](const spot* q, double last) {
        for (; q != other.end && q->x - x <= last; ++q) {
          const double square = (q->x - x) * (q->x - x) + (q->y - y) * (q->y - y);
          if ((square >= least) & (square <= most)) [[unlikely]] {
            if (std::abs(std::sqrt(square) - radius) <= margin)
              visit(std::min(p->index, q->index), std::max(p->index, q->index), std::sqrt(square));
          }
        }
        return q;
      };
      while (left != other.end && left->x - p->x < -widest) ++left;
      right = std::max(right, &own == &other ? p + 1 : scan(left, -narrowest));
      while (right != other.end && right->x - p->x < narrowest) ++right;
      scan(right, widest);
    }
  }

  /// About the mean spacing in the middle half of the set, which outliers do not move.
  static double strip_height(std::span<const std::complex<double>> points) {
    if (points.size() < 64) return 1;
    const auto spread = [&](auto coordinate) {
      std::vector<double> values;
      for (const std::complex<double>& p : points) values.push_back(coordinate(p));
      const auto quartile = [&](std::size_t k) {
        std::ranges::nth_element(values, values.begin() + values.size() * k / 4);
        return values[values.size() * k / 4];
      };
      const double upper = quartile(3);
      return upper - quartile(1);
    };
    const double area =
        4 * spread([](auto p) { return p.real(); }) * spread([](auto p) { return p.imag(); });
    return std::clamp(2 * std::sqrt(area / static_cast<double>(points.size())), 0.002, 1.0);
  }

  std::vector<spot> spots_;
  std::vector<strip> strips_;
};

}  // namespace udg::detail
