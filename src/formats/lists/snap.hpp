#pragma once

#include <optional>
#include <string>
#include <vector>

#include "graph/geometry.hpp"
#include "minmove/read.hpp"

namespace minmove::formats {

/// Puts pebbles on the vertices nearest to points. A point is far if its vertex has no edge as long
/// as the way to it.
class Snapper {
 public:
  explicit Snapper(const Graph& graph) : graph_(graph) {}

  /// Throws InputError without positions, and for longitude and latitude that are clearly swapped.
  void add(Point point, Pebbles& pebbles);
  /// Adds a note on the distances, and a warning if some are far.
  void report(Pebbles& pebbles) const;
  /// Empty unless some point is far.
  std::string warning() const;

 private:
  struct Snap {
    Vertex vertex;
    double distance;
    bool far;
  };
  Snap snap(Point point) const;
  std::string distance_text(double distance) const;

  const Graph& graph_;
  std::optional<SpatialIndex> index_;
  std::int64_t points_ = 0;
  std::int64_t far_points_ = 0;
  std::int64_t near_if_swapped_ = 0;
  double longest_ = 0;
  double farthest_ = 0;
  Point farthest_point_;
};

}  // namespace minmove::formats
