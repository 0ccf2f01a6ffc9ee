#pragma once

#include <poll.h>
#include <unistd.h>

#include <cstdio>
#include <string>

namespace udg::program {

/// For standard error while there is work to lose. The text is dropped if nobody takes it now, as
/// when a pipe is full or closed, or a terminal is stopped or gone.
inline void remark(const std::string& text) {
  pollfd errors{STDERR_FILENO, POLLOUT, 0};
  if (poll(&errors, 1, 0) == 1 && errors.revents == POLLOUT) std::fputs(text.c_str(), stderr);
}

}  // namespace udg::program
