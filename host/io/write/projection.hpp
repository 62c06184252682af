// Places on paper, in km and with true areas. A region is seen from above its middle, so neither a
// pole nor the 180th meridian disturbs it. Places all over the world get a map of the world.
#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "instance/instance_data.hpp"

namespace swarmtsp {

// A line on paper. At `lifted_pen` it breaks off.
using Stroke = std::vector<Point>;
inline constexpr Point lifted_pen{NAN, NAN};

struct GridLine {
  Stroke stroke;
  std::string label;
  bool meridian;
};

class Projection {
 public:
  explicit Projection(const InstanceData& data);

  [[nodiscard]] bool shows_world() const { return shows_world_; }
  [[nodiscard]] Point project(Place place) const;
  // The points of the great circle between the two.
  void add_arc(Stroke& stroke, Place from, Place to) const;
  // Meridians and parallels, for a map that is about this many km across.
  [[nodiscard]] std::vector<GridLine> grid(double across) const;

 private:
  [[nodiscard]] double east_of_centre(Place place) const {
    return std::remainder(place.longitude - centre_.longitude, 360);
  }

  Place centre_;
  bool shows_world_ = false;
};

// 1, 2 or 5 times a power of ten, and no more than `most`.
double round_figure(double most);

}  // namespace swarmtsp
