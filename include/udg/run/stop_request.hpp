#pragma once

#include <functional>

namespace udg {

/// Calls `work`, and meanwhile keeps Ctrl-C, SIGTERM and SIGHUP from ending the process. `work` is
/// given a function that returns true until one of those signals comes. Returns whether one came.
bool with_stop_signals(const std::function<void(const std::function<bool()>& go_on)>& work);

}  // namespace udg
