#pragma once

// What the names in a kernel's PTX stand for.

#include <algorithm>
#include <deque>
#include <map>
#include <string>
#include <unordered_map>

#include "interpreter/ptx/module.hpp"

namespace udg::interpreter {

/// The registers that every warp starts with; see start_warp(). The last takes unwanted results.
inline constexpr word special_registers[] = {
    "%tid.x",       "%tid.y",       "%tid.z",       "%ntid.x",         "%ntid.y",
    "%ntid.z",      "%ctaid.x",     "%ctaid.y",     "%ctaid.z",        "%nctaid.x",
    "%nctaid.y",    "%nctaid.z",    "%laneid",      "%lanemask_eq",    "%lanemask_lt",
    "%lanemask_le", "%lanemask_gt", "%lanemask_ge", "%dynamic_shared", "_"};
inline constexpr operand sink = std::size(special_registers) - 1;
inline constexpr operand dynamic_shared = sink - 1;

struct symbol {
  enum class kind : u8 { value, predicate, address };

  kind is;
  s64 number;  // of a register, or the address itself
  u32 size = 0;
  space memory = space::generic;
};

struct name_scope {
  name_scope* outer = nullptr;
  std::unordered_map<std::string, symbol> symbols{};
  std::unordered_map<std::string, symbol> ranges{};  // such as %r<12>, by their stems
  std::unordered_map<std::string, u32> labels{};
};

class name_table {
 public:
  explicit name_table(kernel& target) : kernel_(target) {
    kernel_.registers = std::size(special_registers);
  }

  name_scope* current = nullptr;
  word text;  // of the statement being read

  [[noreturn]] void refuse(word why) const {
    die("UNSUPPORTED {} in '{}' of {}", why, text, kernel_.label);
  }

  void open_scope(name_scope* outer) { current = &scopes_.emplace_back(name_scope{outer}); }

  void declare(word declaration) {
    if (declaration.starts_with(".reg")) return declare_registers(trim(declaration.substr(4)));
    if (declaration.starts_with(".pragma")) return;
    const variable made(declaration);
    if (declaration.starts_with(".shared")) {
      kernel_.module->shared.insert_or_assign(made.name, made);
    } else if (declaration.starts_with(".local") || declaration.starts_with(".param")) {
      current->symbols[made.name] = {symbol::kind::address,
                                     s64{first_local} + made.lay_out(kernel_.local_bytes),
                                     made.size, space::local};
    } else {
      refuse("directive");
    }
  }

  symbol find(word given) {
    const std::string name(given);
    const std::string stem = name.substr(0, name.find_last_not_of("0123456789") + 1);
    for (name_scope* each = current; each != nullptr; each = each->outer) {
      if (each->symbols.contains(name)) return each->symbols[name];
      const auto range = each->ranges.find(stem);
      if (range != each->ranges.end() && stem != name &&
          std::stol(name.substr(stem.size())) < range->second.number)
        return each->symbols[name] = new_register(range->second);
    }
    return find_outside(name);
  }

  operand constant(u64 value) {
    const auto [place, is_new] = constants_.try_emplace(value, ~s32(kernel_.constants.size()));
    if (is_new) kernel_.constants.push_back(warp_register::filled_with(value));
    return place->second;
  }

  operand source(word given) {
    if (is_number(given)) return constant(number(given));
    const auto [name, offset] = with_offset(given);
    const symbol found = find(name);
    if (found.is == symbol::kind::address) return constant(found.number + offset);
    if (found.is == symbol::kind::predicate || offset != 0) refuse("operand");
    return found.number;
  }

  operand result(word given) {
    const symbol found = find(given);
    if (found.is != symbol::kind::value || found.number < sink) refuse("destination");
    return found.number;
  }

  operand predicate(word given) {
    if (is_number(given)) return number(given) != 0 ? always : never;
    if (given == "_") return kernel_.predicates++;
    const symbol found = find(given);
    if (found.is != symbol::kind::predicate) refuse("predicate");
    return found.number;
  }

  /// For one that may be negated.
  operand predicate(word given, lane_mask& flip) {
    flip = given[0] == '!' ? all_lanes : 0;
    return predicate(trim(given.substr(given[0] == '!' ? 1 : 0)));
  }

  void read_address(instruction& i, word given) {
    if (given[0] != '[') refuse("address");
    const auto [name, offset] = with_offset(inside(given));
    i.offset = offset;
    i.address = source(name);
    if (is_number(name)) return;
    const symbol found = find(name);
    i.has_narrow_address = found.is == symbol::kind::value && found.size == 4;
    if (found.memory == space::generic) return;
    // The parameters of an inlined call lie on the stack.
    if (i.memory != found.memory && i.memory != space::parameter) refuse("space");
    i.memory = found.memory;
  }

 private:
  static std::pair<word, s64> with_offset(word given) {
    const word name = before(given, "+");
    return {trim(name), name.size() == given.size() ? 0 : number(given.substr(name.size() + 1))};
  }

  symbol new_register(symbol like) {
    like.number = like.is == symbol::kind::predicate ? kernel_.predicates++ : kernel_.registers++;
    return like;
  }

  void declare_registers(word rest) {
    const word type = before(rest, " \t%").substr(1);
    if (type != "pred" && type_size(type) == 0) refuse("register type");
    symbol made{type == "pred" ? symbol::kind::predicate : symbol::kind::value, 0, type_size(type)};
    for (const word each : split(rest.substr(type.size() + 1), ",")) {
      const std::string name(before(each, "<"));
      if (name == each) {
        current->symbols[name] = new_register(made);
      } else {
        made.number = number(inside(each.substr(name.size())));
        current->ranges[name] = made;
      }
    }
  }

  symbol find_outside(const std::string& name) {
    const ptx_module& module = *kernel_.module;
    if (const auto* special = std::ranges::find(special_registers, name);
        special != std::end(special_registers))
      return {symbol::kind::value, special - special_registers, 4};
    if (name == "WARP_SZ") return {symbol::kind::address, warp_size};
    if (module.globals.contains(name))
      return {symbol::kind::address, s64(module.globals.at(name)), 0, space::global};
    if (!module.shared.contains(name)) refuse("name " + name);
    const variable& shared = module.shared.at(name);
    if (shared.size == 0) return {symbol::kind::value, dynamic_shared, 8, space::shared};
    if (!shared_addresses_.contains(name))
      shared_addresses_[name] = first_shared + shared.lay_out(kernel_.shared_bytes);
    return {symbol::kind::address, shared_addresses_[name], 0, space::shared};
  }

  kernel& kernel_;
  std::deque<name_scope> scopes_;
  std::unordered_map<u64, operand> constants_;
  std::map<std::string, s64> shared_addresses_;
};

}  // namespace udg::interpreter
