#pragma once

// Parts that name a lattice must name the same one. Types are compared when compiling, and lattices
// chosen at run time when they meet.

#include <concepts>
#include <string_view>
#include <type_traits>

#include "udg/lattice/lattice.hpp"

namespace udg::detail {

/// The type alone says which lattice it is.
template <class Lattice>
concept fixed_lattice = std::is_empty_v<Lattice> && std::default_initializable<Lattice>;

template <class Part>
struct declared_lattice {
  using type = any_lattice;
};

template <class Part>
  requires requires { typename Part::lattice_type; }
struct declared_lattice<Part> {
  using type = typename Part::lattice_type;
};

/// Its lattice_type, or any_lattice if it declares none.
template <class Part>
using lattice_of = typename declared_lattice<Part>::type;

template <class A, class B>
concept lattices_agree = !fixed_lattice<A> || !fixed_lattice<B> || std::same_as<A, B>;

inline void require_same_lattice(const any_lattice& own, const any_lattice& given,
                                 std::string_view part) {
  if (own != given)
    throw input_error("{} is for lattice {}, and was given {}", part, own.name(), given.name());
}

template <lattice_policy Lattice>
any_lattice require_lattice(const any_lattice& given, std::string_view part) {
  if constexpr (fixed_lattice<Lattice>) require_same_lattice(Lattice{}.describe(), given, part);
  return given;
}

}  // namespace udg::detail
