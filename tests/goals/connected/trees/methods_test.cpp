#include <gtest/gtest.h>

#include <atomic>

#include "minmove/error.hpp"
#include "minmove/generate.hpp"
#include "support/oracle.hpp"

namespace minmove::testing {
namespace {

class ConnectedTrees : public ::testing::TestWithParam<Measure> {
 protected:
  static Options by_name() {
    Options options;
    options.method = "connected-" + std::string(to_string(GetParam())) + "-tree";
    return options;
  }
  static Problem generated(GenerateOptions options) {
    options.minimize = GetParam();
    return generate(options);
  }
};

TEST_P(ConnectedTrees, MatchesExhaustiveSearch) {
  const std::string method = by_name().method;
  Variety variety{.shape = Shape::tree, .links = false, .side_rules = false};
  expect_exact(method, Goal::connected, GetParam(), 300, variety);
  variety.side_rules = true;
  for (const Shape shape : {Shape::path, Shape::tree, Shape::forest}) {
    variety.shape = shape;
    expect_exact(method, Goal::connected, GetParam(), 300, variety);
  }
}

// Avoiding a vertex that no plan needs turns off the shortcuts for unit lengths and plain rules.
TEST_P(ConnectedTrees, ShrinkingTheTreeChangesNothing) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Problem problem = generated({.seed = seed,
                                 .vertices = 300,
                                 .window = static_cast<Vertex>(seed % 5),
                                 .longest_edge = seed % 2 == 0 ? 1 : 40,
                                 .pebbles = 30,
                                 .heaps = static_cast<int>(seed % 4)});
    const Result plain = solve(problem, by_name());
    const std::vector<Vertex> ends = plain.ends();
    Vertex unused = 0;
    while (std::count(ends.begin(), ends.end(), unused) > 0) ++unused;
    problem.avoid = {unused};
    ASSERT_EQ(plain.status, Status::optimal);
    ASSERT_EQ(solve(problem, by_name()).cost, plain.cost) << "seed " << seed;
  }
}

TEST_P(ConnectedTrees, JoinsTheEndsOfALongPath) {
  Problem problem = generated({.family = "path", .vertices = 300'000});
  problem.starts = {0, 299'999};
  const Result result = solve(problem, by_name());
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.cost, GetParam() == Measure::num   ? 1
                         : GetParam() == Measure::sum ? 299'998
                                                      : 149'999);
}

TEST_P(ConnectedTrees, HandsInAPlanWhenStopped) {
  const Problem problem = generated({.family = "path", .vertices = 60'000, .pebbles = 20'000});
  const std::atomic<bool> cancel = true;
  Options options = by_name();
  options.cancel = &cancel;
  const Result result = solve(problem, options);
  EXPECT_EQ(result.status, Status::feasible);
}

TEST_P(ConnectedTrees, RefusesACycle) {
  Problem problem = generated({});
  problem.graph = graph_of(4, {{0, 1}, {1, 2}, {2, 3}, {3, 0}});
  problem.starts = {0, 2};
  EXPECT_THROW(solve(problem, by_name()), InputError);
}

INSTANTIATE_TEST_SUITE_P(Measures, ConnectedTrees,
                         ::testing::Values(Measure::sum, Measure::max, Measure::num),
                         [](const auto& test) { return std::string(to_string(test.param)); });

// Five pebbles on 0, then twenty short edges, then four pebbles that are long edges apart.
TEST(ConnectedSumTree, WithLengthsTheFormationMayMissTheMedian) {
  GraphBuilder builder;
  builder.add_numbered_vertices(24);
  for (Vertex v = 1; v < 24; ++v) builder.add_edge(v - 1, v, v <= 20 ? 1 : 1000);
  Problem problem;
  problem.graph = builder.build();
  problem.starts = {0, 0, 0, 0, 0, 20, 21, 22, 23};
  Options options;
  options.method = "connected-sum-tree";
  EXPECT_EQ(solve(problem, options).cost, 15 + 16 + 17 + 18 + 19);
}

}  // namespace
}  // namespace minmove::testing
