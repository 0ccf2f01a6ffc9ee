#pragma once

// From a kernel's PTX to its instructions. Calls are inlined.

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "interpreter/ptx/block_order.hpp"
#include "interpreter/ptx/instruction_reader.hpp"

namespace udg::interpreter {

class decoder {
 public:
  static void decode(kernel& k) {
    k.module->index();
    if (!k.module->functions.contains(k.name)) die("no PTX for {}; see docs/cuda.md", k.label);
    decoder(k).read_kernel(k.module->functions[k.name]);
    block_order::rank(k);
    k.local_bytes = (k.local_bytes + 15) / 16 * 16;
    k.profile.resize(k.code.size());
  }

 private:
  struct jump {
    std::size_t from;
    name_scope* within;
    word label;
  };

  explicit decoder(kernel& k) : kernel_(k), names_(k) {}

  void read_kernel(const ptx_function& entry) {
    names_.open_scope(nullptr);
    for (const word each : split(entry.parameters, ",")) {
      const variable given(each);
      const u32 offset = given.lay_out(kernel_.parameter_bytes);
      kernel_.parameters.push_back({offset, given.size});
      names_.current->symbols[given.name] = {symbol::kind::address, offset, given.size,
                                             space::parameter};
    }
    const word_list words = split(entry.directives, " \t\n,");
    for (std::size_t k = 0; k < words.size(); ++k) {
      if (words[k] != ".maxntid" && words[k] != ".reqntid") continue;
      for (kernel_.most_threads = 1; k + 1 < words.size() && is_number(words[k + 1]);)
        kernel_.most_threads *= number(words[++k]);
    }
    read_body(entry.body);
    kernel_.code.push_back({.run = [](warp& w, const instruction& i, lane_mask) {
      fault(w, i, 0, "ran off the end");
    }});
    for (const jump& each : jumps_) resolve(each);
  }

  void resolve(const jump& wanted) {
    const std::string label(wanted.label);
    name_scope* within = wanted.within;
    while (within != nullptr && !within->labels.contains(label)) within = within->outer;
    if (within == nullptr) die("UNSUPPORTED label {}", label);
    instruction& i = kernel_.code[wanted.from];
    if (i.flow == control::branch) {
      i.target = within->labels[label];
    } else {
      kernel_.branch_tables[i.target].push_back(within->labels[label]);
    }
  }

  void read_body(word rest) {
    for (word label; !(rest = trim(rest)).empty();) {
      const word first = before(rest, " \t\n:;");
      std::size_t length = 1;
      if (rest[0] == '{') {
        names_.open_scope(names_.current);
      } else if (rest[0] == '}') {
        names_.current = names_.current->outer;
      } else if (first == ".loc") {
        length = before(rest, "\n").size();
        read_place(split(rest.substr(0, length), " \t,"));
      } else if (rest[first.size()] == ':' && !rest.substr(first.size()).starts_with("::")) {
        names_.current->labels[std::string(label = first)] = kernel_.code.size();
        length += first.size();
      } else {
        length += before(rest, ";").size();
        read_statement(trim(before(rest, ";")), label);
      }
      rest.remove_prefix(length);
    }
  }

  /// .loc file line column [, function_name …, inlined_at file line column]
  void read_place(const word_list& words) {
    const auto key = [](auto first) {
      return fmt::format("{} {} {}", first[1], first[2], first[3]);
    };
    const auto inlined = std::ranges::find(words, "inlined_at");
    const u32 caller = inlined == words.end() ? 0 : latest_at_[key(inlined)];
    u32& known = known_places_[{key(words.begin()), caller}];
    if (known == 0) {
      known = places.size();
      places.push_back(
          {fmt::format("{}:{}", kernel_.module->files[number(words[1])], words[2]), caller});
    }
    place_ = latest_at_[key(words.begin())] = known;
  }

  void read_statement(word text, word label) {
    names_.text = text;
    if (text.empty()) return;
    if (text.starts_with(".branchtargets")) {
      branch_targets_[label] = split(text.substr(before(text, blanks).size()), ",");
      return;
    }
    if (text[0] == '.') return names_.declare(text);
    instruction i{.place = place_};
    if (text[0] == '@') {
      i.guard = names_.predicate(before(text, blanks).substr(1), i.guard_flip);
      text = trim(text.substr(before(text, blanks).size()));
    }
    statement s(text);
    if (s.name == "call") return inline_call(i, s.operands);
    i.run = read_jump(s, i) ? do_nothing : instruction_reader(names_, s, i).read();
    if (i.run == nullptr) names_.refuse("instruction");
    if (!s.modifiers.empty()) names_.refuse("modifier");
    kernel_.code.push_back(i);
  }

  /// Returns false if it is none.
  bool read_jump(statement& s, instruction& i) {
    word_list labels;
    if (s.name == "bra" || (s.name == "ret" && depth_ > 0)) {
      i.flow = control::branch;
      labels = {s.name == "ret" ? "return" : s.operands[0]};
    } else if (s.name == "brx" && s.take("idx")) {
      i.flow = control::table_branch;
      i.sources[0] = names_.source(s.operands[0]);
      i.target = kernel_.branch_tables.size();
      kernel_.branch_tables.emplace_back();
      labels = branch_targets_.at(s.operands[1]);
    } else if (s.name == "ret" || s.name == "exit") {
      i.flow = control::leave;
    } else {
      return false;
    }
    s.take("uni");
    for (const word label : labels) jumps_.push_back({kernel_.code.size(), names_.current, label});
    return true;
  }

  /// call [(results),] name [, (arguments)]
  void inline_call(instruction i, word_list operands) {
    constexpr int deepest = 20;
    if (operands[0][0] != '(') operands.insert(operands.begin(), "()");
    if (operands.size() == 2) operands.emplace_back("()");
    if (operands.size() > 3 || i.guard != always || depth_ == deepest)
      names_.refuse("indirect, guarded or recursive call");
    const auto called = kernel_.module->functions.find(operands[1]);
    if (called == kernel_.module->functions.end()) {
      i.run = [](warp& w, const instruction& own, lane_mask active) {
        fault(w, own, std::countr_zero(active), "call of assert, printf or malloc");
      };
      return kernel_.code.push_back(i);
    }
    name_scope bound;
    const auto bind = [&](word formal, word actual) {
      std::size_t k = 0;
      for (const word each : split(formal, ","))
        bound.symbols[variable(each).name] = names_.find(parts_of(actual).at(k++));
    };
    bind(called->second.results, operands[0]);
    bind(called->second.parameters, operands[2]);
    name_scope* caller = names_.current;
    names_.open_scope(nullptr);
    *names_.current = bound;
    ++depth_;
    read_body(called->second.body);
    --depth_;
    std::exchange(names_.current, caller)->labels["return"] = kernel_.code.size();
  }

  kernel& kernel_;
  name_table names_;
  std::vector<jump> jumps_;
  std::map<word, word_list> branch_targets_;
  std::map<std::pair<std::string, u32>, u32> known_places_;
  std::map<std::string, u32> latest_at_;
  u32 place_ = 0;
  int depth_ = 0;  // of calls
};

}  // namespace udg::interpreter
