#include "udg/io/read/database_index.hpp"

#include <utility>

#include "io/exchange/database.hpp"

namespace udg {
namespace detail {

/// The graphs of n points are in files that are called "<part>_<n>.npy" or "<n>.npy".
std::size_t size_named_by(std::string_view file) {
  const std::string_view name = file.substr(0, file.rfind(".npy"));
  const std::size_t mark = name.find('_');
  const std::string_view size = mark == std::string_view::npos ? name : name.substr(mark + 1);
  const std::optional<std::size_t> n = parse_index(size);
  if (!file.ends_with(".npy") || !n || !std::ranges::all_of(name.substr(0, mark), is_digit))
    throw input_error("the array {} is not keyed <part>_<n> or <n>", quote_input(file));
  return *n;
}

}  // namespace detail

database_index index_database(std::string_view comment, const std::vector<std::string>& files,
                              const std::optional<any_lattice>& lattice) {
  std::optional<database_index> index = detail::index_from_comment(comment);
  if (!index && !lattice) throw input_error("the database names no lattice; pass one");
  if (!index) index = database_index{*lattice, {lattice->distances()}};
  for (const std::string& file : files) {
    const std::string name = file.substr(0, file.rfind(".npy"));
    if (!detail::holds_values(*index, name))
      index->arrays[detail::size_named_by(file)].push_back(name);
  }
  return std::move(*index);
}

void read_database(const database_index& index, std::size_t n, const archive_unpacker& unpack,
                   const graph_visitor& visit) {
  const auto names = index.arrays.find(n);
  if (names == index.arrays.end()) return;
  const auto open = [&](const std::string& name, const detail::array_reader& read) {
    const std::string bytes = unpack(name + ".npy");
    with_error_place([&] { return "array " + quote_input(name); },
                     [&] { read(detail::source_of(bytes), bytes.size()); });
  };
  for (const std::string& name : names->second) {
    detail::read_database_array(index, name, open, [&](const input_graph& found) {
      if (vertices_of(found) != n)
        throw input_error("its graphs have {} points, and not {}", vertices_of(found), n);
      visit(found);
    });
  }
}

}  // namespace udg
