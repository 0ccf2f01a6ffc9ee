#pragma once

#include "udg/lattice/detail/exact_basis.hpp"

#include <algorithm>

#include "udg/lattice/detail/elimination.hpp"
#include "udg/lattice/detail/expression.hpp"
#include "udg/lattice/detail/number_text.hpp"

namespace udg::detail {

UDG_DETAIL_ONCE std::vector<monomial> monomials_of(const std::vector<algebraic>& numbers) {
  std::vector<monomial> all;
  for (const algebraic& number : numbers) {
    for (const algebraic::term& t : number.terms()) {
      if (std::count(all.begin(), all.end(), t.part()) == 0) all.push_back(t.part());
    }
  }
  std::sort(all.begin(), all.end());
  return all;
}

UDG_DETAIL_ONCE std::vector<std::int64_t> whole_factors(const std::vector<algebraic>& numbers,
                                                        monomial part) {
  std::int64_t common = 1;
  for (const algebraic& number : numbers) {
    const std::int64_t next = number.factor_of(part).denominator();
    common = narrow(int128{common / std::gcd(common, next)} * next);
  }
  std::vector<std::int64_t> factors;
  for (const algebraic& number : numbers)
    factors.push_back((number.factor_of(part) * common).numerator());
  factors.push_back(common);
  return factors;
}

UDG_DETAIL_ONCE std::size_t rank_of(const std::vector<algebraic>& numbers) {
  independent_rows columns;
  std::size_t rank = 0;
  for (const monomial& part : monomials_of(numbers)) {
    std::vector<std::int64_t> column = whole_factors(numbers, part);
    column.pop_back();
    rank += columns.add(std::move(column)) ? 1 : 0;
  }
  return rank;
}

UDG_DETAIL_ONCE void require_independent(const std::vector<algebraic>& numbers) {
  for (std::size_t count = 1; count <= numbers.size(); ++count) {
    if (rank_of({numbers.data(), numbers.data() + count}) == count) continue;
    throw input_error(
        "the basis is dependent: element {} is a rational combination of those "
        "before it, so different tuples would be the same point",
        count);
  }
}

UDG_DETAIL_ONCE bool same_number(const algebraic& a, const algebraic& b) {
  try {
    return a == b;
  } catch (const inexact_number&) {
    return false;
  }
}

UDG_DETAIL_ONCE std::string squared_text(std::string_view length) {
  int depth = 0;
  const auto closes = [&](char c) { return (depth += (c == '(') - (c == ')')) == 0; };
  if (length.starts_with("sqrt(") &&
      std::find_if(length.begin() + 4, length.end(), closes) == length.end() - 1)
    return std::string(length.substr(4));
  return fmt::format("({})^2", length);
}

UDG_DETAIL_ONCE std::pair<algebraic, std::string> parse_exact_number(const std::string& text) {
  const auto value = parse_expression<algebraic>(text);
  return {value, to_text(value)};
}

UDG_DETAIL_ONCE exact_length parse_length(const std::string& text, const number_field& field) {
  const std::optional<algebraic> x = parse_generator(field);
  const bool is_root = !squared_text(text).ends_with("^2");
  const algebraic value = parse_expression<algebraic>(is_root ? squared_text(text) : text, x);
  if (!value.is_real() || !(value.approximate().real() > 0))
    throw input_error("the distance {} is not a positive number", quote_input(text));
  if (!is_root) {
    return with_error_place([&] { return "the square of the distance " + quote_input(text); },
                            [&] { return exact_length{value * value, to_text(value)}; });
  }
  return {value, value.is_rational() ? to_text(sqrt(value)) : "sqrt(" + to_text(value) + ')'};
}

UDG_DETAIL_ONCE exact_basis parse_basis(const lattice_definition& definition) {
  require_at_most(definition.basis.size(), limits::field_degree, "the rank");
  if (definition.basis.size() < 2) throw input_error("a basis needs at least two elements");
  const std::optional<algebraic> x = parse_generator(definition.field);
  std::vector<algebraic> numbers;
  const auto parse = [&](const std::string& text, const std::string& place) {
    numbers.push_back(with_error_place([&] { return place; },
                                       [&] { return parse_expression<algebraic>(text, x); }));
  };
  for (const std::string& text : definition.basis)
    parse(text, fmt::format("basis element {}", numbers.size() + 1));
  parse(definition.unit_squared, "unit_squared");
  unify(numbers);
  const algebraic unit = numbers.back();
  numbers.pop_back();
  if (!unit.is_real() || !(unit.approximate().real() > 0))
    throw input_error("unit_squared is {}, and must be positive",
                      quote_input(definition.unit_squared));
  require_independent(numbers);
  return {numbers, unit};
}

UDG_DETAIL_ONCE lattice_definition written_out(std::string name, const exact_basis& basis) {
  lattice_definition definition{std::move(name), {}, to_text(basis.unit_squared)};
  shared_generator x = basis.unit_squared.field();
  for (const algebraic& element : basis.elements) {
    definition.basis.push_back(to_text(element));
    x = common_generator(x, element.field());
  }
  definition.field = field_of(x);
  return definition;
}

}  // namespace udg::detail
