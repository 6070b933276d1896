#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "base/parallel.hpp"

namespace minmove {

/// Left vertices with their lists of right vertices, built one left vertex after another.
class BipartiteGraph {
 public:
  explicit BipartiteGraph(int right_count = 0) : right_count_(right_count) {}

  /// Starts the next left vertex.
  void add_left() { first_.push_back(heads_.size()); }
  /// Joins the newest left vertex to `right`.
  void add_edge(int right) {
    heads_.push_back(right);
    ++first_.back();
  }

  int left_count() const { return static_cast<int>(first_.size()) - 1; }
  int right_count() const { return right_count_; }
  std::size_t edge_count() const { return heads_.size(); }
  std::span<const int> neighbours(int left) const {
    return {heads_.data() + first_[left], heads_.data() + first_[left + 1]};
  }

 private:
  int right_count_;
  std::vector<std::size_t> first_{0};
  std::vector<int> heads_;
};

inline constexpr int kUnmatched = -1;

struct Matching {
  std::vector<int> right_of_left;  ///< kUnmatched where there is none.
  std::vector<int> left_of_right;
  int size = 0;

  bool covers_left() const { return static_cast<std::size_t>(size) == right_of_left.size(); }
};

/// A maximum matching, by Hopcroft and Karp (1973) in O(m sqrt n). `start` may suggest a right
/// vertex for each left one; suggestions that are no edge, or clash, are dropped, and the others'
/// vertices stay matched. If stopped, the matching is valid but need not be maximum.
Matching maximum_matching(const BipartiteGraph& graph, std::span<const int> start = {},
                          const StopCheck& stop = {});

/// Left vertices that outnumber `right`, the set of all their neighbours.
struct HallViolator {
  std::vector<int> left;
  std::vector<int> right;
};

// These two need a maximum matching.

/// What alternating paths reach from one unmatched left vertex: a minimal violator, short by one.
HallViolator hall_violator(const BipartiteGraph& graph, const Matching& matching, int unmatched);

/// What they reach from all of them: short by the number of unmatched left vertices. The left
/// vertices outside it and the right vertices inside it are a minimum vertex cover (König).
HallViolator worst_hall_violator(const BipartiteGraph& graph, const Matching& matching);

}  // namespace minmove
