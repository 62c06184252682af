#include "bindings.hpp"
#include "instance/optima.hpp"
#include "io/city_lookup.hpp"
#include "io/write/output_file.hpp"
#include "io/write/overwriting.hpp"
#include "io/write/plot.hpp"
#include "io/write/writers.hpp"
#include "swarmtsp/swarmtsp.hpp"

namespace swarmtsp::python {
namespace {

using Edges = std::vector<std::pair<int, int>>;

Instance with_route(const Instance& instance, bool open, std::optional<int> start,
                    std::optional<int> end, const Edges& fixed, const Edges& forbidden) {
  Route route{open, start, end, instance.route().fixed, forbidden};
  route.fixed.insert(route.fixed.end(), fixed.begin(), fixed.end());
  return instance.with_route(std::move(route));
}

std::optional<std::vector<std::string>> names_of(const Instance& instance, const Tour& tour) {
  if (InstanceData::of(instance).source.names.empty()) return std::nullopt;
  std::vector<std::string> names;
  for (const int city : tour) names.push_back(instance.city_name(city));
  return names;
}

std::vector<std::variant<std::string, int>> walk_of(const Instance& instance, const Tour& tour) {
  std::vector<std::variant<std::string, int>> steps;
  for (const auto& [city, name] : instance.walk(tour)) {
    if (name.empty()) {
      steps.emplace_back(city.value_or(-1));
    } else {
      steps.emplace_back(name);
    }
  }
  return steps;
}

}  // namespace

void bind_instances(py::module_& module) {
  const py::call_guard<py::gil_scoped_release> without_gil;
  py::enum_<OutputKind>(module, "OutputKind")
      .value("tour", OutputKind::tour)
      .value("picture", OutputKind::picture)
      .value("report", OutputKind::report);
  py::enum_<Overwrite>(module, "Overwrite")
      .value("own_result", Overwrite::own_result)
      .value("anything", Overwrite::anything);
  py::class_<Instance>(module, "Instance")
      .def("with_route", with_route)
      .def("name", &Instance::name)
      .def("cities", &Instance::cities)
      .def("optimum", &Instance::optimum)
      .def("warnings", &Instance::warnings)
      .def("names", names_of)
      .def("walk", walk_of, without_gil)
      .def("city_named",
           [](const Instance& instance, const std::string& keyword, const std::string& name) {
             return city_called(instance, keyword, "name:" + name);
           })
      .def("read_tour", [](const Instance& instance,
                           const std::string& file) { return read_tour(file, instance); })
      .def("require_format",
           [](const Instance& instance, const std::string& file) { tour_format(file, instance); })
      .def("files",
           [](const Instance& instance) {
             const std::vector<std::string>& files = InstanceData::of(instance).source.files;
             return std::vector<py::bytes>(files.begin(), files.end());
           })
      .def("saved_length", [](const Instance& instance,
                              const std::string& file) { return saved_length(file, instance); })
      .def("require_plain_picture", require_plain_plot)
      .def("plain_picture", plain_plot, without_gil)
      .def(
          "write_tour",
          [](const Instance& instance, const std::string& file, const Tour& tour) {
            write_tour(file, instance, tour, Overwrite::anything);
          },
          without_gil)
      .def("picture", tour_plot, without_gil);
  module.def("gap_percent", gap_percent);
  module.def("check_output", [](const std::string& file, OutputKind kind, Overwrite overwrite,
                                const std::vector<std::string>& inputs) {
    check_output(file, kind, overwrite, inputs);
  });
  module.def("write_text",
             [](const std::string& file, const std::string& text) { write_text(file, text); });
}

}  // namespace swarmtsp::python
