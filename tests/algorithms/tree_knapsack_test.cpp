#include "algorithms/tree_knapsack.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <vector>

#include "base/random.hpp"

namespace minmove {
namespace {

/// Picks the `count` lightest nodes of each tree, which sorting also does.
class PickLightest final : public KnapsackRule {
 public:
  PickLightest(const std::vector<Length>& weights, int count) : weights_(weights), count_(count) {}

  int rows() const override { return 1; }
  int last_index(int) const override { return count_; }
  int width(int, int children_width) const override { return children_width + 1; }
  void fill(int node, KnapsackTable children, KnapsackTable own) override {
    ++fills;
    for (int j = 0; j < own.width; ++j) {
      own.cells[j] = std::min(children.at(0, j), children.at(0, j - 1) + weights_[node]);
    }
  }
  KnapsackCell trace(int node, KnapsackTable children, KnapsackCell own) override {
    const int j = own.index >= 0 ? own.index : std::min(count_, children.width);
    if (children.at(0, j) <= children.at(0, j - 1) + weights_[node]) return {0, j};
    picked.push_back(weights_[node]);
    return {0, j - 1};
  }

  std::vector<Length> picked;
  int fills = 0;

 private:
  const std::vector<Length>& weights_;
  int count_;
};

TEST(TreeKnapsack, TracesTheSameOptimumHoweverLittleItMayKeep) {
  Random random(1);
  bool recomputed = false;
  for (int round = 0; round < 200; ++round) {
    const int size = 1 + random.below(300), count = 1 + random.below(20);
    const int window = 1 + random.below(round % 2 == 0 ? 3 : size);
    std::vector<int> parent;
    std::vector<Length> weights, expected;
    for (int tree = 0; tree < 2; ++tree) {
      for (int v = 0; v < size; ++v) {
        parent.push_back(v == 0 ? -1 : tree * size + v - 1 - random.below(std::min(v, window)));
        weights.push_back(random.below(100) - 50);
      }
      std::vector<Length> sorted(weights.end() - size, weights.end());
      std::sort(sorted.begin(), sorted.end());
      expected.insert(expected.end(), sorted.begin(), sorted.begin() + std::min(count, size));
    }
    std::sort(expected.begin(), expected.end());
    for (const std::size_t cells : {1, 500, 1'000'000}) {
      PickLightest rule(weights, count);
      ASSERT_TRUE(run_tree_knapsack(parent, rule, {}, cells));
      std::sort(rule.picked.begin(), rule.picked.end());
      ASSERT_EQ(rule.picked, expected) << "round " << round << ", " << cells << " cells";
      recomputed = recomputed || rule.fills > 4 * size;
    }
  }
  EXPECT_TRUE(recomputed);
}

TEST(TreeKnapsack, StopsWhenAsked) {
  std::vector<int> path(5000);
  std::iota(path.begin(), path.end(), -1);
  const std::vector<Length> weights(path.size(), 1);
  PickLightest rule(weights, 5000);
  EXPECT_FALSE(run_tree_knapsack(path, rule, [] { return true; }));
  EXPECT_LT(rule.fills, 2500);
}

}  // namespace
}  // namespace minmove
