#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace swarmtsp {

/// Each city once, by its 0-based position in the instance. The way home is implied.
using Tour = std::vector<int>;

struct Point {
  double x = 0;
  double y = 0;
};

struct InstanceData;

/// Cities and the distances between them. It never changes, so copies are cheap and threads may
/// share one.
class Instance {
 public:
  /// Distances are Euclidean and unrounded.
  static Instance from_points(const std::vector<Point>& points, std::string name = "points");

  /// `rows[a][b]` is the distance from a to b. The diagonal is ignored.
  static Instance from_matrix(const std::vector<std::vector<double>>& rows,
                              std::string name = "matrix");

  [[nodiscard]] const std::string& name() const;
  [[nodiscard]] int cities() const;
  [[nodiscard]] bool symmetric() const;
  [[nodiscard]] double distance(int from, int to) const;

  /// Throws an Error that names the fault if this is no tour of the instance.
  [[nodiscard]] double length(const Tour& tour) const;

  /// The proven optimum, if the distances are those of a catalogued instance.
  [[nodiscard]] std::optional<double> optimum() const;

 private:
  friend struct InstanceData;
  explicit Instance(std::shared_ptr<const InstanceData> data);

  std::shared_ptr<const InstanceData> data_;
};

enum class Layout { uniform, clustered };

/// Random cities on a grid of a million by a million, with TSPLIB's rounded distances.
Instance generate_instance(int cities, Layout layout = Layout::uniform, std::uint64_t seed = 1);

}  // namespace swarmtsp
