#include "search/search.hpp"

#include <gtest/gtest.h>

#include "support/oracle.hpp"

namespace minmove {
namespace {

class SearchTest : public ::testing::Test {
 protected:
  const Instance instance{
      {.graph = testing::graph_of(4, {{0, 1}, {1, 2}, {2, 3}}), .starts = {0, 3}}};
};

TEST_F(SearchTest, StopsWhenCostAndBoundMeet) {
  Search search(instance, {});
  EXPECT_TRUE(search.offer({{0, 0}}, "gather"));
  EXPECT_FALSE(search.offer({{1, 1}}, "gather"));
  search.raise_bound(2, "argument");
  EXPECT_FALSE(search.stopped());
  EXPECT_TRUE(search.offer({{1, 2}, 2}, "meet"));
  EXPECT_TRUE(search.stopped());
  const Result result = search.finish();
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.found_by, "meet");
}

TEST_F(SearchTest, StopsAtTheWantedGap) {
  Search search(instance, {.gap = 0.4, .start_from = {0, 0}});
  search.raise_bound(2, "argument");
  EXPECT_TRUE(search.stopped());
  EXPECT_EQ(search.finish().status, Status::feasible);
}

TEST_F(SearchTest, ALimitIsNoProof) {
  Search search(instance, {.time_limit = 0});
  EXPECT_TRUE(search.stopped());
  EXPECT_EQ(search.finish().status, Status::unknown);
}

TEST_F(SearchTest, CatchesAMethodsMistakes) {
  const auto finish_after = [&](const std::function<void(Search&)>& mistake) {
    Search search(instance, {});
    mistake(search);
    search.finish();
  };
  EXPECT_THROW(finish_after([](Search& search) {
                 search.offer({{0, 2}, 1}, "apart");
               }),
               std::logic_error);
  EXPECT_THROW(finish_after([](Search& search) {
                 search.offer({{0, 1}, 1}, "too cheap");
               }),
               std::logic_error);
  EXPECT_THROW(finish_after([](Search& search) {
                 search.raise_bound(3, "too high");
                 search.offer({{0, 1}}, "right");
               }),
               std::logic_error);
}

TEST_F(SearchTest, TasksGoRoundOnOneThread) {
  Search search(instance, {.threads = 1});
  std::string order;
  const auto task = [&](char name, int slices) {
    return [&order, name, slices]() mutable {
      order += name;
      return --slices > 0;
    };
  };
  search.take_turns({task('a', 3), task('b', 1), task('c', 2)});
  EXPECT_EQ(order, "abcaca");
}

}  // namespace
}  // namespace minmove
