#pragma once

// The statements of a source file or a printout, as one tree.

#include <algorithm>
#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/text/brackets.hpp"

namespace udg::detail {

struct parsed_code {
  /// An object with a member for each variable, and for each list that is assigned to no variable.
  /// If there are no variables, the tree is the code's only list, or else a list of all its lists.
  json tree;
  /// The variables that the code changes after their first assignment.
  std::set<std::string> changed{};
};

class statement_parser {
 public:
  explicit statement_parser(std::string_view text) : code_(bare_code(text)) {
    require_matching_brackets(code_);
  }

  parsed_code parse() && {
    for (const std::string_view statement : split_outside(code_, ";\n")) take(statement);
    require_no_stray();
    if (!rows_.empty())
      lists_.push_back(rows_.size() == 1 ? std::move(rows_[0]) : std::move(rows_));
    if (tree_.empty()) return {lists_.size() == 1 ? std::move(lists_[0]) : std::move(lists_)};
    for (const auto& member : tree_.items()) {
      if (member.value().is_structured() && is_modified(member.key()))
        changed_.insert(member.key());
    }
    for (std::size_t i = 0; i < lists_.size(); ++i)
      add_member(fmt::format("list {}", i + 1), std::move(lists_[i]));
    return {std::move(tree_), std::move(changed_)};
  }

 private:
  void take(std::string_view statement) {
    if (statement.starts_with("sage:")) statement = trimmed(statement.substr(5));
    if (contains(statement, ":=")) statement = trimmed(statement, ": ");  // Maple's end
    if (statement.empty()) return;
    // A line that starts with an operator goes on with the expression above it.
    if (is_one_of(statement[0], ".*/") && !tree_.empty()) changed_.insert((--tree_.end()).key());
    std::string name = std::exchange(waiting_name_, {});
    if (const std::size_t mark = find_outside(statement, ":="); mark != std::string_view::npos) {
      const std::vector<std::string_view> words = split_outside(statement.substr(0, mark), " \t");
      name = words.empty() ? "" : words.back().substr(0, 100);
      // A type, or a second variable, may stand between the name and the value.
      for (std::size_t at = mark; at != std::string_view::npos; at = find_outside(statement, ":="))
        statement = trimmed(statement.substr(at + 1));
      if (statement.empty()) waiting_name_ = name;
      if (!statement.empty()) assign(name, statement);
    } else {
      take_lists(statement, name);
    }
  }

  void assign(const std::string& name, std::string_view text) {
    const std::vector<std::string_view> items = split_outside(text, ",");
    json value = items.size() > 1 ? literals_.list_of(items) : literals_.value(trimmed(text, ","));
    if (!tree_.contains(name)) return add_member(name, std::move(value));
    if (text.ends_with("array(" + name + ')')) return;
    changed_.insert(name);
    if (!tree_[name].is_structured())
      tree_[name] = value.is_structured() ? std::move(value) : json();
  }

  /// Takes the lists of a statement that is no assignment. Words may come before them. Flat lists
  /// are collected as the rows of one table. If the line before ended in "name =", `name` is that
  /// name.
  void take_lists(std::string_view statement, const std::string& name) {
    json items = literals_.list_of(literal_parser::items_of(statement));
    const auto is_list = [](const json& each) { return each.is_structured(); };
    const auto first = std::ranges::find_if(items, is_list);
    // A damaged row must not pass for a title or for other code, but a count may come first.
    const bool is_stray = (first == items.end() || !std::all_of(first, items.end(), is_list)) &&
                          is_one_of(statement[0], "0123456789-([{") &&
                          !(rows_.empty() && std::ranges::all_of(statement, is_digit));
    if (is_stray && stray_.empty()) stray_ = statement;
    for (auto item = first; !is_stray && item != items.end(); ++item) {
      if (!is_list(*item)) continue;
      if (item->is_array() && std::ranges::none_of(*item, is_list)) {
        rows_.push_back(std::move(*item));
      } else if (!name.empty() && !tree_.contains(name)) {
        add_member(name, std::move(*item));
      } else {
        lists_.push_back(std::move(*item));
      }
    }
  }

  /// Throws if a statement looks like a damaged row or list among sound ones. Skipping it would
  /// silently lose points.
  void require_no_stray() const {
    if (stray_.empty()) return;
    const bool is_among_lists = tree_.empty() && !lists_.empty() && bracket_step(stray_[0]) > 0;
    if (rows_.empty() && !is_among_lists) return;
    throw input_error("line {}: {} is not a plain list in brackets, as the others are",
                      1 + lines_before(stray_, code_), quote_input(stray_));
  }

  void add_member(std::string name, json value) {
    require_at_most(tree_.size() + 1, limits::object_keys, "the number of statements");
    append_member(tree_, std::move(name), std::move(value));
  }

  /// Whether the code adds to this variable, removes from it, or assigns to a part of it.
  bool is_modified(std::string_view name) const {
    const std::string_view code = code_;
    for (std::size_t at = code.find(name); !name.empty() && at != std::string_view::npos;
         at = code.find(name, at + name.size())) {
      const std::string_view before = code.substr(0, at);
      std::string_view after = code.substr(at + name.size());
      if ((!before.empty() && is_word_character(before.back())) ||
          (!after.empty() && is_word_character(after[0])))
        continue;
      const bool is_indexed = after.starts_with('[') || after.starts_with('(');
      while (after.starts_with('[') || after.starts_with('('))
        after.remove_prefix(std::min(find_outside(after, ")]"), after.size() - 1) + 1);
      after = trimmed(after.substr(0, 20), " ");
      for (const std::string_view action :
           {".append(", ".extend(", ".insert(", ".add(", ".push(", ".pop(", ".remove(", ".update(",
            "+=", "-=", "*=", "/="}) {
        if (after.starts_with(action)) return true;
      }
      for (const std::string_view action : {"del ", "AppendTo[", "push!(", "Add("}) {
        if (before.ends_with(action)) return true;
      }
      if (is_indexed &&
          (after.starts_with(":=") || (after.starts_with('=') && !after.starts_with("=="))))
        return true;
    }
    return false;
  }

  const std::string code_;
  literal_parser literals_;
  json tree_ = json::object();
  json rows_ = json::array();
  json lists_ = json::array();
  std::set<std::string> changed_;
  std::string waiting_name_;
  std::string_view stray_;  // the first statement that starts like a row, and is none
};

inline parsed_code parse_code(std::string_view text) { return statement_parser(text).parse(); }

}  // namespace udg::detail
