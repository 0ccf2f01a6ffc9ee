#pragma once

// Whether a search runs on the GPU or on the host's threads. docs/cuda.md gives the rule's reasons.

#include <unistd.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "run/search_device.hpp"
#include "udg/backend/detail/quota.hpp"
#include "udg/backend/threads.hpp"
#include "udg/search/race.hpp"

namespace udg::detail {

class device_chooser {
 public:
  /// All ranks must call this constructor together.
  device_chooser(const search_job& job, const engine& given, const cluster& ranks)
      : job_(job),
        given_(given),
        local_rank_(ranks.local_rank()),
        // A user's own kernels exist only for the backend that compiled them.
        has_cpu_(!given.is_gpu() || (!given.on_host().is_gpu() && !job.strategy.own_maker() &&
                                     !job.constraint.runs_in_kernels())),
        ranks_on_node_(ranks_with_the_same("", ranks)) {
    if (job.device == device_choice::gpu && !given.is_gpu())
      throw input_error("a GPU is asked for, but this program was built without CUDA");
    if (job.device == device_choice::cpu && !has_cpu_)
      throw input_error(
          "the CPU is asked for, but this job's kernels are compiled only for CUDA; start the job "
          "from a file that nvcc is not given");
    if (given.is_gpu() && job.device != device_choice::cpu && ranks.size() > 1)
      ranks_on_gpu_ = ranks_with_the_same(gpu_address(), ranks);
    if (job.device == device_choice::gpu || !has_cpu_) chosen_.emplace(on_gpu());
  }

  /// The device for the work that comes before the choice, such as trying lattices.
  search_device for_planning() const { return has_cpu_ ? on_cpu() : *chosen_; }

  /// Gives a new search the sizes that suit the device which it will run on.
  void size_new_search(search_settings& settings) {
    choose(settings, true);
    chosen_->size_new_search(settings);
  }

  const search_device& device_for(const search_settings& settings) {
    choose(settings, false);
    return *chosen_;
  }

 private:
  static constexpr double least_seconds_per_band = 5;
  static constexpr std::size_t least_warps_per_thread = 32;
  static constexpr double host_seconds_per_step = 3e-6;

  /// The number of ranks on this node that give the same address, including this rank.
  static std::size_t ranks_with_the_same(const std::string& address, const cluster& ranks) {
    char node[256] = {};
    gethostname(node, sizeof node - 1);
    const std::string own = fmt::format("{} {}", node, address);
    return std::ranges::count(ranks.exchange(own), own);
  }

  std::string gpu_address() const {
    try {
      return given_.address_of(local_rank_);
    } catch (const system_error&) {
      return "";  // on_gpu() says why
    }
  }

  search_device started(const engine& backend, std::size_t sharers) const {
    backend_facts facts = backend.start(local_rank_);
    facts.host.memory_bytes /= sharers;
    return {backend, facts, {thread_count(), host_memory_bytes() / ranks_on_node_}};
  }
  search_device on_cpu() const { return started(given_.on_host(), ranks_on_node_); }
  search_device on_gpu() const { return started(given_, ranks_on_gpu_); }

  void choose(const search_settings& settings, bool is_new) {
    if (!chosen_ && given_.is_gpu() && job_.device == device_choice::automatic) {
      std::string objection = objection_to_any_gpu(settings, is_new);
      if (objection.empty()) objection = try_gpu(settings, is_new);
      if (!objection.empty()) chosen_.emplace(on_cpu()).reason = objection;
    }
    if (!chosen_) chosen_.emplace(on_cpu());
    if (given_.is_gpu() && chosen_->reason.empty())
      chosen_->reason = job_.device == device_choice::automatic
                            ? "the job's kernels are compiled only for CUDA"
                            : "it was asked for";
  }

  work_shape shape_of(const search_settings& settings) const {
    return given_.strategy(settings.strategy).shape;
  }

  bool has_one_beam(const search_settings& settings) const {
    return shape_of(settings) == work_shape::one_wide_beam;
  }

  /// The walkers, narrow beams or graphs of one wide beam that can each keep a warp busy.
  std::size_t pieces_of(const search_settings& settings) const {
    if (!has_one_beam(settings)) return or_default(settings.batch, usual_batch);
    return settings.width(settings.max_vertices);
  }

  /// A reason not to take the GPU, or an empty text. Starting a GPU takes time, so this does not
  /// start it.
  std::string objection_to_any_gpu(const search_settings& settings, bool is_new) const {
    if (evaluates_on_host({.constraint = job_.constraint, .objective = job_.objective}) ||
        shape_of(settings) == work_shape::on_the_host || settings.database)
      return "each graph has to pass through the host";
    if (!settings.asked.constraint.empty()) return "a constraint would use one lane of each warp";
    if (settings.until || !job_.targets.empty())
      return "a search that ends at a target may be over before a GPU has started";
    // In a race, each band of sizes has runs of its own, which start small.
    const double least_seconds =
        least_seconds_per_band *
        (settings.choice == lattice_choice::in_turn ? 1 : bands_of(settings.sizes()).size());
    double seconds = settings.time.value_or(least_seconds);
    const std::size_t pieces = pieces_of(settings);
    const bool takes_any_batch =
        is_new && settings.batch == 0 && !settings.runs && !has_one_beam(settings);
    if (!takes_any_batch && pieces < least_warps_per_thread * thread_count())
      return fmt::format("its {} is too small to fill a GPU",
                         has_one_beam(settings) ? "width" : "batch");
    if (settings.runs) {
      const double steps =
          static_cast<double>(*settings.runs) * static_cast<double>(pieces * settings.max_vertices);
      seconds = std::min(seconds, steps * host_seconds_per_step / thread_count());
    }
    if (seconds >= least_seconds) return "";
    return fmt::format("at these sizes, a GPU is not worth starting for less than {} s of work",
                       least_seconds);
  }

  /// Takes the GPU and returns an empty text, or returns the reason not to take it.
  std::string try_gpu(search_settings settings, bool is_new) {
    try {
      const search_device gpu = on_gpu();
      const std::size_t warps = gpu.facts.host.teams;
      if (warps < least_warps_per_thread * thread_count() * ranks_on_gpu_)
        return fmt::format("the GPU's {} warps are too few beside {} threads", warps,
                           thread_count() * ranks_on_gpu_);
      if (is_new) gpu.size_new_search(settings);
      const search_size size = gpu.size_of(settings);
      if (!size.fits) return "the search may not fit in the GPU's memory";
      const std::size_t busy = has_one_beam(settings) ? pieces_of(settings) : size.teams;
      if (busy < warps)
        return fmt::format("only {} of the GPU's {} warps would have work and memory", busy, warps);
      chosen_.emplace(gpu).reason = fmt::format("the work fills its {} warps", warps);
      return "";
    } catch (const system_error& failure) {
      return failure.what();
    }
  }

  const search_job& job_;
  const engine& given_;
  std::size_t local_rank_;
  bool has_cpu_;
  std::size_t ranks_on_node_;
  std::size_t ranks_on_gpu_ = 1;
  std::optional<search_device> chosen_;
};

}  // namespace udg::detail
