#pragma once

// A checkpoint is "udg checkpoint\n", then its version, length and CRC-32 in 8 bytes each, then the
// state.

#include <filesystem>
#include <string>
#include <string_view>

#include "udg/io/formats/npy.hpp"
#include "udg/io/storage/files.hpp"

namespace udg {

void write_checkpoint(const std::filesystem::path& path, std::string_view state);

/// The state inside the bytes of a checkpoint. Throws input_error if they are damaged.
std::string_view checkpoint_state(std::string_view bytes);

std::string read_checkpoint(const std::filesystem::path& path);

}  // namespace udg
