#pragma once

// From the name of an operation to its handler. Each of these gives null for one that it does not
// know.

#include <algorithm>
#include <bit>
#include <cmath>
#include <concepts>
#include <type_traits>

#include "interpreter/instructions/arithmetic.hpp"
#include "interpreter/instructions/bit_fields.hpp"
#include "interpreter/ptx/statement.hpp"

namespace udg::interpreter {

/// Of a product. 128 bits are slow, and needed only for 64.
template <std::integral T>
T high_half(T a, T b) {
  using narrow = std::conditional_t<std::is_signed_v<T>, s64, u64>;
  using wide = std::conditional_t<std::is_signed_v<T>, s128, u128>;
  using product = std::conditional_t<sizeof(T) < 8, narrow, wide>;
  return static_cast<T>(product{a} * b >> 8 * sizeof(T));
}

/// Sums and products wrap round, so they are formed in u64.
template <std::integral T>
handler integer_arithmetic(statement& s, u8& mode) {
  const word name = s.name;
  if (name == "add" || name == "sub" || name == "addc" || name == "subc") {
    mode = (name[0] == 's' ? subtracts : 0) | (name.ends_with('c') ? takes_carry : 0) |
           (s.take("cc") ? gives_carry : 0);
    if (mode == 0) return lanewise<T>([](u64 a, u64 b) { return T(a + b); });
    if (mode == subtracts) return lanewise<T>([](u64 a, u64 b) { return T(a - b); });
    return add_with_carry<std::make_unsigned_t<T>>;
  }
  if (name == "mul") {
    if (s.take("lo")) return lanewise<T>([](u64 a, u64 b) { return T(a * b); });
    if (s.take("wide")) return lanewise<T>([](u64 a, u64 b) { return a * b; });
    if (s.take("hi")) return lanewise<T>([](T a, T b) { return high_half(a, b); });
  }
  if (name == "mad") {
    if (s.take("lo")) return lanewise<T>([](u64 a, u64 b, u64 c) { return T(a * b + c); });
    if (s.take("wide")) return lanewise<T>([](u64 a, u64 b, u64 c) { return a * b + c; });
    if (s.take("hi")) return lanewise<T>([](T a, T b, u64 c) { return T(high_half(a, b) + c); });
  }
  if (name == "div") return divide<T, false>;
  if (name == "rem") return divide<T, true>;
  if (name == "neg") return lanewise<T>([](u64 a) { return T(-a); });
  if (name == "abs") return lanewise<T>([](s64 a) { return T(a < 0 ? -u64(a) : a); });
  if (name == "min") return lanewise<T>([](T a, T b) { return a < b ? a : b; });
  if (name == "max") return lanewise<T>([](T a, T b) { return a < b ? b : a; });
  return nullptr;
}

template <std::integral T>
handler bit_operation(statement& s) {
  using bits = std::make_unsigned_t<T>;
  using wide = std::conditional_t<std::is_signed_v<T>, s64, u64>;
  static constexpr u32 width = 8 * sizeof(T);
  const word name = s.name;
  if (name == "and") return lanewise<T>([](T a, T b) { return T(a & b); });
  if (name == "or") return lanewise<T>([](T a, T b) { return T(a | b); });
  if (name == "xor") return lanewise<T>([](T a, T b) { return T(a ^ b); });
  if (name == "not") return lanewise<T>([](T a) { return T(~a); });
  if (name == "cnot") return lanewise<T>([](T a) { return T(a == 0); });
  // A count has 32 bits whatever the type.
  if (name == "shl")
    return lanewise<u64>([](u64 a, u64 n) { return T(u32(n) >= width ? 0 : a << n % 64); });
  if (name == "shr") {
    return lanewise<u64>([](u64 a, u64 n) {
      const wide beyond = std::is_signed_v<T> ? wide{T(a)} >> 63 : 0;
      return T(u32(n) >= width ? beyond : wide{T(a)} >> n % 64);
    });
  }
  if (name == "popc") return lanewise<bits>([](bits a) { return std::popcount(a); });
  if (name == "clz") return lanewise<bits>([](bits a) { return std::countl_zero(a); });
  if (name == "brev") return lanewise<bits>([](u64 a) { return reverse_bits(a) >> (64 - width); });
  if (name == "bfind" && !std::is_signed_v<T>) {
    if (s.take("shiftamt"))
      return lanewise<bits>([](bits a) { return a == 0 ? -1 : std::countl_zero(a); });
    return lanewise<bits>([](bits a) { return width - 1 - std::countl_zero(a); });
  }
  if (name == "bfe") return lanewise<T>([](T a, u8 at, u8 n) { return extract_field(a, at, n); });
  if (name == "bfi")
    return lanewise<T>([](T a, T b, u8 at, u8 n) { return insert_field(a, b, at, n); });
  return nullptr;
}

/// Those that exist for 32 bits alone.
inline handler word_operation(statement& s) {
  if (s.name == "prmt")
    return lanewise<u32>([](u32 a, u32 b, u64 c) { return permute_bytes(a, b, c); });
  if (s.name == "lop3")
    return lanewise<u32>([](u32 a, u32 b, u32 c, u32 d) { return look_up_bits(a, b, c, d); });
  if (s.name == "bmsk" && s.take("clamp"))
    return lanewise<u32>([](u32 at, u32 n) { return u32(at >= 32 ? 0 : low_bits(n) << at); });
  if (s.name != "shf") return nullptr;
  const auto shift = []<bool Left, bool Wraps> {
    return lanewise<u32>([](u32 a, u32 b, u32 n) { return funnel_shift<Left, Wraps>(a, b, n); });
  };
  const handler shifts[2][2] = {{shift.operator()<false, false>(), shift.operator()<false, true>()},
                                {shift.operator()<true, false>(), shift.operator()<true, true>()}};
  return shifts[s.take_one_of({"r", "l"}) == 1][s.take_one_of({"clamp", "wrap"}) == 1];
}

template <std::floating_point T>
handler real_operation(statement& s) {
  const word name = s.name;
  s.take("rn");
  if (name == "add") return lanewise<T>([](T a, T b) { return a + b; });
  if (name == "sub") return lanewise<T>([](T a, T b) { return a - b; });
  if (name == "mul") return lanewise<T>([](T a, T b) { return a * b; });
  if (name == "div") return lanewise<T>([](T a, T b) { return a / b; });
  if (name == "fma") return lanewise<T>([](T a, T b, u64 c) { return std::fma(a, b, as<T>(c)); });
  if (name == "neg") return lanewise<T>([](T a) { return -a; });
  if (name == "abs") return lanewise<T>([](T a) { return std::fabs(a); });
  if (name == "min") return lanewise<T>([](T a, T b) { return std::fmin(a, b); });
  if (name == "max") return lanewise<T>([](T a, T b) { return std::fmax(a, b); });
  if (name == "sqrt") return lanewise<T>([](T a) { return std::sqrt(a); });
  if (name == "rcp") return lanewise<T>([](T a) { return 1 / a; });
  if (name == "copysign") return lanewise<T>([](T a, T b) { return std::copysign(b, a); });
  return nullptr;
}

inline handler conversion(statement& s, u8& mode) {
  mode = 1 + s.take_one_of({"rni", "rzi", "rmi", "rpi"});
  s.take("rn");
  const auto by_type = [](word type, auto choose) {
    return type.starts_with('f') ? by_real(type, choose) : by_integer_or_byte(type, choose);
  };
  return by_type(s.source_type, [&]<ptx_type From>(From) {
    return by_type(s.type, []<ptx_type To>(To) -> handler {
      if constexpr (std::floating_point<From>) {
        return convert_real<To, From>;
      } else {
        return lanewise<From>([](From a) { return static_cast<To>(a); });
      }
    });
  });
}

/// Any instruction that only computes a register from its operands.
inline handler operation(statement& s, u8& mode) {
  if (s.name == "mov") return lanewise<u64>([](u64 a) { return a; });
  if (s.name == "cvt") return conversion(s, mode);
  if (s.type.starts_with('f'))
    return by_real(s.type, [&]<std::floating_point T>(T) { return real_operation<T>(s); });
  if (const handler known = type_size(s.type) == 4 ? word_operation(s) : nullptr) return known;
  return by_integer(s.type, [&]<std::integral T>(T) {
    const handler known = integer_arithmetic<T>(s, mode);
    return known != nullptr ? known : bit_operation<T>(s);
  });
}

template <ptx_type T>
handler comparison_in(statement& s) {
  if (s.take("eq")) return comparison<T>([](T a, T b) { return a == b; });
  if (s.take("ne")) return comparison<T>([](T a, T b) { return a < b || a > b; });
  if (s.take("lt") || s.take("lo")) return comparison<T>([](T a, T b) { return a < b; });
  if (s.take("le") || s.take("ls")) return comparison<T>([](T a, T b) { return a <= b; });
  if (s.take("gt") || s.take("hi")) return comparison<T>([](T a, T b) { return a > b; });
  if (s.take("ge") || s.take("hs")) return comparison<T>([](T a, T b) { return a >= b; });
  if constexpr (std::floating_point<T>) {
    if (s.take("equ")) return comparison<T>([](T a, T b) { return !(a < b || a > b); });
    if (s.take("neu")) return comparison<T>([](T a, T b) { return a != b; });
    if (s.take("ltu")) return comparison<T>([](T a, T b) { return !(a >= b); });
    if (s.take("leu")) return comparison<T>([](T a, T b) { return !(a > b); });
    if (s.take("gtu")) return comparison<T>([](T a, T b) { return !(a <= b); });
    if (s.take("geu")) return comparison<T>([](T a, T b) { return !(a < b); });
    if (s.take("num")) return comparison<T>([](T a, T b) { return !std::isunordered(a, b); });
    if (s.take("nan")) return comparison<T>([](T a, T b) { return std::isunordered(a, b); });
  }
  return nullptr;
}

/// Calls choose(combine) for an atomic's or a reduction's way to combine the old value with two
/// operands.
template <std::integral T, std::copyable Choose>
handler by_combiner(statement& s, Choose choose) {
  if (s.take("add")) return choose([](T a, T b, T) { return T(u64(a) + u64(b)); });
  if (s.take("min")) return choose([](T a, T b, T) { return std::min(a, b); });
  if (s.take("max")) return choose([](T a, T b, T) { return std::max(a, b); });
  if (s.take("exch")) return choose([](T, T b, T) { return b; });
  if (s.take("cas")) return choose([](T a, T b, T c) { return a == b ? c : a; });
  if (s.take("and")) return choose([](T a, T b, T) { return T(a & b); });
  if (s.take("or")) return choose([](T a, T b, T) { return T(a | b); });
  if (s.take("xor")) return choose([](T a, T b, T) { return T(a ^ b); });
  if (s.take("inc")) return choose([](T a, T b, T) { return T(a >= b ? 0 : a + 1); });
  return nullptr;
}

}  // namespace udg::interpreter
