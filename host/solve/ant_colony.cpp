#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "constraints/incumbent.hpp"
#include "methods/ants/ant_system.hpp"
#include "solve/solve.hpp"
#include "solve/stepped_swarm.hpp"
#include "swarmtsp/colony.hpp"

namespace swarmtsp {
namespace {

Settings colony_settings(const ReducedInstance& reduced, const Options& options) {
  const Method& method =
      options.algorithm == "auto" ? method_named("mmas") : chosen_method(options);
  if (method.ant_rules == nullptr) {
    std::string names;
    for (const Method& other : methods()) {
      if (other.ant_rules != nullptr) names += (names.empty() ? "" : ", ") + other.name;
    }
    throw OptionError(fmt::format("{} cannot be stepped: choose one of {}", method.name, names));
  }
  if (reduced.count() <= 3)
    throw OptionError("a colony needs at least four cities that are free to be put in order");
  if (options.islands != 1 || !options.initial_tour.empty() || options.bound || options.prove)
    throw OptionError(
        "a colony takes no islands, initial tour, bound or proof: those are for solve");
  return settings_for(reduced, options, method);
}

}  // namespace

class AntColony::State {
 public:
  State(const Instance& instance, const Options& options)
      : reduced_(instance),
        settings_(colony_settings(reduced_, options)),
        blank_(blank_result(options, settings_)),
        stop_(options.stop),
        swarm_(reduced_, options, settings_, {stop_}),
        system_(swarm_.run(), settings_) {
    blank_.backend = swarm_.backend();
    list_edges();
    if (stop_.stop_requested()) throw Interrupted{};  // the first trails may be half laid
  }

  TourBatch construct(const std::stop_token& own_stop) {
    const std::stop_token& stop = own_stop.stop_possible() ? own_stop : stop_;
    awaits_update_ = false;
    watch(stop);
    if (swarm_.run().next_iteration()) system_.construct();
    TourBatch tours = swarm_.read_tours(ants());
    if (stop.stop_requested()) throw Error("the ants were stopped before they had their tours");
    awaits_update_ = true;
    return tours;
  }

  void update() {
    if (!std::exchange(awaits_update_, false))
      throw OptionError("update needs new tours: call construct before it");
    watch({});  // half an update could not be made good
    system_.update();
  }

  [[nodiscard]] const std::vector<std::pair<int, int>>& edges() const { return edges_; }
  [[nodiscard]] int ants() const { return system_.swarm.agents().count; }
  [[nodiscard]] const std::string& backend() const { return swarm_.backend(); }

  [[nodiscard]] std::vector<double> pheromone() const {
    const std::vector<float> trails = read_trails();
    const double unit = system_.trail_unit();
    std::vector<double> values;
    values.reserve(slots_.size());
    for (const std::size_t slot : slots_) values.push_back(unit * trails[slot]);
    return values;
  }

  void set_pheromone(std::span<const double> values) {
    if (values.size() != slots_.size())
      throw OptionError(
          fmt::format("the colony has {} trails, not {}", slots_.size(), values.size()));
    std::vector<float> trails = read_trails();
    const double unit = system_.trail_unit();
    for (std::size_t edge = 0; edge < values.size(); ++edge) {
      if (!(values[edge] >= 0) || std::isinf(values[edge])) {
        throw OptionError(
            fmt::format("the pheromone must be finite and not negative, and from {} to {} it is {}",
                        edges_[edge].first, edges_[edge].second, values[edge]));
      }
      trails[slots_[edge]] = static_cast<float>(
          std::clamp<double>(values[edge] / unit, core::faintest_trail, core::strongest_trail));
    }
    write_trails(system_.swarm.executor(), system_.colony, trails);
  }

  [[nodiscard]] Result best() const {
    swarm_.select();
    SwarmRun& run = swarm_.run();
    const Problem& problem = run.plan().problem;
    const core::Record record = run.record();
    Incumbent incumbent(reduced_, {}, {});
    incumbent.keep_in_reserve(problem.source_tour(run.plan().nearest_tour));
    if (record.iterations > 0) incumbent.offer(problem.source_tour(run.best_tour()));
    Result result = blank_;
    MeasuredTour found = incumbent.result();
    result.tour = std::move(found.tour);
    result.length = found.length;
    result.iterations = record.iterations;
    result.best_iteration = record.best_iteration;
    result.tours_built = record.tours_built;
    result.seconds = std::chrono::duration<double>(Deadline::Clock::now() - start_).count();
    result.stopped_by = "request";
    return result;
  }

 private:
  void watch(const std::stop_token& stop) {
    swarm_.select();
    system_.swarm.executor().set_deadline({stop});
  }

  [[nodiscard]] std::vector<float> read_trails() const {
    swarm_.select();
    return system_.colony.read_trails();
  }

  // Those at an open route's dummy are no edges of the instance.
  void list_edges() {
    const RunPlan& plan = system_.run.plan();
    const core::PheromoneView& view = system_.colony.view();
    for (City city = 0; city < view.cities; ++city) {
      for (int slot = 0; slot < view.width; ++slot) {
        const City from = reduced_.exit(plan.problem.source_city(city));
        const City to =
            reduced_.entrance(plan.problem.source_city(plan.trail_lists().view().of(city)[slot]));
        if (std::max(from, to) == reduced_.data().cities) continue;
        edges_.push_back(reduced_.backwards() ? std::pair{to, from} : std::pair{from, to});
        slots_.push_back(view.row(city) + slot);
      }
    }
  }

  Deadline::Clock::time_point start_ = Deadline::Clock::now();
  ReducedInstance reduced_;
  Settings settings_;
  Result blank_;
  std::stop_token stop_;
  SteppedSwarm swarm_;
  AntSystem system_;
  bool awaits_update_ = false;
  std::vector<std::pair<int, int>> edges_;
  std::vector<std::size_t> slots_;  // of each edge, among the colony's trails
};

AntColony::AntColony(const Instance& instance, const Options& options) {
  try {
    state_ = std::make_unique<State>(instance, options);
  } catch (const Interrupted&) {
    throw Error("the colony was stopped before it was set up");
  }
}
AntColony::AntColony(AntColony&& other) noexcept = default;
AntColony& AntColony::operator=(AntColony&& other) noexcept = default;
AntColony::~AntColony() = default;

TourBatch AntColony::construct(const std::stop_token& stop) { return state_->construct(stop); }
void AntColony::update() { state_->update(); }
const std::vector<std::pair<int, int>>& AntColony::edges() const { return state_->edges(); }
std::vector<double> AntColony::pheromone() const { return state_->pheromone(); }
void AntColony::set_pheromone(std::span<const double> trails) { state_->set_pheromone(trails); }
int AntColony::ants() const { return state_->ants(); }
const std::string& AntColony::backend() const { return state_->backend(); }
Result AntColony::best() const { return state_->best(); }

}  // namespace swarmtsp
