// A sheet of SVG that fits a drawing, and the marks that can be made on it.
#pragma once

#include <span>

#include "io/write/projection.hpp"

namespace swarmtsp {

struct Box {
  Point low{HUGE_VAL, HUGE_VAL};
  Point high{-HUGE_VAL, -HUGE_VAL};

  // A lifted pen changes nothing.
  void include(Point point);
  [[nodiscard]] bool holds(Point point) const;
  [[nodiscard]] double overlap(const Box& other) const;
};

class Canvas {
 public:
  // `margin` is in pixels, between the drawing and the frame.
  Canvas(const Box& drawn, double margin);

  [[nodiscard]] Point pixel(Point drawn) const;
  [[nodiscard]] double pixels_per_unit() const { return scale_; }
  // In pixels.
  [[nodiscard]] const Box& frame() const { return frame_; }

  // The stroke is in the drawing's units, and is cut off at the frame.
  void add_stroke(std::span<const Point> stroke, std::string_view colour, double width,
                  double opacity = 1);
  // The rest are in pixels. Text is escaped here.
  void add_dot(Point at, double radius, std::string_view colour, std::string_view tooltip = {});
  void add_arrow(Point at, Point from, std::string_view colour);
  void add_text(Point at, std::string_view text, std::string_view style);
  void add_rule(Point from, double length);

  [[nodiscard]] std::string svg(std::string_view title) const;

 private:
  Point middle_;
  double scale_ = 1;
  Box frame_;
  std::string strokes_;
  std::string marks_;
};

}  // namespace swarmtsp
