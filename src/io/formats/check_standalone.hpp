#pragma once

// A stand-alone certificate describes its lattice twice: udg reads "lattice", and check.py reads
// the other keys. A certificate is sound only if the two descriptions agree.

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "io/formats/standalone.hpp"
#include "io/text/json_values.hpp"
#include "io/text/numbers.hpp"
#include "udg/graph/detail/exact_count.hpp"

namespace udg::detail {

/// At least two of the keys are needed, as one alone may be someone's remark on a plain record.
inline bool is_standalone(const json& object) {
  return object.count("field") + object.count("basis") + object.count("unit_squared") +
             object.count("unit_vectors") >=
         2;
}

/// Whether the JSON in a certificate agrees with what udg would write. Keys may come in any order,
/// and numbers may be text. Floats only choose among the roots of a polynomial, so they need not
/// agree to the last digit.
inline bool says_the_same(const json& given, const json& own) {
  if (own.is_array())
    return given.is_array() &&
           std::equal(given.begin(), given.end(), own.begin(), own.end(), says_the_same);
  if (own.is_object()) {
    for (const auto& member : own.items()) {
      if (!given.contains(member.key()) || !says_the_same(given[member.key()], member.value()))
        return false;
    }
    return true;
  }
  if (!given.is_string() && !given.is_number()) return false;
  if (!own.is_number_float()) return scalar_text(given) == scalar_text(own);
  const double value = own.get<double>();
  return std::abs(parse_decimal(scalar_text(given)).value_or(NAN) - value) <=
         1e-6 * (1 + std::abs(value));
}

inline std::vector<wide_vector> rows_under(const json& object, const char* key, std::size_t rank) {
  if (!object.contains(key) || !object[key].is_array())
    throw check_error("the certificate has no list under \"{}\"", key);
  std::vector<wide_vector> rows;
  for (const json& listed : object[key]) {
    const auto is_whole = [](const json& entry) {
      return entry.is_number_integer() && std::abs(entry.get<double>()) <= 2 * limits::coordinate;
    };
    if (!listed.is_array() || listed.size() != rank ||
        !std::all_of(listed.begin(), listed.end(), is_whole))
      throw check_error("the certificate's \"{}\" has {}, which is no vector of its lattice", key,
                        quote_input(dump(listed)));
    rows.push_back(listed.get<wide_vector>());
  }
  return rows;
}

inline void check_standalone_numbers(const json& object, const json& own) {
  for (const char* key : {"field", "basis", "unit_squared", "distances_squared"}) {
    if (!says_the_same(object.value(key, json::array()), own.value(key, json::array())) ||
        object.contains(key) != own.contains(key))
      throw check_error("the certificate's \"{}\" disagrees with its lattice", key);
  }
}

template <std::predicate<const wide_vector&> IsUnit>
void check_unit_vectors(const json& object, std::size_t rank, std::set<wide_vector> needed,
                        const IsUnit& is_unit) {
  for (const wide_vector& row : rows_under(object, "unit_vectors", rank)) {
    if (needed.erase(row) == 0 && !is_unit(row))
      throw check_error("the certificate's \"unit_vectors\" has {}, which is no unit vector",
                        dump(row));
  }
  if (!needed.empty())
    throw check_error("the certificate's \"unit_vectors\" lacks {}", dump(*needed.begin()));
}

/// Throws check_error, which names the key, if a key that a stand-alone certificate adds to a
/// record disagrees with the lattice. It does nothing for a plain record, and does not read
/// "points".
inline void check_standalone(const json& object, const any_lattice& lattice) {
  if (!is_standalone(object)) return;
  check_standalone_numbers(object, standalone_numbers(lattice));
  check_unit_vectors(object, lattice.rank(), rows_of_vectors(lattice.units(), lattice.rank()),
                     [&](const wide_vector& row) { return lattice.is_unit(as_fixed(row)); });
}

/// The same check for a lattice that is too wide for an any_lattice. The certificate must list the
/// directions of the edges among its "points".
inline void check_standalone(const json& object, const lattice_definition& wide) {
  if (!is_standalone(object)) return;
  check_standalone_numbers(object, standalone_numbers(wide));
  const exact_basis basis = parse_basis(wide);
  std::vector<algebraic> squares;
  for (const std::string& each : wide.distances)
    squares.push_back(basis.unit_squared * parse_length(each, wide.field).squared);
  if (squares.empty()) squares.push_back(basis.unit_squared);
  const std::vector<wide_vector> rows = rows_under(object, "points", basis.rank());
  std::vector<algebraic> numbers;
  for (const wide_vector& row : rows) numbers.push_back(basis.combine(row));
  std::set<wide_vector> directions;
  for (const algebraic& square : squares)
    directions.merge(directions_of(count_exactly<rational>({numbers, square}), rows));
  check_unit_vectors(object, basis.rank(), directions, [&](const wide_vector& row) {
    const algebraic z = basis.combine(row);
    return std::ranges::count(squares, z * conj(z)) > 0;
  });
}

}  // namespace udg::detail
