#include "udg/io/read/vertex_values.hpp"

#include "io/read/vertex_words.hpp"
#include "io/text/decode.hpp"
#include "udg/io/storage/files.hpp"

namespace udg {

std::vector<std::string> read_vertex_values(const std::filesystem::path& path, std::size_t vertices,
                                            const std::string& encoding) {
  return read_vertex_colours(path, abstract_graph{vertices}, encoding);
}

std::vector<std::string> read_vertex_colours(const std::filesystem::path& path,
                                             const abstract_graph& g, const std::string& encoding) {
  std::string bytes = read_whole_file(path, limits::text_file_bytes);
  return with_error_place([&] { return path.string(); },
                          [&] {
                            return detail::parse_vertex_values(
                                detail::decode_text(std::move(bytes), encoding), g);
                          });
}

}  // namespace udg
