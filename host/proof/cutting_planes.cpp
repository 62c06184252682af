#include "proof/cutting_planes.hpp"

#include <algorithm>

#include "proof/branching.hpp"
#include "proof/separation.hpp"

namespace swarmtsp::proof {
namespace {

Relaxation::State state_of(const Subproblem& subproblem) {
  if (!subproblem.question) return *subproblem.parent;
  return subproblem.parent->answered(*subproblem.question, subproblem.answer);
}

class CuttingPlanes {
 public:
  CuttingPlanes(const Shared& shared, const Subproblem& subproblem, Verdict& verdict,
                const std::function<void()>& on_bound)
      : graph_(shared.graph),
        depth_(subproblem.depth),
        cutoff_(shared.cutoff),
        verdict_(verdict),
        on_bound_(on_bound),
        poller_(shared.deadline),
        relaxation_(graph_, state_of(subproblem), shared.deadline),
        separation_(shared.pool, graph_.size(), poller_) {}

  void run() {
    const bool solved = converge();
    verdict_.cuts = separation_.own_pool().cuts();
    if (solved && !closed()) branch();
  }

 private:
  [[nodiscard]] bool closed() const { return verdict_.bound >= cutoff_; }
  [[nodiscard]] double gap() const {
    return static_cast<double>(cutoff_) - relaxation_.objective();
  }

  // False if the solver fails.
  bool converge() {
    for (int round = 0;; ++round) {
      if (!relaxation_.solve()) return false;
      separation_.own_pool().add(relaxation_.take_useful_cuts());
      const SupportGraph support = relaxation_.support();
      const bool is_tour = take_tour(support);
      // Only pricing can close a subproblem. The root starts with few edges, so it prices often.
      const bool seems_closed = gap() <= 0;
      const bool prices_first = seems_closed || (depth_ == 0 && round % 4 == 0);
      std::vector<Edge> edges;
      if (prices_first) edges = take_bound();
      if (closed()) return true;
      const bool has_cuts = !is_tour && (!seems_closed || edges.empty()) && add_cuts(support);
      if (!has_cuts && !prices_first) edges = take_bound();
      if (closed() || (!has_cuts && edges.empty())) return true;
      relaxation_.add_edges(edges);
    }
  }

  bool take_tour(const SupportGraph& support) {
    std::optional<std::vector<Node>> tour = support.tour();
    if (!tour) return false;
    if (const Exact cost = graph_.cost_of(*tour); cost < cutoff_) {
      cutoff_ = graph_.cutoff_for(static_cast<Cost>(cost));
      verdict_.tour = *std::move(tour);
    }
    return true;
  }

  // Returns the edges that the relaxation lacks.
  std::vector<Edge> take_bound() {
    verdict_.duals = relaxation_.duals();
    const Prices prices =
        price(graph_, relaxation_.columns(), verdict_.duals, relaxation_.noise(), poller_);
    verdict_.duals_bound = prices.bound;
    verdict_.bound =
        static_cast<Cost>(std::max<Exact>(verdict_.bound, std::min<Exact>(prices.bound, cutoff_)));
    if (on_bound_) on_bound_();
    return prices.wanted;
  }

  // Whether the last few rounds have moved the objective by too little of the gap.
  [[nodiscard]] bool tails_off() const {
    const std::size_t rounds = depth_ == 0 ? 6 : 2;
    if (objectives_.size() <= rounds) return false;
    const auto [least, most] = std::ranges::minmax(std::span(objectives_).last(rounds + 1));
    // A poor tour says nothing about what is left to gain.
    const double left = std::min(gap(), 0.03 * static_cast<double>(graph_.tour_cost()));
    return most - least < (depth_ == 0 ? 0.02 : 0.08) * left;
  }

  // Once the gains tail off, only subtour cuts are added and none is dropped, so the loop ends.
  bool add_cuts(const SupportGraph& support) {
    constexpr std::size_t most_rounds = 1000;
    objectives_.push_back(relaxation_.objective());
    tailed_off_ = tailed_off_ || tails_off();
    const std::vector<SharedCut> cuts = tailed_off_
                                            ? separation_.find_subtours(support)
                                            : separation_.find_cuts(support, relaxation_.cuts());
    if (cuts.empty() || objectives_.size() > most_rounds) return false;
    if (!tailed_off_) relaxation_.drop_slack_cuts(2);
    relaxation_.add_cuts(cuts);
    return true;
  }

  void branch() {
    const bool is_tour = relaxation_.support().tour().has_value();
    const double usual_edge = static_cast<double>(graph_.tour_cost()) / graph_.size();
    relaxation_.drop_dear_edges(std::min(gap(), usual_edge));
    relaxation_.drop_slack_cuts(1);
    const std::optional<Question> question = choose_branch(relaxation_, cutoff_);
    if (!question) {
      if (is_tour) verdict_.bound = cutoff_;  // all its edges are fixed, so there is no other
      return;
    }
    const auto state = std::make_shared<const Relaxation::State>(relaxation_.state());
    for (const bool answer : {false, true})
      verdict_.branches.push_back({state, question, answer, verdict_.bound, depth_ + 1});
  }

  const Graph& graph_;
  int depth_;
  Cost cutoff_;
  Verdict& verdict_;
  const std::function<void()>& on_bound_;
  DeadlinePoller poller_;
  Relaxation relaxation_;
  Separation separation_;
  std::vector<double> objectives_;  // before each round of cuts
  bool tailed_off_ = false;
};

}  // namespace

void cut_and_price(const Shared& shared, const Subproblem& subproblem, Verdict& verdict,
                   const std::function<void()>& on_bound) {
  verdict.bound = subproblem.bound;
  CuttingPlanes(shared, subproblem, verdict, on_bound).run();
}

}  // namespace swarmtsp::proof
