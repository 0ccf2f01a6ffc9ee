#pragma once

#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <functional>
#include <string>

#include "udg/messages.hpp"
#include "udg/records/published.hpp"
#include "udg/search/options.hpp"

namespace udg::detail {

/// For standard error while there is work to lose. The text is dropped if nobody takes it now, as
/// when a pipe is full or closed, or a terminal is stopped or gone.
inline void remark(const std::string& text) {
  pollfd errors{STDERR_FILENO, POLLOUT, 0};
  if (poll(&errors, 1, 0) == 1 && errors.revents == POLLOUT) std::fputs(text.c_str(), stderr);
}

inline std::string progress_of(const record_table& table, const work_done& work) {
  const bool is_plain = table.answers().is_default();
  std::size_t known = 0;
  std::size_t reached = 0;
  std::size_t above = 0;
  for (const published_value& value : published_values()) {
    if (!table.contains(value.vertices) || !is_plain) continue;
    ++known;
    reached += table.edges(value.vertices) >= value.edges;
    above += table.edges(value.vertices) > value.edges;
  }
  const std::size_t n = table.max_vertices();
  std::string text = fmt::format("{:.1f} s, {} runs", work.seconds, work.runs);
  if (known > 0)
    text += fmt::format(" | published: {}/{} reached, {} beaten", reached, known, above);
  if (n > 0 && !table.best(n).answers().objective.empty()) {
    text += fmt::format(", {} evaluations | n = {}: value {:.6g}", work.evaluations, n,
                        table.best(n).value());
  } else if (n > 0) {
    text +=
        fmt::format(fmt::runtime(is_plain ? " | u({}) >= {} on {}" : " | n = {}: {} edges on {}"),
                    n, table.edges(n), printable_text(table.lattice_at(n).name()).substr(0, 24));
  }
  return text;
}

/// One live line on a terminal. In a log, a line at ever longer intervals.
class progress_line {
 public:
  explicit progress_line(bool quiet) : quiet_(quiet), terminal_(isatty(STDERR_FILENO) != 0) {}
  progress_line(const progress_line&) = delete;
  progress_line& operator=(const progress_line&) = delete;
  ~progress_line() { clear(); }

  bool is_quiet() const { return quiet_; }

  void show(double seconds, const std::function<std::string()>& describe) {
    if (quiet_ || (!terminal_ && seconds < next_logged_)) return;
    next_logged_ = seconds + std::clamp(seconds / 2, 5.0, 600.0);
    const std::string text = describe();
    remark(terminal_ ? "\r\x1b[K" + text.substr(0, columns() - 1) : text + '\n');
    showing_ = terminal_;
  }

  void clear() {
    if (std::exchange(showing_, false)) remark("\r\x1b[K");
  }

 private:
  /// A line that wraps would not be replaced by the next.
  static std::size_t columns() {
    winsize window{};
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0 ? window.ws_col : 80;
  }

  bool quiet_;
  bool terminal_;
  bool showing_ = false;
  double next_logged_ = 5;
};

}  // namespace udg::detail
