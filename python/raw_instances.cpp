// What Python has read or been given, on its way to an instance.
#include "background_task.hpp"
#include "bindings.hpp"
#include "frame_table.hpp"
#include "io/joining/assemble.hpp"
#include "io/layouts/layouts.hpp"
#include "io/read/readers.hpp"
#include "io/read/reading.hpp"

namespace swarmtsp::python {
namespace {

RawInstance given_instance(const std::string& name) {
  RawInstance raw;
  raw.name = raw.file = name;
  raw.source.reading = "an array";
  raw.marks = RawInstance::Marks::possible;
  return raw;
}

// Python has made each table one of doubles, in C's order, and checked its shape.
RawInstance from_points(const py::buffer& table, bool are_places) {
  const py::buffer_info info = table.request();
  const py::gil_scoped_release released;
  RawInstance raw = given_instance(are_places ? "places" : "points");
  const auto* values = static_cast<const double*>(info.ptr);
  raw.points.reserve(info.shape[0]);
  for (py::ssize_t first = 0; first < info.size; first += info.shape[1]) {
    raw.points.push_back({values[first], values[first + 1]});
    if (info.shape[1] == 3) raw.heights.push_back(values[first + 2]);
  }
  raw.take_as_points(are_places);
  if (are_places) raw.check_places();
  return raw;
}

// NumPy's conversion of 64-bit integers would cost a second copy.
RawInstance from_matrix(const py::buffer& table) {
  const py::buffer_info info = table.request();
  const py::gil_scoped_release released;
  RawInstance raw = given_instance("matrix");
  raw.take_as_costs(info.shape.at(0));
  const auto take = [&](const auto* values) { raw.matrix.assign(values, values + info.size); };
  if (info.format == py::format_descriptor<double>::format()) {
    take(static_cast<const double*>(info.ptr));
  } else {
    take(static_cast<const std::int64_t*>(info.ptr));
  }
  return raw;
}

// Each row has an arc's two ends and its cost.
RawInstance from_arcs(int places, const py::buffer& table, bool directed, bool has_metric) {
  const py::buffer_info info = table.request();
  RawInstance raw = given_instance("network");
  raw.take_as_costs(places);
  raw.directed = directed;
  raw.has_metric = has_metric;
  raw.marks = RawInstance::Marks::none;
  std::vector<Arc>& arcs = raw.arcs.emplace();
  const auto* values = static_cast<const double*>(info.ptr);
  for (py::ssize_t first = 0; first < info.size; first += 3)
    arcs.push_back(
        {static_cast<int>(values[first]), static_cast<int>(values[first + 1]), values[first + 2]});
  return raw;
}

ReadOptions options_for(const ReadOptions& options, bool are_costs, const RawInstance* costs) {
  return are_costs          ? options_for_costs(options)
         : costs != nullptr ? options_for_stops(options)
                            : options;
}

// The first that is meant for the costs, or else the stops, and that an array cannot follow.
std::optional<std::string> table_option(const ReadOptions& all, bool are_costs) {
  const ReadOptions own = all.costs.empty() ? all
                          : are_costs       ? options_for_costs(all)
                                            : options_for_stops(all);
  if (!own.columns.empty()) return "columns";
  if (!own.sheet.empty()) return are_costs && !all.costs.empty() ? "costs_sheet" : "sheet";
  if (own.labels != "auto") return "labels";
  if (own.format != "auto" && own.format != (are_costs ? "matrix" : "table")) return "format";
  return std::nullopt;
}

Purpose purpose_of(const ReadOptions& options, bool are_costs, const RawInstance* costs) {
  return {are_costs || (options.revisit && costs == nullptr), costs};
}

RawInstance from_file(const std::string& file, const ReadOptions& options, bool are_costs,
                      const RawInstance* costs) {
  return read_file(file, options_for(options, are_costs, costs),
                   purpose_of(options, are_costs, costs));
}

// For a dictionary, such as a router's reply.
RawInstance from_json(std::string text, const ReadOptions& options, bool are_costs,
                      const RawInstance* costs) {
  TextStream stream("the dictionary", std::move(text), "");
  RawInstance raw = read_file(stream, options_for(options, are_costs, costs),
                              purpose_of(options, are_costs, costs));
  raw.name = raw.has_costs() ? "network" : raw.on_globe() ? "places" : "points";
  raw.source.files.clear();
  return raw;
}

// A data frame's columns are read as a file's would be.
RawInstance from_columns(std::vector<std::string> headings, std::size_t rows, py::function fetch,
                         const ReadOptions& options, bool are_costs, const RawInstance* costs) {
  const std::vector<std::shared_ptr<Table>> tables = {
      std::make_shared<FrameTable>(std::move(headings), rows, std::move(fetch))};
  const py::gil_scoped_release released;
  const ReadOptions own = options_for(options, are_costs, costs);
  RawInstance raw = read_tables(tables, {own, purpose_of(options, are_costs, costs)});
  raw.name = raw.on_globe() ? "places" : raw.has_costs() ? "network" : "points";
  raw.file = "the data frame";
  return raw;
}

// It uses up both arguments. Shortest paths may take long, so Ctrl-C can end those.
Instance assembled(RawInstance& raw, RawInstance* costs, ReadOptions options, int threads,
                   std::optional<double> seconds_left) {
  raw.source.first_position = 0;
  if (costs != nullptr) costs->source.first_position = 0;
  options.threads = threads;
  options.time_limit = seconds_left;
  std::optional<Instance> instance;
  const auto work = [&] {
    instance =
        assemble(std::move(raw), costs == nullptr ? std::nullopt : std::optional(std::move(*costs)),
                 options);
  };
  if (options.revisit) {
    BackgroundTask task;
    options.stop = task.stop();
    task.run(work);
  } else {
    const py::gil_scoped_release released;
    work();
  }
  return *std::move(instance);
}

}  // namespace

void bind_raw_instances(py::module_& module) {
  const py::call_guard<py::gil_scoped_release> without_gil;
  py::class_<ReadOptions>(module, "Reading")
      .def(py::init([](const std::string& distance, std::string format, std::string columns,
                       std::string decimal, std::string sheet, std::string labels, bool directed,
                       std::optional<double> missing, bool has_costs, std::string costs_sheet,
                       std::string metric, bool revisit, bool undirected, std::string encoding) {
        ReadOptions options{distance_named(distance),
                            std::move(format),
                            std::move(columns),
                            std::move(decimal),
                            std::move(sheet),
                            std::move(labels),
                            directed,
                            missing,
                            has_costs ? "given" : "",
                            std::move(costs_sheet),
                            std::move(metric),
                            revisit};
        options.undirected = undirected;
        options.encoding = std::move(encoding);
        check_read_options(options);
        return options;
      }))
      .def("table_option", table_option);
  py::class_<RawInstance>(module, "RawInstance")
      .def_static("from_points", from_points)
      .def_static("from_matrix", from_matrix)
      .def_static("from_arcs", from_arcs)
      .def_static("from_file", from_file, without_gil)
      .def_static("from_json", from_json, without_gil)
      .def_static("from_columns", from_columns)
      .def_readonly("cities", &RawInstance::cities)
      .def("has_names", [](const RawInstance& raw) { return !raw.source.names.empty(); })
      .def("name_cities",
           [](RawInstance& raw, const std::vector<std::string>& names) {
             for (const std::string& name : names) raw.source.names.push_back(name);
           })
      .def("assemble", assembled);
}

}  // namespace swarmtsp::python
