#pragma once

// FLINT, Antic, Arb and Calcium, which are one library from FLINT 3 on, and C++ owners for their
// values. Include this only if UDG_WITH_CALCIUM is defined.

// FLINT's headers would otherwise read GMP's as C.
#include <gmp.h>

#if __has_include(<flint/ca.h>)
#include <flint/acb.h>
#include <flint/acb_mat.h>
#include <flint/arb_fmpz_poly.h>
#include <flint/arb_mat.h>
#include <flint/ca.h>
#include <flint/nf_elem.h>
#include <flint/qqbar.h>
#else
#include <acb.h>
#include <acb_mat.h>
#include <antic/nf_elem.h>
#include <arb_fmpz_poly.h>
#include <arb_mat.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpz_mpoly.h>

namespace udg::detail::flint {

/// The inline functions of Calcium 0.4 assign a void* to other pointers, which only C allows.
struct any_pointer {
  void* address;

  template <class Target>
  operator Target*() const {
    return static_cast<Target*>(address);
  }
};

}  // namespace udg::detail::flint

#define flint_malloc(...) \
  udg::detail::flint::any_pointer { flint_malloc(__VA_ARGS__) }
#define flint_realloc(...) \
  udg::detail::flint::any_pointer { flint_realloc(__VA_ARGS__) }
#include <calcium/ca.h>
#include <calcium/qqbar.h>
#undef flint_malloc
#undef flint_realloc
#endif
#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpz_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>

#include <algorithm>
#include <complex>
#include <concepts>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace udg::detail::flint {

/// Owns a value of one of FLINT's types, and converts to the pointer that FLINT's calls take.
template <std::semiregular Struct, auto Init, auto Set, auto Clear>
class owned {
 public:
  owned() { Init(&value_); }
  owned(const owned& other) : owned() { Set(&value_, &other.value_); }
  owned(owned&& other) noexcept : owned() { std::swap(value_, other.value_); }
  owned& operator=(owned other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~owned() { Clear(&value_); }

  operator Struct*() { return &value_; }
  operator const Struct*() const { return &value_; }
  // Some of FLINT's accessors are macros, which need these.
  Struct* operator->() { return &value_; }
  const Struct* operator->() const { return &value_; }

 private:
  Struct value_;
};

// FLINT declares many of its calls as static, so their addresses differ from file to file. These
// wrappers give each type below one definition.
// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types.
#define UDG_DETAIL_FLINT_TYPE(name, Struct, prefix)                          \
  inline void init_##name(Struct* x) { prefix##_init(x); }                   \
  inline void set_##name(Struct* x, const Struct* y) { prefix##_set(x, y); } \
  inline void clear_##name(Struct* x) { prefix##_clear(x); }                 \
  using name = owned<Struct, init_##name, set_##name, clear_##name>

UDG_DETAIL_FLINT_TYPE(integer, fmpz, fmpz);
UDG_DETAIL_FLINT_TYPE(fraction, fmpq, fmpq);
UDG_DETAIL_FLINT_TYPE(integer_polynomial, fmpz_poly_struct, fmpz_poly);
UDG_DETAIL_FLINT_TYPE(polynomial, fmpq_poly_struct, fmpq_poly);
UDG_DETAIL_FLINT_TYPE(real_ball, arb_struct, arb);
UDG_DETAIL_FLINT_TYPE(complex_ball, acb_struct, acb);
/// An algebraic number, as its minimal polynomial and a ball round one root.
UDG_DETAIL_FLINT_TYPE(root, qqbar_struct, qqbar);
// NOLINTEND(bugprone-macro-parentheses)

#undef UDG_DETAIL_FLINT_TYPE

/// A matrix of fractions.
struct matrix {
  matrix(long rows, long columns) { fmpq_mat_init(entries, rows, columns); }
  matrix(const matrix&) = delete;
  matrix& operator=(const matrix&) = delete;
  ~matrix() { fmpq_mat_clear(entries); }
  fmpq_mat_t entries;
};

/// Calls one of FLINT's functions, whose first argument is its result, and returns that result.
template <std::default_initializable Result, class Function, class... Arguments>
  requires std::invocable<Function, Result&, const Arguments&...>
Result result_of(Function function, const Arguments&... arguments) {
  Result result;
  function(result, arguments...);
  return result;
}

/// All the roots of a polynomial, each as often as its multiplicity. The real roots come first,
/// rising.
inline std::vector<root> roots_of(const fmpz_poly_struct* p) {
  const slong count = fmpz_poly_degree(p);
  if (count < 1) return {};
  std::vector<root> all(count);
  qqbar_struct* const found = _qqbar_vec_init(count);
  qqbar_roots_fmpz_poly(found, p, QQBAR_ROOTS_UNSORTED);
  for (slong k = 0; k < count; ++k) qqbar_swap(all[k], found + k);
  _qqbar_vec_clear(found, count);
  const auto others =
      std::partition(all.begin(), all.end(), [](const root& z) { return qqbar_is_real(z) != 0; });
  std::sort(all.begin(), others,
            [](const root& a, const root& b) { return qqbar_cmp_re(a, b) < 0; });
  return all;
}

inline double midpoint(const arb_struct* x) { return arf_get_d(arb_midref(x), ARF_RND_NEAR); }

inline std::complex<double> midpoint(const acb_struct* z) {
  return {midpoint(acb_realref(z)), midpoint(acb_imagref(z))};
}

/// Copies a string that FLINT has allocated, and frees it.
inline std::string taken_text(char* text) {
  return std::unique_ptr<char, decltype(&flint_free)>(text, &flint_free).get();
}

/// FLINT keeps caches for each thread. After this call they are freed when the thread ends.
inline void clean_up_with_thread() {
  struct cleaner {
    ~cleaner() { flint_cleanup(); }
  };
  thread_local const cleaner at_exit;
}

}  // namespace udg::detail::flint
