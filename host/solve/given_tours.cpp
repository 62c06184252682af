// Measures and improves tours that a caller brings.
#include <fmt/format.h>

#include <algorithm>

#include "solve/solve.hpp"
#include "solve/stepped_swarm.hpp"
#include "swarmtsp/colony.hpp"

namespace swarmtsp {
namespace {

// The options of a swarm that only holds tours.
Options holding_options(Options options, std::size_t tours) {
  constexpr std::size_t most_at_once = 4096;
  options.algorithm = "random";
  options.agents = static_cast<int>(std::clamp<std::size_t>(tours, 1, most_at_once));
  options.iterations = 1;
  if (options.local_search.empty()) options.local_search = "2opt";
  return options;
}

void take_if_shorter(const Instance& instance, std::span<const int> found, TourBatch& batch,
                     std::size_t index) {
  const double length = instance.length({found.begin(), found.end()});
  if (length >= batch.lengths[index]) return;
  batch.lengths[index] = length;
  const std::span tour = std::span(batch.cities).subspan(index * found.size(), found.size());
  const bool is_free = !instance.route().open && !instance.route().start;
  std::ranges::rotate_copy(found, is_free ? std::ranges::find(found, tour[0]) : found.begin(),
                           tour.begin());
}

void improve_on(const SteppedSwarm& stepped, const ReducedInstance& reduced, TourBatch& batch) {
  Swarm& swarm = stepped.run().swarm();
  const std::size_t count = batch.lengths.size();
  const std::size_t size = reduced.instance().cities();
  const std::size_t rows = swarm.agents().count;
  for (std::size_t first = 0; first < count && !swarm.deadline().reached(); first += rows) {
    const int some = static_cast<int>(std::min(rows, count - first));
    for (int row = 0; row < some; ++row) {
      const auto given = std::span(batch.cities).subspan((first + row) * size, size);
      swarm.write_tour(
          row, swarm.plan().problem.own_tour(reduced.order_of({given.begin(), given.end()})));
    }
    stepped.run().improve({0, some});
    swarm.measure();
    const TourBatch found = stepped.read_tours(some);
    for (int row = 0; row < some; ++row) {
      if (found.lengths[row] == HUGE_VAL) continue;
      take_if_shorter(reduced.instance(), std::span(found.cities).subspan(row * size, size), batch,
                      first + row);
    }
  }
}

}  // namespace

std::vector<double> lengths(const Instance& instance, std::span<const int> tours) {
  if (tours.size() % instance.cities() != 0)
    throw OptionError(
        fmt::format("{} cities are not whole tours of {}", tours.size(), instance.cities()));
  std::vector<double> all;
  for (auto tour = tours.begin(); tour != tours.end(); tour += instance.cities()) {
    try {
      all.push_back(instance.length({tour, tour + instance.cities()}));
    } catch (const Error& error) {
      throw OptionError(fmt::format("tour {}: {}", all.size(), error.what()));
    }
  }
  return all;
}

TourBatch improve(const Instance& instance, std::span<const int> tours, const Options& options) {
  const Deadline::Clock::time_point start = Deadline::Clock::now();
  if (options.bound || options.prove)
    throw OptionError("improve finds no bound and no proof: those are for solve");
  TourBatch batch{{tours.begin(), tours.end()}, lengths(instance, tours)};
  const Options holding = holding_options(options, batch.lengths.size());
  const ReducedInstance reduced(instance);
  const Settings settings = settings_for(reduced, holding, chosen_method(holding));
  if (batch.lengths.empty() || settings.local_search == "none") return batch;
  if (reduced.count() <= 3) {
    const Tour shortest = solve(instance, {.backend = "cpu"}).tour;
    for (std::size_t index = 0; index < batch.lengths.size(); ++index)
      take_if_shorter(instance, shortest, batch, index);
    return batch;
  }
  try {
    const Deadline deadline = Deadline::after(start, options.time_limit, options.stop);
    improve_on(SteppedSwarm(reduced, holding, settings, deadline), reduced, batch);
  } catch (const Interrupted&) {  // NOLINT(bugprone-empty-catch): the tours stay as they are
  }
  return batch;
}

}  // namespace swarmtsp
