#pragma once

#include "udg/graph/constraint_list.hpp"

#include <algorithm>

#include "udg/messages.hpp"

namespace udg {
namespace detail {

inline const built_in_constraint* find_built_in_constraint(std::string_view name) {
  const auto table = built_in_constraint_table();
  const auto found = std::ranges::find(table, name, &built_in_constraint::name);
  return found == table.end() ? nullptr : &*found;
}

}  // namespace detail

UDG_DETAIL_ONCE constraint_list constraint_list::from_text(std::string_view text) {
  constraint_list list;
  while (!text.empty()) {
    const std::string_view part = text.substr(0, text.find("; "));
    text.remove_prefix(std::min(part.size() + 2, text.size()));
    const std::string_view name = part.substr(0, part.find(' '));
    const std::string_view parameter = part.substr(std::min(name.size() + 1, part.size()));
    const built_in_constraint* kind = detail::find_built_in_constraint(name);
    if (kind != nullptr && kind->parameter.empty() == parameter.empty() && !list.has(name)) {
      list.entries_.push_back({kind, std::string(parameter)});
    } else if (!part.empty()) {
      list.entries_.push_back({nullptr, std::string(part)});
    }
  }
  return list;
}

UDG_DETAIL_ONCE std::string constraint_list::text() const {
  std::string all;
  for (const auto& [kind, own] : entries_) {
    const std::string name(kind != nullptr ? kind->name : "");
    all = detail::joined_names(all, name + (name.empty() || own.empty() ? "" : " ") + own);
  }
  return all;
}

UDG_DETAIL_ONCE void constraint_list::set(std::string_view name, const std::string& parameter) {
  const built_in_constraint* kind = detail::find_built_in_constraint(name);
  if (kind == nullptr) throw input_error("unknown constraint {}", quote_input(name));
  if (kind->parameter.empty() != parameter.empty())
    throw input_error("{} {}", name, parameter.empty() ? "needs a value" : "takes no value");
  const entry added{kind, parameter.empty() ? "" : kind->usual_spelling(parameter)};
  std::erase_if(entries_, [&](const entry& each) { return each.built_in == kind; });
  // The table's order makes the text the same, whatever the order of the calls.
  const auto later = std::ranges::find_if(entries_, [&](const entry& each) {
    return each.built_in == nullptr || each.built_in > kind;
  });
  entries_.insert(later, added);
}

UDG_DETAIL_ONCE bool constraint_list::has(std::string_view name) const {
  return std::ranges::any_of(entries_, [&](const entry& each) {
    return each.built_in != nullptr && each.built_in->name == name;
  });
}

UDG_DETAIL_ONCE std::string constraint_list::parameter_of(std::string_view name) const {
  for (const auto& [kind, parameter] : entries_) {
    if (kind != nullptr && kind->name == name) return parameter;
  }
  return "";
}

UDG_DETAIL_ONCE std::string constraint_list::own_names() const {
  std::string names;
  for (const auto& [kind, name] : entries_) {
    if (kind == nullptr) names = detail::joined_names(names, name);
  }
  return names;
}

UDG_DETAIL_ONCE std::string constraint_list::violation(const graph& g) const {
  return violation(detail::points_to_check{
      [&] { return to_abstract(g); },
      [&](const detail::least_distance& least) { return detail::close_pair_in(g, least); }});
}

UDG_DETAIL_ONCE std::string constraint_list::violation(
    const detail::points_to_check& points) const {
  for (const auto& [kind, parameter] : entries_) {
    const std::string wrong = kind != nullptr ? kind->violation(points, parameter) : "";
    if (!wrong.empty()) return wrong;
  }
  return "";
}

}  // namespace udg
