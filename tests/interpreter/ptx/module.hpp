#pragma once

// The functions and variables in the PTX of one source file.

#include <cstring>
#include <map>
#include <string>
#include <utility>

#include "interpreter/machine/memory.hpp"
#include "interpreter/ptx/text.hpp"

namespace udg::interpreter {

struct ptx_function {
  word results;
  word parameters;
  word directives;
  word body;
};

struct ptx_module {
  explicit ptx_module(word ptx) : text_(ptx) {}

  /// Fills the members, the first time.
  void index() {
    if (std::exchange(is_indexed_, true)) return;
    blank_comments();
    for (word rest = trim(text_); !rest.empty();) rest = trim(rest.substr(read_item(rest)));
  }

  int architecture = 0;
  std::map<std::string, ptx_function, std::less<>> functions;
  std::map<u64, std::string> files;
  std::map<std::string, u64, std::less<>> globals;
  std::map<std::string, variable, std::less<>> shared;

 private:
  void blank_comments() {
    for (std::size_t at = 0; at + 1 < text_.size(); ++at) {
      if (text_[at] == '"') {
        at = text_.find('"', at + 1);
      } else if (text_[at] == '/' && text_[at + 1] == '/') {
        for (; at < text_.size() && text_[at] != '\n'; ++at) text_[at] = ' ';
      }
    }
  }

  static std::size_t end_of_braces(word text) {
    std::size_t at = text.find('{');
    for (int depth = 0; (depth += (text[at] == '{') - (text[at] == '}')) != 0;) ++at;
    return at + 1;
  }

  /// These return the length of what they have read.
  std::size_t read_item(word rest) {
    const word line = before(rest, "\n");
    if (line.starts_with(".section")) return end_of_braces(rest);
    for (const word keyword : {".entry ", ".func "}) {
      if (!contains(line, keyword)) continue;
      const std::size_t start = line.find(keyword) + keyword.size();
      return start + read_function(rest.substr(start));
    }
    if (line.starts_with(".target")) {
      architecture = std::atoi(&line[line.find("sm_") + 3]);
    } else if (line.starts_with(".file")) {
      files[number(split(line, blanks)[1])] =
          short_path(before(line.substr(line.find('"') + 1), "\""));
    } else if (!line.starts_with(".version") && !line.starts_with(".address_size")) {
      return read_variable(before(rest, ";")) + 1;
    }
    return line.size();
  }

  std::size_t read_function(word rest) {
    const std::size_t head_length = rest.find_first_of("{;");
    if (rest[head_length] == ';') return head_length + 1;
    word head = trim(rest.substr(0, head_length));
    const auto take_list = [&] {
      const word list = head.starts_with('(') ? head.substr(0, head.find(')') + 1) : word();
      head = trim(head.substr(list.size()));
      return list.empty() ? list : inside(list);
    };
    const word results = take_list();
    const word name = before(head, "( \t\n");
    head = trim(head.substr(name.size()));
    const word parameters = take_list();
    const std::size_t end = end_of_braces(rest);
    functions[std::string(name)] = {results, parameters, head,
                                    inside(rest.substr(head_length, end - head_length))};
    return end;
  }

  std::size_t read_variable(word declaration) {
    const variable made(declaration);
    if (contains(declaration, ".shared")) {
      shared.insert_or_assign(made.name, made);
      return declaration.size();
    }
    if (!contains(declaration, ".global") && !contains(declaration, ".const"))
      die("UNSUPPORTED statement '{}'", declaration);
    const allocation& memory = heap.allocate(made.size);
    std::memset(memory.bytes, 0, made.size);
    globals[made.name] = memory.start;
    u8* next = memory.bytes;
    for (const word each : made.values.empty() ? word_list() : parts_of(made.values)) {
      const u64 value = each.starts_with("generic(")
                            ? globals.at(std::string(inside(each.substr(7))))
                            : number(each);
      std::memcpy(std::exchange(next, next + made.element_size), &value, made.element_size);
    }
    return declaration.size();
  }

  static word short_path(word path) {
    for (const word root : {"include/udg/", "cccl/", "include/"}) {
      if (contains(path, root)) return path.substr(path.rfind(root) + root.size());
    }
    return path;
  }

  std::string text_;
  bool is_indexed_ = false;
};

}  // namespace udg::interpreter
