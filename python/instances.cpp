#include "bindings.hpp"
#include "instance/optima.hpp"
#include "io/city_lookup.hpp"
#include "io/write/output_file.hpp"
#include "io/write/plot.hpp"
#include "io/write/writers.hpp"
#include "swarmtsp/swarmtsp.hpp"

namespace swarmtsp::python {
namespace {

// Python has made each table one of doubles, in C's order, and checked its shape.
template <class Pair, Instance (*From)(const std::vector<Pair>&, std::string)>
Instance from_pairs(const py::buffer& table, const std::string& name) {
  const py::buffer_info info = table.request();
  const py::gil_scoped_release released;
  const auto* values = static_cast<const double*>(info.ptr);
  std::vector<Pair> pairs;
  for (py::ssize_t first = 0; first < info.size; first += 2)
    pairs.push_back({values[first], values[first + 1]});
  return From(pairs, name);
}

// Instance::from_matrix would cost a second copy. So would NumPy's conversion of 64-bit integers.
Instance from_matrix(const py::buffer& table, const std::string& name) {
  const py::buffer_info info = table.request();
  const py::gil_scoped_release released;
  InstanceData data;
  data.name = name;
  data.cities = static_cast<int>(info.shape.at(0));
  data.kind = core::MetricKind::matrix;
  const auto take = [&](const auto* values) { data.matrix.assign(values, values + info.size); };
  if (info.format == py::format_descriptor<double>::format()) {
    take(static_cast<const double*>(info.ptr));
  } else {
    take(static_cast<const std::int64_t*>(info.ptr));
  }
  return InstanceData::finish(std::move(data));
}

Instance from_file(const std::string& file, bool exact, const std::string& format,
                   const std::string& columns, const std::string& decimal) {
  return read_instance(file,
                       {exact ? Distance::exact : Distance::tsplib, format, columns, decimal});
}

using Edges = std::vector<std::pair<int, int>>;

Instance with_route(const Instance& instance, bool open, std::optional<int> start,
                    std::optional<int> end, const Edges& fixed, const Edges& forbidden) {
  Route route{open, start, end, instance.route().fixed, forbidden};
  route.fixed.insert(route.fixed.end(), fixed.begin(), fixed.end());
  return instance.with_route(std::move(route));
}

}  // namespace

void bind_instances(py::module_& module) {
  const py::call_guard<py::gil_scoped_release> without_gil;
  py::class_<Instance>(module, "Instance")
      .def_static("from_points", from_pairs<Point, Instance::from_points>)
      .def_static("from_places", from_pairs<Place, Instance::from_places>)
      .def_static("from_matrix", from_matrix)
      .def_static("from_file", from_file, without_gil)
      .def("with_route", with_route)
      .def("name", &Instance::name)
      .def("cities", &Instance::cities)
      .def("optimum", &Instance::optimum)
      .def("city_named",
           [](const Instance& instance, const std::string& keyword, const std::string& name) {
             return city_called(instance, keyword, "name:" + name);
           })
      .def("read_tour", [](const Instance& instance,
                           const std::string& file) { return read_tour(file, instance); })
      .def("require_format",
           [](const Instance& instance, const std::string& file) { tour_format(file, instance); })
      .def(
          "write_tour",
          [](const Instance& instance, const std::string& file, const Tour& tour) {
            write_tour(file, instance, tour);
          },
          without_gil)
      .def("picture", tour_plot, without_gil);
  module.def("gap_percent", gap_percent);
  module.def("require_writable", [](const std::string& file) { require_writable(file); });
  module.def("write_text",
             [](const std::string& file, const std::string& text) { write_text(file, text); });
}

}  // namespace swarmtsp::python
