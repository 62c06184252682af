// The colony that Python steps, and batches of tours. Arrays are filled here, and made in Python.
#include <mutex>

#include "background_task.hpp"
#include "bindings.hpp"
#include "support/deadline.hpp"
#include "swarmtsp/colony.hpp"
#include "warnings.hpp"

namespace swarmtsp::python {
namespace {

// Python has made the array one of this type, in C's order.
template <class Value>
std::span<Value> values_of(const py::buffer_info& info) {
  return {static_cast<Value*>(info.ptr), static_cast<std::size_t>(info.size)};
}

std::vector<int> narrowed(const py::buffer& cities) {
  const py::buffer_info info = cities.request();
  const std::span wide = values_of<const std::int64_t>(info);
  return {wide.begin(), wide.end()};
}

void fill(const py::buffer& tours, const py::buffer& lengths, const TourBatch& batch) {
  const py::buffer_info cities = tours.request(true);
  const py::buffer_info numbers = lengths.request(true);
  std::ranges::copy(batch.cities, values_of<std::int64_t>(cities).begin());
  std::ranges::copy(batch.lengths, values_of<double>(numbers).begin());
}

class SteppedColony {
 public:
  SteppedColony(const Instance& instance, Options options) {
    warnings.listen_to(options);
    BackgroundTask task;
    options.stop = task.stop();
    task.run([&] {
      colony_ = std::make_unique<AntColony>(instance, options);
      on_gpu_ = colony_->backend() == "cuda";
    });
  }

  // Without the GIL. Selecting a GPU on Python's thread would select it for PyTorch too.
  void with(const std::function<void(AntColony&)>& step) {
    const auto locked = [&] {
      const std::scoped_lock lock(mutex_);
      step(*colony_);
    };
    if (on_gpu_) return BackgroundTask().run(locked);
    const py::gil_scoped_release released;
    locked();
  }

  // Ctrl-C needs Python's thread to be free. A colony that has been quick is spared the cost of
  // another thread.
  TourBatch construct() {
    constexpr double seconds_unwatched = 0.02;
    const Deadline::Clock::time_point start = Deadline::Clock::now();
    TourBatch batch;
    if (is_quick_ && !on_gpu_) {
      with([&](AntColony& colony) { batch = colony.construct(); });
    } else {
      BackgroundTask task;
      task.run([&] {
        const std::scoped_lock lock(mutex_);
        batch = colony_->construct(task.stop());
      });
    }
    is_quick_ = seconds_since(start) < seconds_unwatched;
    return batch;
  }

  [[nodiscard]] const AntColony& constants() const { return *colony_; }

  Warnings warnings;

 private:
  std::unique_ptr<AntColony> colony_;
  bool on_gpu_ = false;
  bool is_quick_ = false;
  std::mutex mutex_;
};

void construct_into(SteppedColony& stepped, const py::buffer& tours, const py::buffer& lengths) {
  fill(tours, lengths, stepped.construct());
}

// The table is n x n. Only its entries for edges that have a trail are touched.
void exchange_pheromone(SteppedColony& stepped, const py::buffer& table, bool to_colony) {
  const py::buffer_info info = table.request(true);
  const std::span entries = values_of<double>(info);
  stepped.with([&](AntColony& colony) {
    const auto& edges = colony.edges();
    std::vector<double> trails = to_colony ? std::vector<double>(edges.size()) : colony.pheromone();
    for (std::size_t edge = 0; edge < edges.size(); ++edge) {
      double& entry = entries[edges[edge].first * info.shape[0] + edges[edge].second];
      to_colony ? trails[edge] = entry : entry = trails[edge];
    }
    if (to_colony) colony.set_pheromone(trails);
  });
}

}  // namespace

void bind_colonies(py::module_& module) {
  py::class_<SteppedColony>(module, "Colony")
      .def(py::init<const Instance&, Options>())
      .def("take_warnings", [](SteppedColony& stepped) { return stepped.warnings.take(); })
      .def("ants", [](const SteppedColony& stepped) { return stepped.constants().ants(); })
      .def("edges", [](const SteppedColony& stepped) { return stepped.constants().edges(); })
      .def("construct", construct_into)
      .def("update", [](SteppedColony& stepped) { stepped.with(&AntColony::update); })
      .def("exchange_pheromone", exchange_pheromone)
      .def("best", [](SteppedColony& stepped) {
        Result best;
        stepped.with([&](const AntColony& colony) { best = colony.best(); });
        return best;
      });
  module.def("set_heuristic", [](Options& options, const py::buffer& scores,
                                 const std::optional<py::buffer>& neighbours) {
    const py::buffer_info info = scores.request();
    const std::span values = values_of<const double>(info);
    options.heuristic = std::make_shared<const Heuristic>(Heuristic{
        {values.begin(), values.end()}, neighbours ? narrowed(*neighbours) : std::vector<int>()});
  });
  module.def("lengths", [](const Instance& instance, const py::buffer& tours) {
    const std::vector<int> cities = narrowed(tours);
    const py::gil_scoped_release released;
    return lengths(instance, cities);
  });
  module.def("improve", [](const Instance& instance, Options options, const py::buffer& tours,
                           const py::buffer& measured) {
    const std::vector<int> cities = narrowed(tours);
    TourBatch batch;
    BackgroundTask task;
    options.stop = task.stop();
    task.run_and_keep([&] { batch = improve(instance, cities, options); },
                      [&] { fill(tours, measured, batch); });
  });
}

}  // namespace swarmtsp::python
