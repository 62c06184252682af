#include "papers/library.hpp"

#include <algorithm>
#include <numeric>

#include "swarmtsp/error.hpp"

namespace swarmtsp::papers {
namespace {

std::string where_to_get(const std::string& name) {
  if (name == "oliver30") return "Oliver, Smith and Holland, 1987; see docs/papers.md";
  if (name == "ctsp31") return "the 31 Chinese capitals of textbooks; see docs/papers.md";
  return "TSPLIB: http://comopt.ifi.uni-heidelberg.de/software/TSPLIB95/tsp/" + name + ".tsp.gz";
}

// With its optimum, from all tours.
PaperInstance ten_cities(int run) {
  constexpr int cities = 10;
  const Instance instance = generate_instance(cities, Layout::uniform, run + 1);
  std::array<std::array<double, cities>, cities> distances{};
  for (int from = 0; from < cities; ++from) {
    for (int to = 0; to < cities; ++to) distances[from][to] = instance.distance(from, to);
  }
  Tour tour(cities);
  std::iota(tour.begin(), tour.end(), 0);
  double optimum = instance.length(tour);
  while (std::next_permutation(tour.begin() + 1, tour.end())) {
    double length = distances[tour.back()][0];
    for (int place = 1; place < cities; ++place) length += distances[tour[place - 1]][tour[place]];
    optimum = std::min(optimum, length);
  }
  return {instance, {optimum, true}};
}

}  // namespace

Library::Library(std::optional<std::filesystem::path> folder) : folder_(std::move(folder)) {
  if (std::error_code ignored; folder_ && !std::filesystem::is_directory(*folder_, ignored)) {
    throw Error(folder_->string() + " is not a folder");
  }
}

const PaperInstance* Library::find(const Row& row, int run) {
  const bool random = row.instance == ten_random_cities;
  const auto [entry, added] =
      known_.try_emplace(row.instance + (random ? std::to_string(run) : ""));
  if (added) entry->second = random ? ten_cities(run) : read(row);
  return entry->second ? &*entry->second : nullptr;
}

std::optional<PaperInstance> Library::read(const Row& row) {
  const std::string name = row.instance + ".tsp";
  std::string reason = folder_ ? "there is no " + name : "--instances is not given";
  for (const char* subfolder : {"", "tsp"}) {
    if (!folder_) break;
    const std::filesystem::path file = *folder_ / subfolder / name;
    std::error_code ignored;
    if (exists(*folder_ / subfolder / (name + ".gz"), ignored)) reason = "unpack " + name + ".gz";
    if (!exists(file, ignored)) continue;
    try {
      // The catalogue knows an instance by its numbers, so this tells a changed copy.
      const std::optional<double> published = read_instance(file).optimum();
      if (!published) throw Error(name + " differs from the published file");
      const Instance instance = read_instance(file, {row.distance});
      return PaperInstance{
          instance, {instance.optimum().value_or(*published), instance.optimum().has_value()}};
    } catch (const Error& error) {
      reason = error.what();
    }
  }
  missing.push_back({row.instance, reason, where_to_get(row.instance)});
  return std::nullopt;
}

}  // namespace swarmtsp::papers
