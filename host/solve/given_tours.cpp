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

void take_if_shorter(const Instance& instance, std::span<const int> found, double found_length,
                     std::span<int> tour, double& length) {
  if (found_length >= length) return;
  length = found_length;
  const bool is_free = !instance.route().open && !instance.route().start;
  std::ranges::rotate_copy(found, is_free ? std::ranges::find(found, tour[0]) : found.begin(),
                           tour.begin());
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
  TourBatch batch{{tours.begin(), tours.end()}, lengths(instance, tours)};
  const std::size_t count = batch.lengths.size();
  const std::size_t size = instance.cities();
  const Options holding = holding_options(options, count);
  const ReducedInstance reduced(instance);
  const Settings settings = settings_for(reduced, holding, chosen_method(holding));
  const auto offer = [&](std::size_t index, std::span<const int> found) {
    take_if_shorter(instance, found, instance.length({found.begin(), found.end()}),
                    std::span(batch.cities).subspan(index * size, size), batch.lengths[index]);
  };
  if (count == 0 || settings.local_search == "none") return batch;
  if (reduced.count() <= 3) {
    const Tour shortest = solve(instance, {.backend = "cpu"}).tour;
    for (std::size_t index = 0; index < count; ++index) offer(index, shortest);
    return batch;
  }

  const SteppedSwarm stepped(reduced, holding, settings);
  Swarm& swarm = stepped.run().swarm();
  for (std::size_t first = 0; first < count && !options.stop.stop_requested();
       first += settings.agents) {
    const int some = static_cast<int>(std::min<std::size_t>(settings.agents, count - first));
    for (int row = 0; row < some; ++row) {
      const auto given = tours.subspan((first + row) * size, size);
      swarm.write_tour(
          row, swarm.plan().problem.own_tour(reduced.order_of({given.begin(), given.end()})));
    }
    stepped.run().improve({0, some});
    swarm.measure();
    const TourBatch found = stepped.read_tours(some);
    for (int row = 0; row < some; ++row) {
      if (found.lengths[row] != HUGE_VAL)
        offer(first + row, std::span(found.cities).subspan(row * size, size));
    }
  }
  return batch;
}

}  // namespace swarmtsp
