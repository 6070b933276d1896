#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

namespace minmove {

/// Union-find over the items 0 to count - 1, with path halving. A set's root is its least item.
class DisjointSets {
 public:
  explicit DisjointSets(int count) : parent_(count) {
    std::iota(parent_.begin(), parent_.end(), 0);
  }

  int find(int item) {
    while (parent_[item] != item) item = parent_[item] = parent_[parent_[item]];
    return item;
  }
  /// Returns whether they were apart.
  bool unite(int a, int b) {
    a = find(a);
    b = find(b);
    parent_[std::max(a, b)] = std::min(a, b);
    return a != b;
  }

  /// The sets, each in rising order.
  std::vector<std::vector<int>> groups() {
    std::vector<std::vector<int>> found;
    std::vector<int> group_of_root(parent_.size());
    for (int item = 0; item < static_cast<int>(parent_.size()); ++item) {
      if (parent_[item] == item) {
        group_of_root[item] = static_cast<int>(found.size());
        found.emplace_back();
      }
      found[group_of_root[find(item)]].push_back(item);
    }
    return found;
  }

 private:
  std::vector<int> parent_;
};

}  // namespace minmove
