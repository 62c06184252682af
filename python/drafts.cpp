// What Python has read or been given, on its way to an instance.
#include "background_task.hpp"
#include "bindings.hpp"
#include "io/joining/assemble.hpp"
#include "io/layouts/read_tables.hpp"
#include "io/read/reading.hpp"

namespace swarmtsp::python {
namespace {

Draft given_draft(const std::string& name) {
  Draft draft;
  draft.name = draft.file = name;
  draft.source.reading = "an array";
  draft.marks = Draft::Marks::possible;
  return draft;
}

// Python has made each table one of doubles, in C's order, and checked its shape.
Draft from_points(const py::buffer& table, bool are_places) {
  const py::buffer_info info = table.request();
  const py::gil_scoped_release released;
  Draft draft = given_draft(are_places ? "places" : "points");
  const auto* values = static_cast<const double*>(info.ptr);
  for (py::ssize_t first = 0; first < info.size; first += info.shape[1]) {
    draft.points.push_back({values[first], values[first + 1]});
    if (info.shape[1] == 3) draft.heights.push_back(values[first + 2]);
  }
  draft.take_as_points(are_places);
  if (are_places) draft.check_places();
  return draft;
}

// NumPy's conversion of 64-bit integers would cost a second copy.
Draft from_matrix(const py::buffer& table) {
  const py::buffer_info info = table.request();
  const py::gil_scoped_release released;
  Draft draft = given_draft("matrix");
  draft.take_as_costs(info.shape.at(0));
  const auto take = [&](const auto* values) { draft.matrix.assign(values, values + info.size); };
  if (info.format == py::format_descriptor<double>::format()) {
    take(static_cast<const double*>(info.ptr));
  } else {
    take(static_cast<const std::int64_t*>(info.ptr));
  }
  return draft;
}

// Each row has an arc's two ends and its cost.
Draft from_arcs(int places, const py::buffer& table, bool directed, bool has_metric) {
  const py::buffer_info info = table.request();
  Draft draft = given_draft("network");
  draft.take_as_costs(places);
  draft.directed = directed;
  draft.has_metric = has_metric;
  draft.marks = Draft::Marks::none;
  std::vector<Arc>& arcs = draft.arcs.emplace();
  const auto* values = static_cast<const double*>(info.ptr);
  for (py::ssize_t first = 0; first < info.size; first += 3)
    arcs.push_back(
        {static_cast<int>(values[first]), static_cast<int>(values[first + 1]), values[first + 2]});
  return draft;
}

ReadOptions options_for(const ReadOptions& options, bool are_costs, const Draft* costs) {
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

Purpose purpose_of(const ReadOptions& options, bool are_costs, const Draft* costs) {
  return {are_costs || (options.revisit && costs == nullptr), costs};
}

Draft from_file(const std::string& file, const ReadOptions& options, bool are_costs,
                const Draft* costs) {
  return read_draft(file, options_for(options, are_costs, costs),
                    purpose_of(options, are_costs, costs));
}

// A data frame's cells as text, under its header. They are read as a file's would be.
Draft from_rows(const py::iterable& rows, const ReadOptions& options, bool are_costs,
                const Draft* costs) {
  TableBuilder builder("the data frame", "data frame", "row");
  std::int64_t place = -1;
  for (const py::handle row : rows) {
    for (const py::handle cell : row) builder.add(cell.cast<std::string_view>());
    builder.end_row(place++);
  }
  const py::gil_scoped_release released;
  std::vector<InputTable> tables;
  tables.push_back(builder.finish());
  const ReadOptions own = options_for(options, are_costs, costs);
  Draft draft = read_tables(std::move(tables), {own, purpose_of(options, are_costs, costs)});
  draft.name = draft.on_globe() ? "places" : draft.has_costs() ? "network" : "points";
  draft.file = "the data frame";
  return draft;
}

// It uses up both drafts. Shortest paths may take long, so Ctrl-C can end those.
Instance assembled(Draft& draft, Draft* costs, ReadOptions options, int threads,
                   std::optional<double> seconds_left) {
  draft.source.first_position = 0;
  if (costs != nullptr) costs->source.first_position = 0;
  options.threads = threads;
  options.time_limit = seconds_left;
  std::optional<Instance> instance;
  const auto work = [&] {
    instance =
        assemble(std::move(draft),
                 costs == nullptr ? std::nullopt : std::optional(std::move(*costs)), options);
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

void bind_drafts(py::module_& module) {
  const py::call_guard<py::gil_scoped_release> without_gil;
  py::class_<ReadOptions>(module, "Reading")
      .def(py::init([](bool exact, std::string format, std::string columns, std::string decimal,
                       std::string sheet, std::string labels, bool directed,
                       std::optional<double> missing, bool has_costs, std::string costs_sheet,
                       std::string metric, bool revisit) {
        ReadOptions options{exact ? Distance::exact : Distance::tsplib,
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
        check_read_options(options);
        return options;
      }))
      .def("table_option", table_option);
  py::class_<Draft>(module, "Draft")
      .def_static("from_points", from_points)
      .def_static("from_matrix", from_matrix)
      .def_static("from_arcs", from_arcs)
      .def_static("from_file", from_file, without_gil)
      .def_static("from_rows", from_rows)
      .def("name_cities",
           [](Draft& draft, const std::vector<std::string>& names) {
             for (const std::string& name : names) draft.source.names.push_back(name);
           })
      .def("assemble", assembled);
}

}  // namespace swarmtsp::python
