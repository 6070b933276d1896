#include "base/min_heap.hpp"

#include <gtest/gtest.h>

#include <set>
#include <utility>

#include "base/random.hpp"

namespace minmove {
namespace {

TEST(MinHeap, GivesBackEachItemOnceWithTheLeastKeyFirst) {
  Random random(1);
  MinHeap<int, int> heap;
  for (int round = 0; round < 200; ++round) {
    heap.clear();
    std::set<std::pair<int, int>> held;
    for (int step = 0; step < round || !held.empty(); ++step) {
      if (step < round && (held.empty() || random.chance(0.7))) {
        const int key = random.below(1 + round % 30);
        heap.push(key, step);
        held.emplace(key, step);
        continue;
      }
      const auto [key, value] = heap.pop();
      ASSERT_EQ(key, held.begin()->first);
      ASSERT_EQ(held.erase({key, value}), 1U);
    }
    EXPECT_TRUE(heap.empty());
  }
}

}  // namespace
}  // namespace minmove
