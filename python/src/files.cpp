#include <filesystem>
#include <optional>
#include <string>
#include <tuple>
#include <variant>
#include <vector>

#include "any_points.hpp"
#include "bindings.hpp"
#include "gil.hpp"
#include "udg/io/read/own_lattice.hpp"
#include "udg/io/read/unit.hpp"
#include "udg/io/read/verify.hpp"
#include "udg/io/read/vertex_values.hpp"
#include "udg/io/storage/record_book.hpp"
#include "udg/io/write/write.hpp"

namespace udg::python {
namespace {

/// Points of a lattice come as a record, and other points come with their verification.
using read_graph = std::variant<record, std::tuple<input_graph, verification>>;

/// An empty `unit` stands for 1.
std::vector<read_graph> read_all(const std::filesystem::path& path, const read_options& options,
                                 const std::string& unit, std::optional<double> tolerance) {
  const released_gil others_may_run;
  std::vector<read_graph> graphs;
  const auto take = [&](input_graph input) {
    if (std::holds_alternative<abstract_graph>(input.content))
      throw input_error("the graph has no coordinates; udg embed can look for some");
    if (std::holds_alternative<graph>(input.content)) return graphs.push_back(to_record(input));
    input.tolerance = tolerance;
    verification found = verify(input, {.lists_edges = true});
    // Thrown here, the error gains the graph's place in the file.
    if (!found.count) throw check_error("{}", found.failure);
    graphs.emplace_back(std::tuple(std::move(input), std::move(found)));
  };
  const std::vector<std::filesystem::path> files = result_files(path);
  if (files.empty()) throw input_error("{} holds no *.jsonl files", path.string());
  for (const std::filesystem::path& file : files) {
    if (std::filesystem::is_regular_file(file) && std::filesystem::is_empty(file)) continue;
    read_graphs(file, options, [&](const input_graph& input) {
      take(unit.empty() ? input : with_unit(input, unit));
    });
  }
  return graphs;
}

/// If `named` is empty, the extension chooses the format. An extension that names no format gets
/// records.
void write_all(const std::filesystem::path& path, std::vector<any_points> list,
               const std::string& named, std::size_t colours, bool break_symmetry) {
  const released_gil others_may_run;
  std::string format = format_named(named.empty() ? path.extension().string().erase(0, 1) : named);
  if (format.empty() && !named.empty()) throw input_error("unknown format {}", quote_input(named));
  if (format.empty()) format = "jsonl";
  require_fitting_extension(path, format);
  if (break_symmetry && format != "cnf") throw input_error("break_symmetry is for the format cnf");
  if (list.size() != 1 && format != "npz" && !has_a_line_for_each_graph(format))
    throw input_error("{} holds one graph, and there are {}", format, list.size());
  const bool needs_lattice = format == "jsonl" || format == "compact" || format == "npz";
  for (any_points& each : list) {
    const auto* input = std::get_if<input_graph>(&each);
    if (input == nullptr || !(needs_lattice || format == "certificate")) continue;
    const checked_graph checked = check(*input);
    if (needs_lattice || checked.numerical) each = record(on_own_lattice(*input, checked));
  }
  const auto visit_all = [&](const graph_visitor& visit) {
    for (const any_points& each : list) visit(as_input(each));
  };
  if (format == "npz") return write_archive(path, visit_all);
  atomic_file out(path);
  visit_all([&](const input_graph& input) {
    write_format([&](std::string_view bytes) { out.write(bytes); }, input,
                 {.format = format, .colours = colours, .break_symmetry = break_symmetry});
  });
  out.commit();
}

nb::bytes picture_of(const any_points& given, const std::string& named,
                     const picture_options& style, std::size_t most_shapes, const std::string& view,
                     std::size_t embedding) {
  const write_options options{.format = picture_format_named(named),
                              .picture = style,
                              .most_shapes = most_shapes,
                              .view = picture_view_named(view),
                              .embedding = embedding};
  const std::string bytes = [&] {
    const released_gil others_may_run;
    return to_format(as_input(given), options);
  }();
  return nb::bytes(bytes.data(), bytes.size());
}

void bind_pictures(nb::module_& module) {
  const auto or_none = nb::for_setter(nb::arg().none());
  nb::class_<picture_options>(module, "PictureOptions")
      .def(nb::init<>())
      .def_rw("title", &picture_options::title)
      .def_rw("colour_by_direction", &picture_options::colour_by_direction)
      .def_rw("size", &picture_options::size, or_none)
      .def_rw("edge_width", &picture_options::edge_width, or_none)
      .def_rw("edge_opacity", &picture_options::edge_opacity, or_none)
      .def_rw("vertex_size", &picture_options::vertex_size, or_none)
      .def_rw("labels", &picture_options::labels)
      .def_rw("vertex_colours", &picture_options::vertex_colours)
      .def_rw("dots_per_inch", &picture_options::dots_per_inch);
  module.def("picture", &picture_of);
  module.def("picture_length", &parse_picture_length);
  module.def("read_vertex_colours", [](const std::filesystem::path& path, const any_points& given) {
    return read_vertex_colours(path, check(as_input(given)).edges);
  });
  module.def("write_picture", [](const std::filesystem::path& path, const nb::bytes& bytes,
                                 const std::string& named) {
    require_fitting_extension(path, format_named(named));
    write_atomically(path, std::string_view(bytes.c_str(), bytes.size()));
  });
}

}  // namespace

void bind_files(nb::module_& module) {
  nb::class_<read_options>(module, "ReadOptions")
      .def(nb::init<>())
      .def_rw("vertices", &read_options::vertices, nb::for_setter(nb::arg().none()))
      .def_rw("pick", &read_options::pick)
      .def_rw("columns", &read_options::columns)
      .def_rw("distances", &read_options::distances)
      .def_rw("basis", &read_options::basis)
      .def_rw("transpose", &read_options::transpose)
      .def_rw("format", &read_options::format)
      .def_rw("encoding", &read_options::encoding)
      .def("set_rows",
           [](read_options& own, const std::string& name) { own.rows = row_meaning_named(name); })
      .def("set_lattice",
           [](read_options& own, const any_lattice& lattice) { own.lattice = lattice; })
      .def("set_lattice", &choose_lattice);
  module.def("read", &read_all, nb::arg(), nb::arg(), nb::arg(), nb::arg().none());
  module.def("write", &write_all);
  bind_pictures(module);
}

}  // namespace udg::python
