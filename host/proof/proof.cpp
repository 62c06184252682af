#include "proof/proof.hpp"

#include <algorithm>

#include "proof/cutting_planes.hpp"
#include "support/thread_pool.hpp"

namespace swarmtsp::proof {
namespace {

// Beyond this, the deepest subproblems go first, which keeps their number from growing.
constexpr std::size_t most_open_bytes = 256 << 20;

// The tree of subproblems is worked off in rounds. Within a round nothing that they share changes,
// and its size does not depend on the threads, so neither does the result.
class BranchAndCut {
 public:
  BranchAndCut(const ReducedInstance& reduced, Standing& standing, const Plan& plan)
      : instance_(reduced.instance()),
        standing_(standing),
        plan_(plan),
        poller_(plan.deadline),
        graph_(reduced, standing.best.tour, poller_),
        pool_(graph_.size()),
        cutoff_(graph_.cutoff_for(graph_.tour_cost())) {}

  // False if it has found a tour for which the graph's costs are too coarse.
  bool run() {
    report(0);
    if (cutoff_ > 0 && !standing_.proved) solve_root();
    std::optional<ThreadPool> threads;
    while (!open_.empty() && suits_) {
      if (!threads) threads.emplace(plan_.threads);
      solve_round(*threads);
    }
    return suits_;
  }

 private:
  [[nodiscard]] Shared shared() const { return {graph_, pool_, cutoff_, plan_.deadline}; }

  void solve_root() {
    const Subproblem root{std::make_shared<Relaxation::State>(Relaxation::State::first(graph_))};
    Verdict verdict;
    cut_and_price(shared(), root, verdict, [&] {
      take_tour(verdict.tour);
      report(verdict.bound);
    });
    take(verdict);
    report(least_bound());
    if (!open_.empty())
      eliminate_edges(graph_, verdict.duals, cutoff_ - verdict.duals_bound, poller_);
  }

  void solve_round(ThreadPool& threads) {
    const std::vector<Subproblem> round = next_round();
    std::vector<Verdict> verdicts(round.size());
    threads.for_each(static_cast<int>(round.size()), [&](int index, int /*worker*/) {
      Verdict& verdict = verdicts[index];
      verdict.bound = round[index].bound;
      try {
        if (!plan_.deadline.reached()) cut_and_price(shared(), round[index], verdict);
      } catch (const Interrupted&) {  // NOLINT(bugprone-empty-catch): its bound so far counts
      }
    });
    for (Verdict& verdict : verdicts) take(verdict);
    std::erase_if(open_, [&](const Subproblem& open) { return open.bound >= cutoff_; });
    report(least_bound());
    if (plan_.deadline.reached()) throw Interrupted{};
  }

  // The half with the lowest bounds, which are the likeliest to hold a shorter tour.
  std::vector<Subproblem> next_round() {
    std::size_t bytes = 0;
    for (const Subproblem& open : open_) bytes += open.parent->bytes();
    const bool is_full = bytes > most_open_bytes;
    std::stable_sort(
        open_.begin(), open_.end(), [&](const Subproblem& one, const Subproblem& other) {
          return is_full ? one.depth < other.depth
                         : std::pair(one.bound, other.depth) > std::pair(other.bound, one.depth);
        });
    const std::ptrdiff_t count = std::ssize(open_);
    const std::ptrdiff_t size = std::min(count, std::clamp<std::ptrdiff_t>(count / 2, 2, 64));
    std::vector<Subproblem> round(open_.rbegin(), open_.rbegin() + size);
    open_.erase(open_.end() - size, open_.end());
    return round;
  }

  void take(Verdict& verdict) {
    take_tour(verdict.tour);
    pool_.add(verdict.cuts);
    if (verdict.branches.empty()) least_ended_ = std::min(least_ended_, verdict.bound);
    open_.insert(open_.end(), verdict.branches.begin(), verdict.branches.end());
  }

  void take_tour(const std::vector<Node>& cycle) {
    if (cycle.empty()) return;
    const Cost cutoff = graph_.cutoff_for(static_cast<Cost>(graph_.cost_of(cycle)));
    if (cutoff >= cutoff_) return;
    cutoff_ = cutoff;
    Tour tour = graph_.tour_of(cycle);
    const double length = instance_.length(tour);
    // Exact costs tell two tours apart even where their lengths round to one double.
    if (!graph_.exact() && length >= standing_.best.length) return;
    suits_ = graph_.suits(tour);
    standing_.best = {std::move(tour), length};
  }

  [[nodiscard]] Cost least_bound() const {
    Cost least = least_ended_;
    for (const Subproblem& open : open_) least = std::min(least, open.bound);
    return least;
  }

  // Tours from the cutoff on were never looked at, so the bound is no higher than that.
  void report(Cost bound) {
    const double length = standing_.best.length;
    const double least = graph_.least_length_of(std::min(bound, cutoff_));
    standing_.lower_bound = std::min(std::max(standing_.lower_bound, least), length);
    if (graph_.exact() && bound >= cutoff_) {
      standing_.lower_bound = length;
      standing_.proved = true;
    } else if (graph_.must_be_exact()) {
      standing_.proved = is_proved_by(standing_.lower_bound, instance_, standing_.best);
    } else {
      const double allowed = tolerance * magnitude_of(instance_, standing_.best.tour);
      standing_.proved = suits_ && length - standing_.lower_bound <= allowed;
    }
    if (plan_.on_progress) plan_.on_progress(standing_);
  }

  const Instance& instance_;
  Standing& standing_;
  const Plan& plan_;
  DeadlinePoller poller_;
  Graph graph_;
  CutPool pool_;
  Cost cutoff_;
  std::vector<Subproblem> open_;
  Cost least_ended_ = INT64_MAX;  // the bound of the subproblems that were not branched on
  bool suits_ = true;
};

}  // namespace

bool is_proved_by(double lower_bound, const Instance& instance, const MeasuredTour& best) {
  return lower_bound >= best.length && magnitude_of(instance, best.tour) < 0x1p53;
}

void prove(const ReducedInstance& reduced, const Plan& plan, Standing& standing) {
  try {
    while (!standing.proved && !BranchAndCut(reduced, standing, plan).run()) {
    }
  } catch (const Interrupted&) {  // NOLINT(bugprone-empty-catch): the standing is up to date
  }
}

}  // namespace swarmtsp::proof
