#include "goals/cut/maze.hpp"

#include <algorithm>
#include <numeric>

namespace minmove::cut {
namespace {

constexpr unsigned kStatesPerPoll = 8192;

}  // namespace

Maze Maze::reversed() const {
  Maze back{node, std::vector<int>(first.size()), std::vector<int>(head.size()), end, start};
  for (const int state : head) ++back.first[state];
  std::partial_sum(back.first.begin(), back.first.end(), back.first.begin());
  for (int state = 0; state < size(); ++state) {
    for (const int after : next(state)) back.head[--back.first[after]] = state;
  }
  return back;
}

void MazeSearch::expand_next(const Maze& maze, std::span<const Length> weights, Length limit) {
  const auto later = [](const Entry& a, const Entry& b) { return a.label > b.label; };
  std::pop_heap(heap_.begin(), heap_.end(), later);
  const Entry here = heap_.back();
  heap_.pop_back();
  for (const int state : maze.next(here.state)) {
    if (label_[state] != kUnreached) continue;
    const Length label = here.label + weights[state];
    if (label >= limit) continue;
    label_[state] = label;
    parent_[state] = here.state;
    if (state == maze.end) continue;
    heap_.push_back({label, state});
    std::push_heap(heap_.begin(), heap_.end(), later);
  }
}

void MazeSearch::run(const Maze& maze, std::span<const Length> weights, Length limit,
                     const StopCheck& stop) {
  label_.assign(maze.size(), kUnreached);
  parent_.resize(maze.size());
  label_[maze.start] = 0;
  heap_.assign(1, {0, maze.start});
  for (unsigned steps = 1; !heap_.empty() && label_[maze.end] == kUnreached; ++steps) {
    if (steps % kStatesPerPoll == 0 && stop && stop()) return;
    expand_next(maze, weights, limit);
  }
}

void MazeSearch::finish(const Maze& maze, std::span<const Length> weights, Length limit,
                        const StopCheck& stop) {
  for (unsigned steps = 1; !heap_.empty(); ++steps) {
    if (steps % kStatesPerPoll == 0 && stop && stop()) return;
    expand_next(maze, weights, limit);
  }
}

}  // namespace minmove::cut
