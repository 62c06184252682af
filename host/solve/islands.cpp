#include "solve/islands.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <thread>

#include "comm/packing.hpp"
#include "solve/backend_choice.hpp"
#include "solve/island.hpp"
#include "solve/memory.hpp"
#include "solve/proving.hpp"
#include "solve/solve.hpp"

namespace swarmtsp {
namespace {

using Word = std::array<char, 16>;

Word word_of(std::string_view text) {
  Word word{};
  text.copy(word.data(), word.size() - 1);
  return word;
}

// Goes before the island's tour, which is empty if it found none.
struct Report {
  double length;
  std::uint64_t iterations;
  std::uint64_t best_iteration;
  std::uint64_t tours_built;
  std::uint64_t migrants;
  Word backend;
  Word stopped_by;
};

Report report_of(const Result& result) {
  return {result.length,   result.iterations,       result.best_iteration,     result.tours_built,
          result.migrants, word_of(result.backend), word_of(result.stopped_by)};
}

bool has_length(const Instance& instance, const Tour& tour, double length) {
  try {
    return std::abs(instance.length(tour) - length) <= 1e-9 * std::abs(length);
  } catch (const Error&) {
    return false;
  }
}

// Returns why that island stopped. Of equally short tours, the lowest rank's stays.
std::string add_report(Result& result, const Message& message, const Instance& instance) {
  auto [report, tour] = unpacked<Report, int>(message.text);
  result.tours_built += report.tours_built;
  result.migrants += report.migrants;
  std::string reason = report.stopped_by.data();
  if (tour.empty()) return reason;
  if (!has_length(instance, tour, report.length)) fail_as_another_instance(message.from);
  const bool shorter = result.tour.empty() || report.length < result.length;
  // An island that another one stopped calls that a request.
  if (reason != "request" && (shorter || result.stopped_by == "request"))
    result.stopped_by = reason;
  if (!shorter) return reason;
  result.tour = std::move(tour);
  result.length = report.length;
  result.iterations = report.iterations;
  result.best_iteration = report.best_iteration;
  result.backend = report.backend.data();
  return reason;
}

// After a signal or a time limit, a rank that does not answer soon may be dead.
std::function<bool()> patience_after(const Options& options, Communicator& comm,
                                     Deadline::Clock::time_point start) {
  return [&, start, until = options.time_limit.value_or(HUGE_VAL) * 1.05 + 2,
          stopped = false]() mutable {
    const double now = seconds_since(start);
    if (options.stop.stop_requested() && !std::exchange(stopped, true)) {
      comm.send_to_all({Message::Kind::stop});
      until = std::min(until, now + 0.5);
    }
    return now > until;
  };
}

// Far apart, so that runs whose seeds count up share no island.
Options options_of_island(Options options, const Island& island, int rank) {
  options.seed += rank * std::uint64_t{0x9E3779B97F4A7C15};
  options.stop = island.stop();
  if (rank == 0) return options;
  options.on_progress = {};
  options.on_better_tour = {};
  options.bound = options.trails = false;
  return options;
}

std::optional<Result> search_as_island(const Instance& instance, Options options,
                                       const Method& method, Communicator& comm) {
  const Deadline::Clock::time_point start = Deadline::Clock::now();
  const Address& address = comm.address();
  options.islands = 1;
  options.threads = threads_at(address, options.threads);
  const Settings settings = resolve_settings(method, options, instance.cities());
  const bool in_step = options.iterations || (settings.preset_iterations && !options.time_limit);
  Island island(comm, in_step, options.stop);

  Result result = blank_result(options, settings);
  std::exception_ptr no_tour;
  try {
    result = search_alone(instance, options_of_island(options, island, address.rank), method,
                          {.gpu = address.rank_on_machine, .island = &island});
  } catch (const NoTourError&) {
    no_tour = std::current_exception();
  }
  const bool told_to = island.stop().stop_requested() && !options.stop.stop_requested();
  const bool on_time = result.stopped_by == "time-limit";
  island.leave(options.stop.stop_requested() || !(in_step || told_to || on_time || no_tour));
  result.migrants = island.migrants_taken();
  if (address.rank != 0) {
    comm.send(0, {Message::Kind::report, packed(report_of(result), result.tour)});
    return std::nullopt;
  }

  const std::vector<Message> reports = island.gather_reports(patience_after(options, comm, start));
  bool cut_off = on_time || std::ssize(reports) + 1 < address.size;
  for (const Message& report : reports)
    cut_off |= add_report(result, report, instance) == "time-limit";
  // "iterations" promises a result that its seed repeats, and one island that was cut off breaks
  // that.
  if (result.stopped_by == "iterations" && options.stop.stop_requested())
    result.stopped_by = "request";
  if (result.stopped_by == "iterations" && cut_off) result.stopped_by = "time-limit";
  if (result.tour.empty()) std::rethrow_exception(no_tour);
  result.islands = address.size;
  result.seconds = seconds_since(start);
  return result;
}

}  // namespace

std::optional<Result> solve_as_island(const Instance& instance, const Options& options,
                                      const Method& method, Communicator& comm) {
  std::optional<Result> result =
      search_as_island(instance, options_before_proof(instance, options), method, comm);
  if (result) prove_if_asked(instance, options, *result);
  return result;
}

Result search_on_islands(const Instance& instance, const Options& options, const Method& method) {
  require_memory(InstanceData::of(instance), resolve_settings(method, options, instance.cities()),
                 options.islands);
  Options each = options;
  const int threads = threads_of(options);
  each.threads = std::max(threads / options.islands, 1);
  const std::vector<std::unique_ptr<Communicator>> comms =
      make_local_communicators(options.islands);

  // A thread's own stop is requested when it is joined, also if the first island throws.
  const auto live = [&](const std::stop_token& stop, Communicator& comm) {
    Options own = each;
    std::stop_source either;
    const std::stop_callback by_caller(each.stop, [&] { either.request_stop(); });
    const std::stop_callback by_thread(stop, [&] { either.request_stop(); });
    own.stop = either.get_token();
    try {
      search_as_island(instance, own, method, comm);
    } catch (const std::exception& error) {
      comm.send(0, {Message::Kind::failed,
                    fmt::format("island {}: {}", comm.address().rank, error.what())});
    }
  };
  std::vector<std::jthread> others;
  for (int rank = 1; rank < options.islands; ++rank)
    others.emplace_back(live, std::ref(*comms[rank]));
  return search_as_island(instance, each, method, *comms[0]).value();
}

}  // namespace swarmtsp
