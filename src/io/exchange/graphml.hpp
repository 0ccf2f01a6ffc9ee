#pragma once

// GraphML. Reading it needs Expat: define UDG_WITH_EXPAT and link it, as udg::io does where it is
// found.

#ifdef UDG_WITH_EXPAT
#include <expat.h>
#endif

#include <algorithm>
#include <cstddef>
#include <exception>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/exchange/export_request.hpp"
#include "io/exchange/source.hpp"
#include "io/exchange/with_notes.hpp"
#include "io/read/edge_rows.hpp"
#include "io/read/point_rows.hpp"
#include "udg/io/formats/graphml.hpp"

namespace udg::detail {

#ifdef UDG_WITH_EXPAT

class graphml_reader {
 public:
  explicit graphml_reader(const graph_visitor& visit) : visit_(visit) {}

  void read(std::string_view text) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(
        parser_.get(),
        [](void* self, const char* name, const char** attributes) {
          guarded(self, [&](graphml_reader& own) { own.open(local_name(name), attributes); });
        },
        [](void* self, const char* name) {
          guarded(self, [&](graphml_reader& own) { own.close(local_name(name)); });
        });
    XML_SetCharacterDataHandler(parser_.get(), [](void* self, const char* characters, int length) {
      guarded(self, [&](graphml_reader& own) { own.text_.append(characters, length); });
    });
    constexpr std::size_t piece = 1 << 24;  // Expat counts bytes in an int
    bool parsed = true;
    for (; parsed && !text.empty(); text.remove_prefix(std::min(piece, text.size()))) {
      parsed = XML_Parse(parser_.get(), text.data(), static_cast<int>(std::min(piece, text.size())),
                         text.size() <= piece) == XML_STATUS_OK;
    }
    if (failure_) std::rethrow_exception(failure_);
    if (!parsed)
      throw input_error("line {}: broken XML: {}", line(),
                        XML_ErrorString(XML_GetErrorCode(parser_.get())));
  }

 private:
  /// An exception must not pass through Expat.
  template <std::invocable<graphml_reader&> Action>
  static void guarded(void* self, Action action) {
    graphml_reader& own = *static_cast<graphml_reader*>(self);
    try {
      if (!own.failure_) action(own);
    } catch (...) {
      own.failure_ = std::current_exception();
      XML_StopParser(own.parser_.get(), XML_FALSE);
    }
  }

  static std::string_view local_name(std::string_view name) {
    return name.substr(name.find(':') + 1);
  }
  std::size_t line() const { return XML_GetCurrentLineNumber(parser_.get()); }

  void open(std::string_view element, const char** attributes) {
    const auto attribute = [&](std::string_view name) -> std::string {
      for (const char** pair = attributes; *pair != nullptr; pair += 2) {
        if (name == pair[0]) return pair[1];
      }
      return "";
    };
    require_at_most(path_.size(), limits::expression_depth, "the depth of XML");
    if (path_.empty() && element != "graphml") throw input_error("this is XML, but not GraphML");
    const bool is_in_node = !path_.empty() && path_.back() == "node";
    path_.emplace_back(element);
    text_.clear();
    if (element == "key") {
      key_ = attribute("id");
      const std::string name = lowercase(attribute("attr.name"));
      if (is_among(name, {"x", "y", "z"}) && is_among(attribute("for"), {"node", "all", ""}))
        axes_[key_] = name[0] - 'x';
    } else if (element == "data") {
      key_ = is_in_node ? attribute("key") : "";
    } else if (element == "node") {
      require_at_most(names_.size() + 1, limits::points, "the number of vertices");
      names_.push_back(attribute("id"));
      rows_.push_back({line(), defaults_});
    } else if (element == "edge") {
      pairs_.push_back({attribute("source"), attribute("target")});
    }
  }

  void close(std::string_view element) {
    path_.pop_back();
    const auto axis = axes_.find(key_);
    if (element == "default" && axis != axes_.end()) defaults_[axis->second] = trimmed(text_);
    if (element == "data" && axis != axes_.end() && !rows_.empty())
      rows_.back().cells[axis->second] = trimmed(text_);
    if (element == "graph" && path_.size() == 1) finish_graph();
  }

  void finish_graph() {
    const std::vector<text_row> rows = std::exchange(rows_, {});
    const std::vector<named_edge> pairs = std::exchange(pairs_, {});
    const auto is_placed = [](const text_row& row) {
      return !row.cells[0].empty() || !row.cells[1].empty();
    };
    if (std::ranges::none_of(rows, is_placed))
      return visit_(graph_of_pairs(pairs, std::exchange(names_, {})));
    input_graph found{.content = flat_rows(rows, "line"),
                      .reading = "points of the plane",
                      .labels = std::exchange(names_, {})};
    list_edges(found, pairs);
    visit_(found);
  }

  const graph_visitor& visit_;
  // The text has been decoded, whatever it declares.
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_{XML_ParserCreate("UTF-8"),
                                                                       &XML_ParserFree};
  std::exception_ptr failure_;
  std::vector<std::string> path_;
  std::string text_;
  std::string key_;
  std::map<std::string, std::size_t> axes_;  // by key
  std::vector<std::string> defaults_{"", "", "0"};
  std::vector<std::string> names_;
  std::vector<text_row> rows_;
  std::vector<named_edge> pairs_;
};

inline void read_graphml(source& in, const read_options& options, const graph_visitor& visit) {
  const std::string text = in.take_text(limits::export_bytes);
  read_with_notes(notes_in_comment(text), options, visit,
                  [&](const read_options&, const graph_visitor& pass_on) {
                    graphml_reader(pass_on).read(trimmed(text));
                  });
}

#else

inline void read_graphml(source&, const read_options&, const graph_visitor&) {
  throw input_error("reading GraphML needs Expat; install libexpat1-dev, and build again");
}

#endif

inline bool looks_like_xml(std::string_view head) { return trimmed(head).starts_with('<'); }

inline void export_graphml(const byte_sink& out, const export_request& request) {
  const abstract_graph edges = request.edges();
  if (std::holds_alternative<abstract_graph>(request.input.content))
    return write_graphml(out, edges);
  const float_export floats = request.as_floats(edges.edges.size(), rounded_text);
  write_graphml(out, edges, floats.points.positions, floats.points.rounding,
                notes_text(floats.notes));
}

}  // namespace udg::detail
