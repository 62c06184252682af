// What one file or array says, before it is joined to another and becomes an instance.
#pragma once

#include <array>
#include <optional>
#include <span>

#include "instance/instance_data.hpp"
#include "swarmtsp/files.hpp"

namespace swarmtsp {

// With a cost for each entry of its matrix, or for each arc of its list; with points; or with
// neither, as a list of stops.
struct RawInstance : InstanceData {
  std::string file;
  std::optional<std::vector<Arc>> arcs;  // as they are given, so perhaps one way only
  bool directed = false;
  std::vector<std::pair<int, int>> fixed;
  // How likely it is that zeros mean "no road": most in a table, less in an array, and least in
  // TSPLIB. A router's reply and a graph have a mark of their own.
  enum class Marks : std::uint8_t { likely, possible, unlikely, none };
  Marks marks = Marks::likely;
  bool has_metric = false;  // it says that its costs are durations, or distances, as was asked for
  bool mirrored = false;    // its matrix was given as a triangle
  // How --columns would name x and y, if only their values show that they are those of a plane.
  std::optional<std::array<std::string, 2>> assumed_axes;
  std::vector<double> snap_km;  // how far a router moved each place to reach a road, if it says

  [[nodiscard]] bool has_costs() const { return kind == core::MetricKind::matrix; }
  InstanceData&& data() && { return std::move(*this); }
  void take_as_costs(std::size_t size) {
    kind = core::MetricKind::matrix;
    cities = static_cast<int>(size);
  }
  void take_as_points(bool places) {
    kind = places ? core::MetricKind::great_circle : core::MetricKind::nearest;
    rounded = false;
    cities = static_cast<int>(points.size());
  }
};

// Calls `see(from, to, cost)` for each cost between two different places. It may change the cost.
template <class See>
void for_each_cost(RawInstance& raw, See see) {
  if (raw.arcs) {
    for (Arc& arc : *raw.arcs) {
      if (arc.from != arc.to) see(arc.from, arc.to, arc.cost);
    }
    return;
  }
  double* cost = raw.matrix.data();
  for (int from = 0; from < raw.cities; ++from) {
    for (int to = 0; to < raw.cities; ++to, ++cost) {
      if (from != to) see(from, to, *cost);
    }
  }
}

// What a file is read for. Stops need no positions if the costs between them are known.
struct Purpose {
  bool costs_alone = false;
  const RawInstance* costs = nullptr;
};

struct Request {
  const ReadOptions& options;
  Purpose purpose;
};

// The cost that an entry stands for, if any. An entry is NaN where its cell has no number.
std::optional<double> usable_cost(double entry, const ReadOptions& options);

// Half of a symmetric matrix, whose entries are listed row by row.
struct Triangle {
  bool is_lower;
  bool has_diagonal;

  [[nodiscard]] std::size_t entries(std::size_t size) const {
    return size * (has_diagonal ? size + 1 : size - 1) / 2;
  }
  // For the summary.
  [[nodiscard]] std::string text() const;
  [[nodiscard]] std::vector<double> mirrored(std::span<const double> listed,
                                             std::size_t size) const;
};

// Throws an Error if a matrix of this many cities, and the search's copy of it, would not fit.
void require_room_for_matrix(const std::string& file, std::int64_t line, std::size_t cities);

// "1 line" or "2 lines".
std::string counted(std::size_t count, std::string_view thing);

// "`kind` (gzip, tabs): `details`"
std::string reading_text(std::string_view kind, const std::vector<std::string>& remarks,
                         const std::vector<std::string>& details);

}  // namespace swarmtsp
