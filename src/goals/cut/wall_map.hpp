#pragma once

#include <optional>
#include <span>
#include <vector>

#include "goals/cut/barrier_map.hpp"
#include "goals/cut/staffing.hpp"

namespace minmove::cut {

/// The barriers that go by a sequence of long walls and touch no others.
struct Corridor {
  BarrierMap map;
  std::vector<Vertex> vertices;  ///< The part's number for each of the map's first nodes.
  int least_cells = 0;           ///< In its lightest barrier.
};

/// A barrier map seen from its long walls. A cell weighs the least extra that any pebble pays to
/// come there, so a barrier weighs no more than it costs. One for each thread.
class WallMap {
 public:
  static constexpr int kStart = 0;
  static constexpr int kEnd = 1;

  /// The distances must be tabulated. A wall is long if at least `least_touches` cells touch it.
  WallMap(const Staffing& staffing, BarrierMap map, int least_touches);

  int wall_count() const { return static_cast<int>(walls_.size()); }
  /// The weight of the lightest barrier to each long wall that touches no third; `limit` at most.
  std::vector<Cost> gaps_from(int wall, Cost limit, const StopCheck& stop);
  /// Holds every barrier whose weight from walls[i] to walls[i + 1] is below limits[i]. Nothing if
  /// there is none, or if stopped.
  std::optional<Corridor> corridor(std::span<const int> walls, std::span<const Cost> limits,
                                   const StopCheck& stop);

 private:
  void explore(MazeSearch& search, int from, int to, Cost limit, const StopCheck& stop);
  bool add_passage(Corridor& corridor, int from, int to, Cost limit, const StopCheck& stop);
  void renumber(Corridor& corridor);

  Vertex vertex_count_;
  BarrierMap map_;
  std::vector<int> walls_;
  std::vector<Length> weights_;  ///< Infinite for the long walls.
  MazeSearch forward_;
  MazeSearch backward_;
  std::vector<int> local_;  ///< -1 between calls.
};

}  // namespace minmove::cut
