#pragma once

#include <algorithm>
#include <limits>

#include "minmove/types.hpp"

namespace minmove::drawing {

/// A bounding box, empty at first. Its y points down.
struct Box {
  double left = std::numeric_limits<double>::infinity();
  double top = left;
  double right = -left;
  double bottom = -left;

  bool empty() const { return left > right; }
  double width() const { return right - left; }
  double height() const { return bottom - top; }
  double extent() const { return std::max(width(), height()); }
  Point centre() const { return {(left + right) / 2, (top + bottom) / 2}; }
  bool contains(Point p) const {
    return p.x >= left && p.x <= right && p.y >= top && p.y <= bottom;
  }

  void include(Point p) {
    *this = {std::min(left, p.x), std::min(top, p.y), std::max(right, p.x), std::max(bottom, p.y)};
  }
  Box padded(double margin) const {
    return {left - margin, top - margin, right + margin, bottom + margin};
  }
};

}  // namespace minmove::drawing
