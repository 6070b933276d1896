#include "goals/cut/approximations.hpp"

#include <gtest/gtest.h>

#include "graph/graph_data.hpp"
#include "graph/shortest_paths.hpp"
#include "support/oracle.hpp"

namespace minmove::cut {
namespace {

double diameter_of(const Problem& problem) {
  PathSearch search(problem.graph.data().adjacency);
  Length diameter = 0;
  for (Vertex v = 0; v < problem.graph.vertex_count(); ++v) {
    diameter = std::max(diameter, search.distance(search.ball(v).back()));
  }
  return static_cast<double>(diameter);
}

void expect_factor(std::string_view method, Measure measure, bool times_pebbles) {
  testing::expect_within(std::string(method), Goal::cut, measure, 300, {.lengths = false},
                         [&](const Problem& problem, double optimum) {
                           const std::size_t pebbles = times_pebbles ? problem.starts.size() : 1;
                           return static_cast<double>(pebbles) * diameter_of(problem) * optimum;
                         });
  testing::expect_within(std::string(method), Goal::cut, measure, 200, {},
                         [](const Problem&, double) { return 1e300; });
}

TEST(CutApproximations, KeepTheirFactorsAndBounds) {
  expect_factor(kSmallestCut, Measure::max, false);
  expect_factor(kSmallestCut, Measure::sum, true);
  expect_factor(kFewestMoves, Measure::sum, false);
}

Result cut_a_path(std::string_view method, double last_length) {
  GraphBuilder builder;
  builder.add_numbered_vertices(3);
  builder.add_edge(0, 1);
  builder.add_edge(1, 2, last_length);
  Problem problem;
  problem.graph = builder.build();
  problem.goal = Goal::cut;
  problem.starts = problem.sources = {0};
  problem.targets = {2};
  Options options;
  options.method = method;
  return solve(problem, options);
}

TEST(CutApproximations, PromiseNothingWithLengths) {
  for (const std::string_view method : {kSmallestCut, kFewestMoves}) {
    EXPECT_NE(cut_a_path(method, 1).guarantee.find("d times"), std::string::npos);
    EXPECT_EQ(cut_a_path(method, 5).guarantee, "");
  }
}

}  // namespace
}  // namespace minmove::cut
