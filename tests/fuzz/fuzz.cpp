// libFuzzer's entry point. docs/contributing.md has the command.

#include <cstddef>
#include <cstdint>

#include "parsers.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  udg::test::run_parsers({reinterpret_cast<const char*>(data), size});
  return 0;
}
