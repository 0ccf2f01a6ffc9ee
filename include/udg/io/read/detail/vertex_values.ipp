#pragma once

#include "udg/io/read/vertex_values.hpp"

#include "udg/io/read/detail/vertex_words.hpp"
#include "udg/io/storage/files.hpp"

namespace udg {

UDG_DETAIL_ONCE std::vector<std::string> read_vertex_values(const std::filesystem::path& path,
                                                            std::size_t vertices) {
  std::string bytes = read_whole_file(path, limits::text_file_bytes);
  return with_error_place(
      [&] { return path.string(); },
      [&] { return detail::parse_vertex_values(detail::decode_text(std::move(bytes)), vertices); });
}

}  // namespace udg
