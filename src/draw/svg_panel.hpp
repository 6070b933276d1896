#pragma once

#include <string>
#include <unordered_map>

#include "draw/scene.hpp"

namespace minmove::drawing {

/// One view of a scene: the part `view` of the map fills `frame`, which is in pixels.
struct Panel {
  Box view;
  Box frame;

  double scale() const { return frame.width() / view.width(); }
  Point pixel(Point p) const {
    return {frame.left + (p.x - view.left) * scale(), frame.top + (p.y - view.top) * scale()};
  }
};

/// What pointing at an end reveals.
using Tooltips = std::unordered_map<Vertex, std::string>;

/// Refers to each layer's path by the id `prefix` + its name.
std::string panel_svg(const Scene& scene, const Panel& panel, const std::string& prefix,
                      const Tooltips& tooltips);

/// One mark without its text.
std::string mark_svg(const Marks& marks, Point centre, double radius,
                     std::string_view tooltip = {});

/// Text centred on a mark.
std::string mark_text_svg(const Marks& marks, Point centre, double radius, std::string_view text);

}  // namespace minmove::drawing
