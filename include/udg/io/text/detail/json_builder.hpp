#pragma once

// Builds a tree from nlohmann's parser. Its own builder lets a repeated key replace the first
// without a word, and takes a time that grows with the square of an object's keys.

#include <cstddef>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

#include "udg/messages.hpp"

// After error.hpp, which prepares it for nvcc.
#include <nlohmann/json.hpp>

namespace udg::detail {

using json = nlohmann::ordered_json;

/// For a key that the object does not have yet.
inline json& append_member(json& object, std::string key) {
  using members = json::object_t::Container;
  return static_cast<members&>(object.get_ref<json::object_t&>())
      .emplace_back(std::move(key), json())
      .second;
}

class json_builder final : public nlohmann::json_sax<json> {
 public:
  json root;
  std::size_t failed_at = 0;  // in bytes, from 1
  std::string failure;

  bool null() override { return put(nullptr); }
  bool boolean(bool value) override { return put(value); }
  bool number_integer(number_integer_t value) override { return put(value); }
  bool number_unsigned(number_unsigned_t value) override { return put(value); }
  bool number_float(number_float_t value, const string_t&) override { return put(value); }
  bool string(string_t& value) override { return put(value); }
  bool binary(binary_t&) override { return false; }
  bool start_object(std::size_t) override { return open(json::object()); }
  bool start_array(std::size_t) override { return open(json::array()); }
  bool end_object() override { return end_array(); }

  bool end_array() override {
    json whole = std::move(open_.back().value);
    open_.pop_back();
    return put(std::move(whole));
  }

  bool key(string_t& name) override {
    if (!open_.back().keys.insert(name).second) {
      failure = fmt::format("the key {} is given twice", quote_input(name));
      return false;
    }
    open_.back().next_key = name;
    return true;
  }

  bool parse_error(std::size_t byte, const std::string&, const json::exception& cause) override {
    failed_at = byte;
    failure = cause.what();
    failure.erase(0,
                  failure.find(failure.find("parse error") != std::string::npos ? ": " : "] ") + 2);
    return false;
  }

 private:
  struct container {
    json value;
    std::string next_key{};
    std::unordered_set<std::string> keys{};
  };

  bool open(json empty) {
    open_.push_back({std::move(empty)});
    return true;
  }

  bool put(json value) {
    if (open_.empty()) {
      root = std::move(value);
    } else if (container& last = open_.back(); last.value.is_array()) {
      last.value.push_back(std::move(value));
    } else {
      append_member(last.value, std::move(last.next_key)) = std::move(value);
    }
    return true;
  }

  std::vector<container> open_;
};

}  // namespace udg::detail
