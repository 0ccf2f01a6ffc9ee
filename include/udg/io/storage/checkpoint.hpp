#pragma once

// A checkpoint file holds the saved state of a search or a proof. It starts with the line "udg
// checkpoint". Then come the format's version, the state's length and the state's CRC-32, in 8
// bytes each, and then the state.

#include <filesystem>
#include <string>
#include <string_view>

namespace udg {

/// Replaces the file atomically, so that a killed process leaves the previous checkpoint whole.
void write_checkpoint(const std::filesystem::path& path, std::string_view state);

/// Returns the state that was written. Throws input_error if the file is damaged.
std::string read_checkpoint(const std::filesystem::path& path);

/// Like read_checkpoint(), for the bytes of a file. The result points into `bytes`.
std::string_view checkpoint_state(std::string_view bytes);

}  // namespace udg
