#pragma once

// Finds the linear forms modulo m from which a periodic colouring is likely to be made.
//
// A form f gives an eigenvector of the lattice modulo m. Its eigenvalue is the sum of
// cos(2π·f(u)/m) over the unit vectors u. By Hoffman's bound, a colouring with k colours needs a
// form at which the mean of these cosines is at most −1/(k − 1). So the forms of low eigenvalue are
// the ones to try, and most moduli are ruled out without a solver.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numbers>
#include <numeric>
#include <tuple>
#include <utility>
#include <vector>

#include "analysis/colouring/unit_span.hpp"
#include "analysis/stop_test.hpp"

namespace udg::detail::periodic {

/// Cosines are rounded to multiples of one over this, so that sums do not depend on the processor.
inline constexpr std::int64_t cosine_scale = 1 << 20;

struct scored_form {
  row coefficients;
  std::int64_t eigenvalue = 0;  ///< times cosine_scale
};

/// Both rows must hold residues. `form` may be the shorter, as if it ended in zeros.
inline std::int64_t value_of(const row& form, const row& point, std::int64_t modulus) {
  return std::inner_product(form.begin(), form.end(), point.begin(), std::int64_t{0}) % modulus;
}

/// Whether `value` is at least one of so many equal arcs away from 0, on a circle of residues.
inline bool spans_an_arc(std::int64_t value, std::int64_t modulus, std::size_t arcs) {
  return std::min(value, modulus - value) * static_cast<std::int64_t>(arcs) >= modulus;
}

/// The unit vectors modulo m, in a basis in which many of them end in zeros. The first coefficients
/// of a form then already decide its value at many unit vectors.
class staircase {
 public:
  staircase(matrix residues, std::int64_t modulus)
      : modulus_(modulus),
        pending_(std::move(residues)),
        old_basis_(wide_identity(pending_[0].size())),
        steps_(old_basis_.size()) {
    for (std::size_t j = 0; j < steps_.size() && !pending_.empty(); ++j) {
      clear_after(j, pending_[with_commonest_tail(j)]);
      matrix later;
      for (row& unit : pending_) {
        const bool ends_here = std::all_of(unit.begin() + static_cast<std::ptrdiff_t>(j) + 1,
                                           unit.end(), [](std::int64_t x) { return x == 0; });
        (ends_here ? steps_[j] : later).push_back(std::move(unit));
      }
      pending_ = std::move(later);
    }
  }

  /// Step j has the unit vectors whose last coordinate that is not zero is number j.
  const std::vector<matrix>& steps() const { return steps_; }

  row in_old_basis(const row& form) const {
    row old;
    for (const row& each : old_basis_) old.push_back(value_of(form, each, modulus_));
    return old;
  }

 private:
  /// The pending vector whose coordinates from j on are shared, up to sign, by the most others.
  std::size_t with_commonest_tail(std::size_t j) const {
    std::map<std::uint64_t, std::size_t> counts;
    std::pair<std::size_t, std::size_t> best{0, 0};
    for (std::size_t i = 0; i < pending_.size(); ++i) {
      std::uint64_t hash = 0;
      std::uint64_t hash_of_negative = 0;
      for (std::size_t c = j; c < steps_.size(); ++c) {
        const std::int64_t x = pending_[i][c];
        hash = hash * 1009 + x;
        hash_of_negative = hash_of_negative * 1009 + (x == 0 ? 0 : modulus_ - x);
      }
      best = std::max(best, {++counts[std::min(hash, hash_of_negative)], i});
    }
    return best.second;
  }

  /// Changes the basis by Euclid's algorithm, until `unit`, which is one of the pending vectors,
  /// has only zeros after coordinate j.
  void clear_after(std::size_t j, const row& unit) {
    for (std::size_t c = j + 1; c < steps_.size(); ++c) {
      while (unit[c] != 0) {
        const std::int64_t times = unit[j] / unit[c];
        for (matrix* rows : {&pending_, &old_basis_}) {
          for (row& v : *rows) v[j] = std::exchange(v[c], residue(v[j] - times * v[c], modulus_));
        }
      }
    }
  }

  std::int64_t modulus_;
  matrix pending_;    // The unit vectors that are on no step yet.
  matrix old_basis_;  // The given basis, in the new coordinates.
  std::vector<matrix> steps_;
};

/// A beam search that chooses one coefficient after the other. It is exhaustive while there are at
/// most `width` forms. Of f and −f it finds only one.
class form_search {
 public:
  /// If `arcs` is not 0, only forms that satisfy spans_an_arc() at every unit vector are wanted.
  form_search(std::int64_t modulus, std::size_t width, std::size_t arcs)
      : modulus_(modulus), width_(width) {
    for (std::int64_t x = 0; x < modulus; ++x) {
      const double turn = static_cast<double>(x) / static_cast<double>(modulus);
      cosines_.push_back(std::llround(cosine_scale * std::cos(2 * std::numbers::pi * turn)));
      is_allowed_.push_back(arcs == 0 || spans_an_arc(x, modulus, arcs));
    }
  }

  /// Returns the best forms first, or none after a stop. No residue may be the zero vector.
  std::vector<scored_form> run(const matrix& residues, stop_test& stop) const {
    const staircase stairs(residues, modulus_);
    std::vector<scored_form> beam(1);
    for (const matrix& step : stairs.steps()) {
      std::vector<child> children;
      for (std::size_t parent = 0; parent < beam.size(); ++parent) {
        if (!stop.go_on_after((step.size() + 1) * modulus_)) return {};
        add_children(beam[parent], parent, step, children);
      }
      beam = best_of(std::move(children), beam);
    }
    for (scored_form& each : beam) each.coefficients = stairs.in_old_basis(each.coefficients);
    return beam;
  }

 private:
  struct child {
    std::int64_t eigenvalue;
    std::uint32_t parent;
    std::uint32_t coefficient;

    friend bool operator<(const child& a, const child& b) {
      return std::tie(a.eigenvalue, a.parent, a.coefficient) <
             std::tie(b.eigenvalue, b.parent, b.coefficient);
    }
  };

  void add_children(const scored_form& form, std::uint32_t parent, const matrix& step,
                    std::vector<child>& children) const {
    const std::size_t first = children.size();
    const auto modulus = static_cast<std::uint32_t>(modulus_);
    const bool is_zero = pivot_of(form.coefficients) == form.coefficients.size();
    for (std::uint32_t c = 0; c < (is_zero ? modulus / 2 + 1 : modulus); ++c)
      children.push_back({form.eigenvalue, parent, c});
    for (std::size_t u = 0; u < step.size() && children.size() > first; ++u) {
      const auto so_far = static_cast<std::uint32_t>(value_of(form.coefficients, step[u], modulus));
      const auto last = static_cast<std::uint32_t>(step[u][form.coefficients.size()]);
      std::size_t kept = first;
      for (std::size_t i = first; i < children.size(); ++i) {
        const std::uint32_t value = (so_far + children[i].coefficient * last) % modulus;
        children[kept] = {children[i].eigenvalue + cosines_[value], parent,
                          children[i].coefficient};
        kept += is_allowed_[value];
      }
      children.resize(kept);
    }
  }

  std::vector<scored_form> best_of(std::vector<child> children,
                                   const std::vector<scored_form>& parents) const {
    const auto end =
        children.begin() + static_cast<std::ptrdiff_t>(std::min(width_, children.size()));
    std::nth_element(children.begin(), end, children.end());
    std::sort(children.begin(), end);
    std::vector<scored_form> beam;
    for (auto each = children.begin(); each != end; ++each) {
      beam.push_back({parents[each->parent].coefficients, each->eigenvalue});
      beam.back().coefficients.push_back(each->coefficient);
    }
    return beam;
  }

  std::int64_t modulus_;
  std::size_t width_;
  std::vector<std::int64_t> cosines_;
  std::vector<std::uint8_t> is_allowed_;
};

}  // namespace udg::detail::periodic
