#pragma once

#include <concepts>
#include <functional>
#include <memory>
#include <string>
#include <utility>

#include "udg/search/drive.hpp"

namespace udg {
namespace detail {

/// A strategy of any type, behind virtual calls.
class strategy_model {
 public:
  virtual ~strategy_model() = default;
  virtual void run(search_context& context) = 0;
  virtual void save(state_writer& out) const = 0;
  virtual void load(state_reader& in) = 0;
};

template <search_strategy Strategy>
class model_of_strategy final : public strategy_model {
 public:
  template <std::copyable... Extra>
  model_of_strategy(const any_lattice& lattice, const search_options& options,
                    const Extra&... extra)
      : strategy_(lattice, options, extra...) {}

  void run(search_context& context) override { strategy_.run(context); }
  void save(state_writer& out) const override {
    if constexpr (stateful_strategy<Strategy>) strategy_.save(out);
  }
  void load(state_reader& in) override {
    if constexpr (stateful_strategy<Strategy>) strategy_.load(in);
  }

 private:
  Strategy strategy_;
};

using strategy_maker =
    std::function<std::unique_ptr<strategy_model>(const any_lattice&, const search_options&)>;

template <search_strategy Strategy, std::copyable... Extra>
strategy_maker maker_of(const Extra&... extra) {
  return [extra...](const any_lattice& lattice, const search_options& options) {
    return std::make_unique<model_of_strategy<Strategy>>(lattice, options, extra...);
  };
}

}  // namespace detail

/// A built-in strategy by its name, or your own strategy under a name of yours. run.json keeps the
/// name, and only a job with the same name resumes the search.
class any_strategy {
 public:
  /// Stands for `auto`, or for the strategy of the search being resumed.
  any_strategy() = default;

  /// The name must be among strategy_names().
  any_strategy(std::string name) : name_(std::move(name)) {}
  any_strategy(const char* name) : name_(name) {}

  /// Each call of `run` is one run, as for drive(). Checkpoints do not keep the function's own
  /// state.
  any_strategy(std::string name, const std::function<void(search_context&)>& run)
      : any_strategy(of<detail::function_strategy>(std::move(name), run)) {}

  /// Each lattice gets a Strategy(lattice, options, extra…). Checkpoints keep what its
  /// save() writes.
  template <search_strategy Strategy, std::copyable... Extra>
    requires strategy_made_from<Strategy, Extra...>
  static any_strategy of(std::string name, const Extra&... extra) {
    any_strategy own(std::move(name));
    own.make_ = detail::maker_of<Strategy>(extra...);
    return own;
  }

  const std::string& name() const { return name_; }

  /// What makes a strategy of your own. It is empty for a built-in strategy.
  const detail::strategy_maker& own_maker() const { return make_; }

 private:
  std::string name_;
  detail::strategy_maker make_;
};

}  // namespace udg
