#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/parallel.hpp"
#include "graph/adjacency.hpp"

namespace minmove::cut {

/// A directed graph whose states are copies of a barrier map's nodes.
struct Maze {
  std::vector<Vertex> node;
  std::vector<int> first{0};
  std::vector<int> head;
  int start = 0;
  int end = 0;

  int size() const { return static_cast<int>(node.size()); }
  std::span<const int> next(int state) const {
    return {head.data() + first[state], head.data() + first[state + 1]};
  }
  /// Closes a state whose arcs have been appended to `head`.
  void add_state(Vertex copy_of) {
    node.push_back(copy_of);
    first.push_back(static_cast<int>(head.size()));
  }
  std::size_t bytes() const { return sizeof(int) * (2 * node.size() + head.size()); }

  Maze reversed() const;
};

/// Shortest paths from a maze's start, with weights on the states. All arcs into a state cost the
/// same, so the first label that it gets is final and it enters the heap only once.
class MazeSearch {
 public:
  static constexpr Length kUnreached = kInfinite;

  /// Labels states lighter than `limit` until the end has its label.
  void run(const Maze& maze, std::span<const Length> weights, Length limit, const StopCheck& stop);
  /// Goes on with the same arguments, but never past the end, until all such states have theirs.
  void finish(const Maze& maze, std::span<const Length> weights, Length limit,
              const StopCheck& stop);

  /// The state's own weight is included.
  Length label(int state) const { return label_[state]; }
  int parent(int state) const { return parent_[state]; }

 private:
  struct Entry {
    Length label;
    int state;
  };

  void expand_next(const Maze& maze, std::span<const Length> weights, Length limit);

  std::vector<Length> label_;
  std::vector<int> parent_;
  std::vector<Entry> heap_;
};

}  // namespace minmove::cut
