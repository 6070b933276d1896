#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "graph/adjacency.hpp"

namespace minmove::cut {

/// Lower bounds on the cost of legs, which are sequences of walls taken in either direction, and
/// the route that is cheapest by them. A route costs at least what its legs do together, for any
/// way of dividing it into legs; it is charged for the dearest way.
///
/// The search is Dijkstra's. A label also lists the longer legs that its route has begun.
class LegAtlas {
 public:
  /// Legs of two walls that are not added do not exist.
  explicit LegAtlas(int wall_count);

  /// Returns the leg's number, which counts from 0. A new leg has the bound 0.
  int leg(std::span<const int> walls);
  std::span<const int> walls(int leg) const { return walls_[leg]; }
  Length bound(int leg) const { return bounds_[leg]; }
  void raise_bound(int leg, Length bound) { bounds_[leg] = std::max(bounds_[leg], bound); }

  struct Route {
    Length cost = 0;
    std::vector<int> walls;
    /// The dearest division; of equal ones, that with the longest last leg.
    std::vector<int> legs;
  };
  /// Nothing if each route costs `limit` or more. A route may return to a wall.
  std::optional<Route> cheapest_route(int from, int to, Length limit) const;

 private:
  /// A sequence of walls with which some leg begins. The first ones are the single walls.
  struct Prefix {
    int leg = -1;
    std::vector<std::pair<int, int>> longer;  ///< Sorted by the next wall.
  };
  class Search;

  int longer(int prefix, int wall) const;
  int prefix_of(std::span<const int> walls);

  int wall_count_;
  std::vector<Prefix> prefixes_;
  std::vector<std::vector<int>> walls_;
  std::vector<Length> bounds_;
};

}  // namespace minmove::cut
