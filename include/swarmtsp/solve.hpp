#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "swarmtsp/instance.hpp"

namespace swarmtsp {

struct Progress {
  std::uint64_t iterations = 0;
  std::uint64_t tours_built = 0;
  double length = 0;  ///< of the best tour so far
  double seconds = 0;
  double mean_length = 0;  ///< of the agents' tours in this iteration
  /// Once a proof has begun. It rises to the length, while the counts stay those of the search.
  std::optional<double> lower_bound = {};
};

/// For `Options::agents`: as many as keep the processor busy. The result has the number, with which
/// the run can be repeated anywhere.
inline constexpr int automatic_agents = std::numeric_limits<int>::min();

/// How promising each edge is, in place of 1 / distance. Scores are finite and not negative.
struct Heuristic {
  /// Row by row: for each city, a score for each city, or for each of its `neighbours`.
  std::vector<double> scores;
  /// Unless empty, as many for each city. An edge that is not listed has the score 0.
  std::vector<int> neighbours = {};
};

/// What is left unset comes from the preset, and then from the method's defaults.
struct Options {
  std::string algorithm = "auto";
  std::string preset = {};
  std::map<std::string, double> parameters = {};
  std::optional<int> agents = {};
  std::string local_search = {};  ///< none, 2opt, oropt, 3opt or 5opt
  std::string backend = "auto";   ///< auto, reference, cpu or cuda
  std::uint64_t seed = 1;
  int threads = 0;  ///< 0: one for each core

  /// The first budget reached ends the run. With neither of the first two it stops by itself.
  std::optional<double> time_limit = {};  ///< seconds, set-up included
  std::optional<std::uint64_t> iterations = {};
  std::optional<double> target = {};

  /// Called on the caller's thread between iterations: after each on a CPU, less often on a GPU.
  std::function<void(const Progress&)> on_progress = {};
  /// A request to stop ends the search early; the best tour is still returned.
  std::stop_token stop = {};

  /// Also finds a lower bound, before the search and in about a third of any time limit at most.
  bool bound = false;

  /// A tour to start from, unless empty. The result is never longer.
  Tour initial_tour = {};
  /// Called on the caller's thread with ever shorter tours, so that a long run can save them.
  std::function<void(const Tour&)> on_better_tour = {};
  /// Has an ant method return its trails.
  bool trails = false;

  /// Searches side by side that exchange their best tours. They share the threads, or the GPUs.
  int islands = 1;

  /// Gets a sentence if the back end auto passes over a GPU that cannot be used. It is called once
  /// in a process for each cause, and on any thread.
  std::function<void(const std::string&)> on_warning = {};

  /// A budget like `iterations`: the run ends with the iteration that has built this many tours.
  std::optional<std::uint64_t> tours = {};
  /// Guides the ants of an ant method, and chooses their candidates or the default solver's.
  std::shared_ptr<const Heuristic> heuristic = {};

  /// After the search, goes on until the tour is proved shortest, or a shorter one is. Only the
  /// time limit or a stop ends that early: the other budgets are the search's. The result always
  /// has a lower bound. It is refused for over 10,000 cities.
  bool prove = false;
};

struct Trail {
  int from = 0;
  int to = 0;
  double strength = 0;  ///< from 0 for the faintest trail of the run to 1 for the strongest
};

struct Result {
  Tour tour;  ///< from the route's start; a closed one without a start, from city 0
  double length = 0;
  std::string algorithm;  ///< the method that ran, never auto
  std::string backend;    ///< the back end that ran, never auto
  std::string local_search;
  int agents = 0;
  std::map<std::string, double> parameters;
  std::uint64_t seed = 0;
  std::uint64_t iterations = 0;
  std::uint64_t best_iteration = 0;
  std::uint64_t tours_built = 0;
  double seconds = 0;
  /// iterations, tours, time-limit, target, stagnation, method, request or solved
  std::string stopped_by;
  std::optional<double> lower_bound;  ///< if asked for: no tour is shorter
  std::vector<Trail> trails;          ///< if asked for: the strongest few at each city
  int islands = 1;
  std::uint64_t migrants = 0;  ///< tours that an island took from another
  /// No tour is shorter. Unless distances are whole, that is to a billionth of the length.
  bool proved = false;
};

/// A run that ends by its iterations has one tour for one seed, on every back end and thread count.
/// Throws a NoTourError rather than return a tour that breaks the route.
Result solve(const Instance& instance, const Options& options = {});

/// A sentence for each of these options that `solve` accepts, but that can have no effect beside
/// the others. Throws an OptionError if `solve` would.
std::vector<std::string> option_warnings(const Options& options);
/// A sentence if `solve` would leave most of the GPU idle that these options ask for.
std::vector<std::string> run_warnings(const Instance& instance, const Options& options);

/// A seed repeats its tour within one version.
std::string version();

}  // namespace swarmtsp
