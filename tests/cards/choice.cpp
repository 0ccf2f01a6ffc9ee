#include "cards/cards.hpp"
#include "run/device_chooser.hpp"
#include "support/catch.hpp"
#include "udg/run/search.hpp"

namespace udg::test {
namespace {

/// The host's kernels, with the facts of a card.
struct pretended_gpu final : detail::engine {
  explicit pretended_gpu(const machine& facts) : card(facts) {}

  bool is_gpu() const override { return true; }
  const engine& on_host() const override { return detail::this_engine(); }
  std::string address_of(std::size_t) const override { return "one card"; }
  detail::backend_facts start(std::size_t) const override {
    was_started = true;
    return {"cuda", "portable", card};
  }
  detail::strategy_row strategy(const any_strategy& asked) const override {
    return on_host().strategy(asked);
  }
  any_constraint constraint(const constraint_list& asked) const override {
    return on_host().constraint(asked);
  }
  std::vector<any_lattice> lattices_by_trial(const search_options&, const std::vector<std::string>&,
                                             const std::function<bool()>&) const override {
    throw check_error("lattices are tried on the host");
  }
  search_size size_for(const std::vector<any_lattice>& lattices, const search_options& options,
                       const machine& host, sizing_rule rule) const override {
    return on_host().size_for(lattices, options, host, rule);
  }

  machine card;
  mutable bool was_started = false;
};

/// One of several ranks that all say the same.
struct equal_ranks final : cluster {
  explicit equal_ranks(int count) { place.size = count; }

  std::vector<std::string> exchange(const std::string& text) const override {
    return std::vector<std::string>(size(), text);
  }
};

struct decision {
  bool takes_gpu;
  bool started_gpu;
  std::string reason;
  search_options options;
};

/// For a new search, beside 16 threads.
decision decide(const search_job& job, const machine& card = h100, int ranks = 1) {
  const detail::thread_scope threads(16);
  const pretended_gpu gpu(card);
  detail::device_chooser devices(job, gpu, equal_ranks(ranks));
  detail::search_settings settings = detail::settings_of_new_search(job);
  settings.set_lattices(lattices_for(detail::copied_options(settings)));
  settings.choice = lattice_choice::shortlist;
  devices.size_new_search(settings);
  const detail::search_device& chosen = devices.device_for(settings);
  return {chosen.backend.is_gpu(), gpu.was_started, chosen.reason, chosen.options(settings)};
}

}  // namespace

TEST_CASE("auto takes the GPU for work that fills it") {
  for (const search_job& job : {search_job{},
                                {.max_vertices = 10'000, .time = 300, .compact = true},
                                {.strategy = "plain", .width = 20'000},
                                {.strategy = "sweep", .batch = 4096, .runs = 100}}) {
    const decision made = decide(job);
    INFO(made.reason);
    CHECK(made.takes_gpu);
  }
  CHECK(decide({}).options.batch == 8 * h100.teams);
  CHECK(decide({}).options.visitation_bits > detail::usual_sweep_bits);
  CHECK(decide({}, small_card).takes_gpu);
}

TEST_CASE("auto leaves narrow or short work on the CPU, and does not start the GPU for it") {
  for (const search_job& job : {search_job{.runs = 1'000'000},
                                {.time = 1},
                                {.max_vertices = 1000},
                                {.until = "published"},
                                {.triangle_free = true},
                                {.strategy = "paper"},
                                {.strategy = "climb"},
                                {.batch = 4096, .runs = 1}}) {
    const decision made = decide(job);
    INFO(made.reason);
    CHECK(!made.takes_gpu);
    CHECK(!made.started_gpu);
    CHECK(!made.reason.empty());
  }
}

TEST_CASE("auto takes the CPU where the card cannot be filled, or is small") {
  CHECK(decide({.at = {1'000'000}}).reason.starts_with("only "));
  CHECK(decide({.at = {1'000'000}}).options.batch <= 64);
  CHECK(decide({.strategy = "paper", .width = 1000}).reason.starts_with("only 1000 of"));
  CHECK(decide({}, scaled_down(small_card, 2)).reason.find("too few") != std::string::npos);
}

TEST_CASE("a named device is obeyed, and under a budget in runs both get the same options") {
  CHECK(!decide({.device = device_choice::cpu}).started_gpu);
  for (const std::size_t n : {100, 10'000, 65'536}) {
    const decision gpu = decide({.at = {n}, .runs = 1, .device = device_choice::gpu});
    const decision cpu = decide({.at = {n}, .runs = 1, .device = device_choice::cpu});
    CHECK((gpu.takes_gpu && !cpu.takes_gpu));
    CHECK(gpu.options.batch == cpu.options.batch);
    CHECK(gpu.options.memory_bytes == cpu.options.memory_bytes);
    CHECK(gpu.options.visitation_bits == cpu.options.visitation_bits);
  }
  CHECK_NOTHROW(decide({.at = {1'000'000}, .runs = 1, .device = device_choice::gpu}, small_card));
  const search_job too_wide{.at = {65'536}, .batch = 4096, .runs = 1, .device = device_choice::gpu};
  CHECK(fails_with<limit_error>([&] { decide(too_wide, scaled_down(small_card, 9)); },
                                "the same records"));
}

TEST_CASE("a strategy of the user's stays on the backend that compiled it") {
  search_job job{.strategy = {"mine", [](search_context&) {}}};
  CHECK(decide(job).takes_gpu);
  job.device = device_choice::cpu;
  CHECK(fails_with<input_error>([&] { decide(job); }, "compiled only for CUDA"));
}

TEST_CASE("ranks that share a card share its memory") {
  const search_job job{.at = {65'536}, .device = device_choice::gpu};
  CHECK(decide(job).options.memory_bytes > h100.memory_bytes / 2);
  CHECK(4 * decide(job, h100, 4).options.memory_bytes <= h100.memory_bytes / 4 * 3);
}

}  // namespace udg::test
