#include "udg/io/storage/checkpoint.hpp"

#include <cstddef>
#include <cstdint>

#include "io/formats/little_endian.hpp"
#include "io/storage/checksum.hpp"
#include "udg/io/storage/files.hpp"
#include "udg/limits.hpp"

namespace udg {
namespace {

constexpr std::string_view checkpoint_magic = "udg checkpoint\n";
constexpr std::uint64_t checkpoint_version = 1;

}  // namespace

void write_checkpoint(const std::filesystem::path& path, std::string_view state) {
  std::string header(checkpoint_magic);
  for (const std::uint64_t field :
       {checkpoint_version, std::uint64_t{state.size()}, detail::checksum(state)}) {
    detail::append_little_endian(header, field, 8);
  }
  atomic_file out(path);
  out.write(header);
  out.write(state);
  out.commit();
}

std::string_view checkpoint_state(std::string_view bytes) {
  constexpr std::size_t start = checkpoint_magic.size();
  if (!bytes.starts_with(checkpoint_magic) || bytes.size() < start + 24)
    throw input_error("the checkpoint is damaged: its header is wrong");
  const auto field = [&](std::size_t i) {
    return detail::little_endian(bytes.substr(start + 8 * i, 8));
  };
  if (field(0) != checkpoint_version) {
    throw input_error(
        "the checkpoint is damaged or newer than this release: it has version {}, not {}", field(0),
        checkpoint_version);
  }
  const std::string_view state = bytes.substr(start + 24);
  if (field(1) != state.size())
    throw input_error("the checkpoint is damaged: it has {} bytes of {}", state.size(), field(1));
  if (field(2) != detail::checksum(state))
    throw input_error("the checkpoint is damaged: its checksum is wrong");
  return state;
}

std::string read_checkpoint(const std::filesystem::path& path) {
  const std::string bytes = read_whole_file(path, limits::export_bytes);
  return with_error_place([&] { return path.string(); },
                          [&] { return std::string(checkpoint_state(bytes)); });
}

}  // namespace udg
