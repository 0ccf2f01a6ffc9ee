#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "udg/error.hpp"

namespace udg {

/// Writes the state of a search as a string of integers, seven bits to a byte. The bytes are the
/// same on every machine.
class state_writer {
 public:
  void write(std::uint64_t value) {
    for (; value >= 128; value >>= 7) bytes_ += static_cast<char>(value | 128);
    bytes_ += static_cast<char>(value);
  }

  void write_signed(std::int64_t value) {
    write(static_cast<std::uint64_t>(value) << 1 ^ static_cast<std::uint64_t>(value >> 63));
  }

  /// The bytes of the number are reversed, so that a round number takes few of them.
  void write_real(double value) { write(__builtin_bswap64(std::bit_cast<std::uint64_t>(value))); }

  void write_text(std::string_view text) {
    write(text.size());
    bytes_ += text;
  }

  const std::string& bytes() const { return bytes_; }

 private:
  std::string bytes_;
};

/// Reads what a state_writer wrote. Throws input_error if the bytes end early, or if a value is out
/// of range.
class state_reader {
 public:
  explicit state_reader(std::string_view bytes) : bytes_(bytes) {}

  std::uint64_t read(std::uint64_t at_most = UINT64_MAX) {
    std::uint64_t value = 0;
    for (int shift = 0; shift < 64 && !bytes_.empty(); shift += 7) {
      const auto byte = static_cast<std::uint8_t>(bytes_.front());
      bytes_.remove_prefix(1);
      value |= std::uint64_t{byte & 127U} << shift;
      if (byte < 128 && value <= at_most) return value;
      if (byte < 128) break;
    }
    refuse();
  }

  std::int64_t read_signed() {
    const std::uint64_t folded = read();
    return static_cast<std::int64_t>(folded >> 1 ^ -(folded & 1));
  }

  double read_real() { return std::bit_cast<double>(__builtin_bswap64(read())); }

  std::string read_text() {
    const std::uint64_t length = read();
    if (length > bytes_.size()) refuse();
    std::string text(bytes_.substr(0, length));
    bytes_.remove_prefix(length);
    return text;
  }

  /// Reads a value that describes the saved search. Throws input_error, naming `what`, unless it
  /// equals `value`.
  void expect(std::uint64_t value, std::string_view what) {
    if (read() != value) throw input_error("the saved search state differs in {}", what);
  }

  bool at_end() const { return bytes_.empty(); }

  /// Reads the version of the state's format, which must be from 1 to `newest`.
  void read_version(std::uint64_t newest) {
    version_ = read();
    if (version_ < 1 || version_ > newest)
      throw input_error("the saved search state differs in its version");
  }

  /// The version that read_version() has read, or 0 before that.
  std::uint64_t version() const { return version_; }

 private:
  [[noreturn]] static void refuse() {
    throw input_error("the saved search state is damaged, or belongs to another search");
  }

  std::string_view bytes_;
  std::uint64_t version_ = 0;
};

}  // namespace udg
