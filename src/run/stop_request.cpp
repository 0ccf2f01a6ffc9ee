#include "udg/run/stop_request.hpp"

#include "run/stop_signals.hpp"

namespace udg {

bool with_stop_signals(const std::function<void(const std::function<bool()>& go_on)>& work) {
  const detail::stop_signals signals(true);
  work([&] { return !signals.seen(); });
  return signals.seen();
}

}  // namespace udg
