#include "eax/decomposition_pass.hpp"

#include <future>

#include "eax/patching.hpp"

namespace swarmtsp::eax {

DecompositionPass::DecompositionPass(Context& context, const Links& tour, Stage stage,
                                     std::uint32_t number, const std::vector<City>& among)
    : context_(context),
      stage_(stage),
      // The present tour is an individual of each population, so no subproblem gets worse.
      plan_(context.plan(number, stage.individuals, tour[0].one != no_node ? 1 : 0)),
      tour_(tour),
      parts_(partition(context.problem, tour, stage.cities,
                       {context.seed(), number, 0, core::Stream::shuffle}, context.executor.pool(),
                       among, context.deadline())),
      solutions_(parts_.members.size()),
      result_(tour) {
  if (!among.empty())
    own_candidates_.emplace(context.problem, context.candidates(), among, context.deadline(),
                            context.executor.pool());
}

DecompositionPass::Copy::Copy(const DecompositionPass& pass, Executor& executor)
    : memory(executor),
      view{pass.candidates().view(), pass.tour_.data(), pass.parts_.memberships.data(),
           pass.parts_.members.data()} {
  memory.add(view.whole);
  memory.add(view.tour, pass.tour_.size());
  memory.add(view.memberships, pass.parts_.memberships.size());
  memory.add(view.members, pass.parts_.members.size());
  memory.send();
}

void DecompositionPass::solve(Executor& executor, const core::PassView& pass,
                              core::IndexRange subproblems) {
  if (context_.deadline().reached()) return;
  const auto starts = std::span(parts_.starts).subspan(subproblems.first, subproblems.count + 1);
  Populations(executor, plan_, pass, starts, subproblems.first).solve(&solutions_[starts[0]]);
}

// A thread takes one subproblem to its end, so that it stays in the cache. Idle threads will help.
void DecompositionPass::solve_on_threads(int end) {
  const Copy in_place(*this, context_.executor);
  context_.executor.pool().for_each(end - solved_, [&](int index, int /*worker*/) {
    solve(context_.executor, in_place.view, {solved_ + index, 1});
  });
  solved_ = end;
}

// Half the memory is left to the pass and to others.
int DecompositionPass::subproblems_in_a_wave(const GpuRoom& room) const {
  const core::Tuning& tuning = context_.tuning();
  const double bytes = Populations::bytes_per_node(plan_.size()) * stage_.cities;
  return static_cast<int>(
      std::max(1.0, std::min(tuning.fillings_of_a_gpu * room.teams / plan_.size(),
                             std::min(room.free_bytes / 2, tuning.most_wave_bytes) / bytes)));
}

// One wave on each GPU that the subproblems can fill, in equal shares.
void DecompositionPass::solve_on_gpus() {
  const GpuRoom room = context_.executor.room();
  const int left = parts_.subproblems() - solved_;
  const std::vector<Executor*> gpus = context_.executor.with_peers(
      std::min(left, core::divide_up(left * plan_.size(), room.teams)));
  const auto count = static_cast<int>(gpus.size());
  const int rounds = core::divide_up(left, count * subproblems_in_a_wave(room));
  const core::IndexRange round{solved_, core::divide_up(left, rounds)};
  copies_.resize(std::max(copies_.size(), gpus.size()));
  const auto solve_share = [&](int gpu) {
    const core::IndexRange share = round.part(gpu, count);
    if (share.count == 0 || context_.deadline().reached()) return;
    gpus[gpu]->select();
    if (!copies_[gpu]) copies_[gpu] = std::make_unique<Copy>(*this, *gpus[gpu]);
    solve(*gpus[gpu], copies_[gpu]->view, share);
  };
  std::vector<std::future<void>> others;
  for (int gpu = 1; gpu < count; ++gpu)
    others.push_back(std::async(std::launch::async, solve_share, gpu));
  solve_share(0);
  for (std::future<void>& other : others) other.get();
  solved_ = round.end();
}

// Where an advance ends does not depend on the back end, so that one seed gives one tour.
Links DecompositionPass::advance() {
  const int all = parts_.subproblems();
  const int more = core::divide_up(static_cast<int>(context_.tuning().nodes_per_iteration),
                                   stage_.cities * stage_.individuals);
  int end = plan_.given > 0 ? std::min(taken_ + more, all) : all;
  while (solved_ < end)
    context_.executor.shares_host_memory() ? solve_on_threads(end) : solve_on_gpus();
  if (context_.deadline().reached()) {
    if (plan_.given == 0) return {};
    end = solved_;
  }
  for (; taken_ < end; ++taken_) {
    if (solutions_[parts_.starts[taken_]].one == no_node) continue;
    for (int member = parts_.starts[taken_]; member < parts_.starts[taken_ + 1]; ++member)
      result_[parts_.members[member]] = solutions_[member];
    context_.count_tours(stage_.individuals);
  }
  Links tour = result_;
  patch_subtours(candidates(), tour, context_.executor.pool());
  return tour;
}

}  // namespace swarmtsp::eax
