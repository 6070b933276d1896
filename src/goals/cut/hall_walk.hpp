#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "goals/cut/hall_windows.hpp"
#include "goals/cut/maze.hpp"
#include "goals/cut/part.hpp"
#include "graph/shortest_paths.hpp"

namespace minmove::cut {

/// Refutes radii for `max` on floor plans by Hall's condition on consecutive cells of a barrier.
///
/// A breadth-first search through the barrier map labels each walk with the runs of its latest
/// cells that are shortest of pebbles, and ends a walk where a run has too few. Labels at one node
/// make way for looser ones. Every barrier that can be staffed has a walk that survives. With one
/// run the converse holds for barriers that never return to a pebble's reach, as in Kadane's
/// algorithm. Pebbles that are left far behind are forgotten (ng-routes: Baldacci, Mingozzi and
/// Roberti 2011).
class HallWalk {
 public:
  /// Each level of strength keeps more runs, more labels and farther pebbles, and takes several
  /// times as long.
  static constexpr int kStrongest = 3;

  /// Whether the part is small enough for a bit for each cell and pebble.
  static bool fits(const Part& part);
  HallWalk(const Part& part, Maze maze);

  struct Outcome {
    bool refuted = false;
    /// The open vertices of a surviving walk with few cells. Neither is set if it was stopped or
    /// ran out of memory.
    std::optional<std::vector<Vertex>> cut;
  };
  Outcome search(Length radius, int strength, const StopCheck& stop);
  /// Steps so far, each about as long as weighing a vertex.
  std::int64_t work() const { return work_ / kComparisonsPerStep; }

 private:
  static constexpr std::int64_t kComparisonsPerStep = 32;

  struct Label {
    int node = 0;
    int parent = -1;
    int next = -1;  ///< At the same node.
    bool beaten = false;
  };

  bool is_free(int node) const { return node >= cells_ || part_.ground[node] == Ground::held; }
  const HallWindows::Word* windows_of(int label) const { return &windows_[label * rules_.size()]; }
  bool mark_reach(Length radius, Length memory, const StopCheck& stop);
  void start(int strength);
  void step(int label, int node);
  void keep(Label label);
  std::vector<Vertex> cells_of(int label) const;

  const Part& part_;
  Maze maze_;
  int cells_;
  std::size_t words_;
  PathSearch paths_;
  std::vector<HallWindows::Word> in_reach_;  ///< For each cell, a bit for each pebble.
  std::vector<HallWindows::Word> nearby_;

  HallWindows rules_;
  int most_labels_ = 0;
  std::vector<std::uint8_t> closed_;  ///< No label can improve the node.
  std::vector<int> first_label_;
  std::vector<Label> labels_;
  std::vector<HallWindows::Word> windows_;
  std::vector<HallWindows::Word> fresh_;
  std::vector<int> this_round_;
  std::vector<int> next_round_;
  std::int64_t work_ = 0;
};

}  // namespace minmove::cut
