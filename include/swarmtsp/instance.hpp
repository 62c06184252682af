#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace swarmtsp {

/// Each city once, by its 0-based position in the instance. The way home is implied, unless the
/// route is open.
using Tour = std::vector<int>;

struct Point {
  double x = 0;
  double y = 0;
};

/// In degrees.
struct Place {
  double latitude = 0;
  double longitude = 0;
};

/// What a tour must do. On one-way distances, an edge leads from its first city to its second.
struct Route {
  bool open = false;  ///< it does not come home
  std::optional<int> start = {};
  std::optional<int> end = {};  ///< implies `open`, unless it is the start
  std::vector<std::pair<int, int>> fixed = {};
  std::vector<std::pair<int, int>> forbidden = {};
};

/// A place that a route passes in a network.
struct Waypoint {
  std::optional<int> city;  ///< none for a junction that is no stop
  std::string name;         ///< empty if positions are all that the places have
};

struct InstanceData;

/// Cities, the distances between them, and a route. It never changes, so copies are cheap and
/// threads may share one.
class Instance {
 public:
  /// Distances are Euclidean and unrounded.
  static Instance from_points(const std::vector<Point>& points, std::string name = "points");

  /// Distances are great circles, in km.
  static Instance from_places(const std::vector<Place>& places, std::string name = "places");

  /// `rows[a][b]` is the distance from a to b; infinity forbids the edge. The diagonal is ignored.
  static Instance from_matrix(const std::vector<std::vector<double>>& rows,
                              std::string name = "matrix");

  [[nodiscard]] const std::string& name() const;
  [[nodiscard]] int cities() const;
  [[nodiscard]] bool symmetric() const;
  [[nodiscard]] double distance(int from, int to) const;

  /// As its file gave it; empty if it has none.
  [[nodiscard]] std::string city_name(int city) const;

  /// A closed tour unless set, with the fixed edges of its file.
  [[nodiscard]] const Route& route() const;
  /// The same cities with this route instead.
  [[nodiscard]] Instance with_route(Route route) const;

  /// Throws an Error that names the fault if this is no tour of the instance and its route.
  [[nodiscard]] double length(const Tour& tour) const;

  /// Every place that the tour passes, the way home included, if the instance was read with
  /// `revisit`. Otherwise it is empty. Throws as `length` does.
  [[nodiscard]] std::vector<Waypoint> walk(const Tour& tour) const;

  /// What may have been misunderstood when it was read, each with its remedy.
  [[nodiscard]] const std::vector<std::string>& warnings() const;

  /// The proven optimum, if the distances and the route are those of a catalogued instance.
  [[nodiscard]] std::optional<double> optimum() const;

 private:
  friend struct InstanceData;
  explicit Instance(std::shared_ptr<const InstanceData> data);

  std::shared_ptr<const InstanceData> data_;
  std::shared_ptr<const Route> route_;
};

enum class Layout { uniform, clustered };

/// Random cities on a grid of a million by a million, with TSPLIB's rounded distances.
Instance generate_instance(int cities, Layout layout = Layout::uniform, std::uint64_t seed = 1);

}  // namespace swarmtsp
