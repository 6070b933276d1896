#include "goals/cut/barrier_oracle.hpp"

#include <gtest/gtest.h>

#include "floor_plans.hpp"
#include "goals/cut/flow_oracle.hpp"

namespace minmove::cut {
namespace {

constexpr Length kRoomyLimit = 1000;

std::vector<Length> random_weights(Random& random, const Part& part) {
  std::vector<Length> weights(part.vertex_count());
  for (Length& weight : weights) weight = random.below(9);
  return weights;
}

Length lightest_in(CutOracle& oracle, const FamilyPtr& family, const std::vector<Length>& weights) {
  Cut cut;
  oracle.enter(family);
  return oracle.lightest(weights, kRoomyLimit, cut, {});
}

// Returns whether it was split in two.
bool expect_split_loses_no_cut(Random& random, const Part& part, CutOracle& oracle) {
  std::vector<Share> mixture;
  std::vector<Length> weights;
  oracle.enter(nullptr);
  for (int i = 0; i < 5; ++i) {
    weights = random_weights(random, part);
    const auto cut = std::make_shared<Cut>();
    oracle.lightest(weights, kRoomyLimit, *cut, {});
    EXPECT_TRUE(oracle.holds(*cut));
    mixture.push_back({cut, 0.2});
  }
  oracle.narrow({});
  const std::vector<FamilyPtr> families = oracle.split(mixture, weights);
  for (int i = 0; i < 5; ++i) {
    weights = random_weights(random, part);
    EXPECT_EQ(std::min(lightest_in(oracle, families.front(), weights),
                       lightest_in(oracle, families.back(), weights)),
              lightest_in(oracle, nullptr, weights));
  }
  return families.size() == 2;
}

TEST(CutOracles, PathsAndFlowsAgreeAndSplitsLoseNoCut) {
  Random random(1);
  int path_splits = 0;
  int flow_splits = 0;
  for (int round = 0; round < 400; ++round) {
    const Problem problem = random_floor_plan(random, 9, 7, 1, Measure::sum);
    const Instance instance(problem);
    for (const Part& part : split_into_parts(instance)) {
      if (!part.needs_cut()) continue;
      std::optional<BarrierMap> map = barrier_map(part, *instance.graph.data().grid, {});
      const bool touching = std::any_of(part.sources.begin(), part.sources.end(), [&](Vertex s) {
        return std::any_of(part.targets.begin(), part.targets.end(),
                           [&](Vertex t) { return part.graph->adjacent(s, t); });
      });
      if (!map || touching) continue;
      const auto paths = barrier_oracles(part, std::move(*map))();
      const auto flows = flow_oracles(part)();
      const std::vector<Length> weights = random_weights(random, part);
      ASSERT_EQ(lightest_in(*paths, nullptr, weights), lightest_in(*flows, nullptr, weights))
          << testing::show(problem);
      path_splits += expect_split_loses_no_cut(random, part, *paths) ? 1 : 0;
      flow_splits += expect_split_loses_no_cut(random, part, *flows) ? 1 : 0;
    }
  }
  EXPECT_GT(path_splits, 100);
  EXPECT_GT(flow_splits, 100);
}

}  // namespace
}  // namespace minmove::cut
