// Where cities and edges lie on paper. North, or y, is up.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/write/projection.hpp"

namespace swarmtsp {

class Drawing {
 public:
  explicit Drawing(const InstanceData& data);

  [[nodiscard]] Point at(City city) const { return points_[city]; }
  [[nodiscard]] const std::optional<Projection>& projection() const { return projection_; }
  // What a reader must know of it, if anything.
  [[nodiscard]] const std::string& remark() const { return remark_; }
  // Whether a distance on paper is the same everywhere, and is the instance's.
  [[nodiscard]] bool to_scale() const { return to_scale_; }

  // Adds the way to `to`, which on the globe may bend and leave the map.
  void extend(Stroke& stroke, City from, City to) const;

 private:
  const InstanceData& data_;
  std::optional<Projection> projection_;
  std::vector<Point> points_;
  std::string remark_;
  bool to_scale_ = false;
};

}  // namespace swarmtsp
