#include "algorithms/bipartite_matching.hpp"

#include <algorithm>
#include <utility>

namespace minmove {
namespace {

std::vector<int> unmatched_lefts(const Matching& matching) {
  std::vector<int> found;
  for (std::size_t left = 0; left < matching.right_of_left.size(); ++left) {
    if (matching.right_of_left[left] == kUnmatched) found.push_back(static_cast<int>(left));
  }
  return found;
}

void match_pair(Matching& matching, int left, int right) {
  matching.right_of_left[left] = right;
  matching.left_of_right[right] = left;
}

class HopcroftKarp {
 public:
  HopcroftKarp(const BipartiteGraph& graph, Matching& matching, const StopCheck& stop)
      : graph_(graph), matching_(matching), stop_(stop) {}

  void run() {
    while (true) {
      const std::vector<int> roots = unmatched_lefts(matching_);
      if (!assign_levels(roots)) return;
      next_edge_.assign(graph_.left_count(), 0);
      for (const int root : roots) augment_from(root);
    }
  }

 private:
  static constexpr int kUnreached = -1;

  bool stopped_after(std::size_t edges) {
    work_ += edges + 1;
    if (work_ >= 1 << 18 && !stopped_) {
      work_ = 0;
      stopped_ = stop_ && stop_();
    }
    return stopped_;
  }

  /// Returns whether an augmenting path exists.
  bool assign_levels(std::vector<int> queue) {
    level_.assign(graph_.left_count(), kUnreached);
    for (const int root : queue) level_[root] = 0;
    bool found = false;
    for (std::size_t next = 0; next < queue.size(); ++next) {
      const int left = queue[next];
      if (stopped_after(graph_.neighbours(left).size())) return false;
      for (const int right : graph_.neighbours(left)) {
        const int owner = matching_.left_of_right[right];
        if (owner == kUnmatched) {
          found = true;
        } else if (level_[owner] == kUnreached) {
          level_[owner] = level_[left] + 1;
          queue.push_back(owner);
        }
      }
    }
    return found;
  }

  void augment_from(int root) {
    path_.assign(1, root);
    while (!path_.empty() && !stopped_after(0)) {
      const int left = path_.back();
      const auto rights = graph_.neighbours(left);
      if (next_edge_[left] == rights.size()) {
        path_.pop_back();
        continue;
      }
      const int owner = matching_.left_of_right[rights[next_edge_[left]++]];
      if (owner == kUnmatched) {
        for (const int step : path_) {
          match_pair(matching_, step, graph_.neighbours(step)[next_edge_[step] - 1]);
        }
        ++matching_.size;
        return;
      }
      if (level_[owner] == level_[left] + 1) path_.push_back(owner);
    }
  }

  const BipartiteGraph& graph_;
  Matching& matching_;
  const StopCheck& stop_;
  std::vector<int> level_;
  std::vector<std::size_t> next_edge_;
  std::vector<int> path_;
  std::size_t work_ = 0;
  bool stopped_ = false;
};

HallViolator alternating_reach(const BipartiteGraph& graph, const Matching& matching,
                               std::vector<int> roots) {
  HallViolator reach{std::move(roots), {}};
  std::vector<bool> seen(graph.right_count());
  for (std::size_t next = 0; next < reach.left.size(); ++next) {
    for (const int right : graph.neighbours(reach.left[next])) {
      if (seen[right]) continue;
      seen[right] = true;
      reach.right.push_back(right);
      const int owner = matching.left_of_right[right];
      if (owner != kUnmatched) reach.left.push_back(owner);
    }
  }
  return reach;
}

}  // namespace

Matching maximum_matching(const BipartiteGraph& graph, std::span<const int> start,
                          const StopCheck& stop) {
  Matching matching{std::vector<int>(graph.left_count(), kUnmatched),
                    std::vector<int>(graph.right_count(), kUnmatched), 0};
  const auto take_first = [&](int left, auto wanted) {
    for (const int right : graph.neighbours(left)) {
      if (!wanted(right) || matching.left_of_right[right] != kUnmatched) continue;
      match_pair(matching, left, right);
      ++matching.size;
      return;
    }
  };
  const int suggested = std::min(graph.left_count(), static_cast<int>(start.size()));
  for (int left = 0; left < suggested; ++left) {
    take_first(left, [&](int right) { return right == start[left]; });
  }
  for (const int left : unmatched_lefts(matching)) take_first(left, [](int) { return true; });
  HopcroftKarp(graph, matching, stop).run();
  return matching;
}

HallViolator hall_violator(const BipartiteGraph& graph, const Matching& matching, int unmatched) {
  return alternating_reach(graph, matching, {unmatched});
}

HallViolator worst_hall_violator(const BipartiteGraph& graph, const Matching& matching) {
  return alternating_reach(graph, matching, unmatched_lefts(matching));
}

}  // namespace minmove
