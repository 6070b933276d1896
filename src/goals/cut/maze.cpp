#include "goals/cut/maze.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace minmove::cut {
namespace {

constexpr unsigned kStatesPerPoll = 8192;

}  // namespace

Maze Maze::undirected(int nodes, std::span<const Edge> edges) {
  Maze maze{std::vector<Vertex>(nodes), std::vector<int>(nodes + 1),
            std::vector<int>(2 * edges.size())};
  std::iota(maze.node.begin(), maze.node.end(), 0);
  for (const Edge& edge : edges) {
    ++maze.first[edge.u];
    ++maze.first[edge.v];
  }
  std::partial_sum(maze.first.begin(), maze.first.end(), maze.first.begin());
  for (const Edge& edge : edges) {
    maze.head[--maze.first[edge.u]] = edge.v;
    maze.head[--maze.first[edge.v]] = edge.u;
  }
  return maze;
}

Maze Maze::reversed() const {
  Maze back{node, std::vector<int>(first.size()), std::vector<int>(head.size()), end, start};
  for (const int state : head) ++back.first[state];
  std::partial_sum(back.first.begin(), back.first.end(), back.first.begin());
  for (int state = 0; state < size(); ++state) {
    for (const int after : next(state)) back.head[--back.first[after]] = state;
  }
  return back;
}

// Round by round, as Bellman and Ford would. Returns false if stopped.
bool MazeSearch::empty_bucket(const Maze& maze, std::span<const Length> weights,
                              const StopCheck& stop) {
  Length* const labels = label_.data();
  while (buckets_[bucket_] >= 0) {
    for (int entry = std::exchange(buckets_[bucket_], -1); entry >= 0;) {
      const int here = entries_[entry].state;
      entry = entries_[entry].next;
      if (!std::exchange(stale_[here], 0) || here == maze.end) continue;
      if (++steps_ % kStatesPerPoll == 0 && stop && stop()) return false;
      const Length so_far = labels[here];
      for (const int state : maze.next(here)) {
        const Length label = so_far + weights[state];
        if (label >= labels[state]) continue;
        labels[state] = label;
        parent_[state] = here;
        stale_[state] = 1;
        const int added = static_cast<int>(entries_.size());
        entries_.push_back({state, std::exchange(buckets_[label >> shift_], added)});
      }
    }
  }
  ++bucket_;
  return true;
}

void MazeSearch::run(const Maze& maze, std::span<const Length> weights, Length limit,
                     const StopCheck& stop) {
  label_.assign(maze.size(), limit);
  parent_.resize(maze.size());
  stale_.assign(maze.size(), 0);
  for (shift_ = 0; limit >> shift_ > maze.size();) ++shift_;
  buckets_.assign((limit >> shift_) + 1, -1);
  label_[maze.start] = bucket_ = buckets_[0] = 0;
  stale_[maze.start] = 1;
  entries_.assign(1, {maze.start, -1});
  while (bucket_ <= label_[maze.end] >> shift_) {
    if (!empty_bucket(maze, weights, stop)) return;
  }
}

void MazeSearch::finish(const Maze& maze, std::span<const Length> weights, const StopCheck& stop) {
  while (bucket_ < std::ssize(buckets_)) {
    if (!empty_bucket(maze, weights, stop)) return;
  }
}

}  // namespace minmove::cut
