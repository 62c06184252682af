#include "background_task.hpp"
#include "bindings.hpp"
#include "solve/proving.hpp"
#include "solve/solve.hpp"
#include "study/study.hpp"
#include "warnings.hpp"

namespace swarmtsp::python {
namespace {

// What is in `outcomes` reaches Python whatever is raised, so that nothing is lost.
void run_and_keep(BackgroundTask& task, py::list& kept,
                  const std::function<void(Outcomes&)>& work) {
  Outcomes outcomes;
  const auto keep = [&] {
    for (std::optional<Outcome>& outcome : outcomes)
      kept.append(outcome ? std::optional(std::move(outcome->result)) : std::nullopt);
  };
  task.run_and_keep([&] { work(outcomes); }, keep);
}

// Selecting a GPU on Python's thread would select it for PyTorch and the like too.
void away_from_python_if_cuda(const Options& options, const std::function<void()>& work) {
  options.backend == "cuda" ? BackgroundTask().run(work) : work();
}

std::vector<std::string> solve_one(const Instance& instance, Options options,
                                   const py::object& callback, py::list kept) {
  BackgroundTask task;
  options.stop = task.stop();
  Warnings warnings;
  warnings.listen_to(options);
  if (!callback.is_none()) {
    options.on_progress = [&](const Progress& now) {
      task.call_back([&] {
        const py::bool_ enough(callback(now.iterations, now.tours_built, now.length,
                                        now.mean_length, now.seconds, now.lower_bound));
        if (enough) task.request_stop();
      });
    };
  }
  run_and_keep(task, kept, [&](Outcomes& outcomes) {
    const Result result = solve(instance, options);
    outcomes.emplace_back(std::in_place)->result = result;
  });
  return warnings.take();
}

std::vector<std::string> solve_all(const std::vector<std::pair<Instance, std::string>>& given,
                                   const Options& options, const py::object& progress,
                                   py::list kept) {
  std::vector<Trial> trials;
  for (const auto& [instance, label] : given)
    trials.push_back({instance, with_lighter_search(options, instance.cities()), label, false});
  Warnings warnings;
  for (Trial& trial : trials) warnings.listen_to(trial.options);
  BackgroundTask task;
  std::function<void(const StudyProgress&)> tell;
  if (!progress.is_none()) {
    tell = [&](const StudyProgress& now) {
      task.call_back([&] { progress(now.finished, now.seconds_left); });
    };
  }
  run_and_keep(task, kept, [&](Outcomes& outcomes) {
    outcomes = run_study(trials, {.threads = options.threads,
                                  .stop = task.stop(),
                                  .on_progress = tell,
                                  .salvage = &outcomes});
  });
  return warnings.take();
}

// In the order of the dataclass. Keywords would double the time of a result in a batch.
py::tuple fields_of(const Result& it, const Instance& instance) {
  return py::make_tuple(it.tour, it.length, it.lower_bound, instance.name(), instance.cities(),
                        it.algorithm, it.backend, it.local_search, it.agents, it.parameters,
                        it.seed, it.islands, it.migrants, it.iterations, it.best_iteration,
                        it.tours_built, it.seconds, it.stopped_by);
}

}  // namespace

void bind_searches(py::module_& module) {
  py::class_<Options>(module, "Options")
      .def(py::init())
      .def_readwrite("algorithm", &Options::algorithm)
      .def_readwrite("preset", &Options::preset)
      .def_readwrite("parameters", &Options::parameters)
      .def_readwrite("agents", &Options::agents)
      .def_readwrite("local_search", &Options::local_search)
      .def_readwrite("backend", &Options::backend)
      .def_readwrite("seed", &Options::seed)
      .def_readwrite("threads", &Options::threads)
      .def_readwrite("time_limit", &Options::time_limit)
      .def_readwrite("iterations", &Options::iterations)
      .def_readwrite("tours", &Options::tours)
      .def_readwrite("target", &Options::target)
      .def_readwrite("bound", &Options::bound)
      .def_readwrite("prove", &Options::prove)
      .def_readwrite("initial_tour", &Options::initial_tour)
      .def_readwrite("islands", &Options::islands)
      .def("check",
           [](const Options& options) {
             away_from_python_if_cuda(options, [&] { check_options(options); });
           })
      .def("warnings", option_warnings);
  module.attr("AUTOMATIC_AGENTS") = automatic_agents;
  module.def("run_warnings", [](const Instance& instance, const Options& options) {
    std::vector<std::string> warnings;
    away_from_python_if_cuda(options, [&] { warnings = run_warnings(instance, options); });
    return warnings;
  });
  py::class_<Result>(module, "Result")
      .def("fields", fields_of)
      .def_readonly("proved", &Result::proved);
  module.def("solve", solve_one);
  module.def("solve_all", solve_all);
}

}  // namespace swarmtsp::python
