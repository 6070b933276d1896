#include "goals/connected/max/steiner_table.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "goals/connected/max/branching.hpp"
#include "goals/connected/max/dual_ascent.hpp"

namespace minmove::connected::bottleneck {
namespace {

constexpr Vertex kSmallSites = 10;

Region random_groups(Random& random, int groups) {
  std::vector<Edge> edges;
  for (int i = 0; i < 14; ++i)
    edges.push_back({random.below(kSmallSites), random.below(kSmallSites)});
  BitRows reach(kSmallSites, 1);
  for (int i = 0; i < 2 * groups; ++i) set_bit(reach[random.below(kSmallSites)], i / 2);
  Restriction all{std::vector<Vertex>(kSmallSites), {}};
  std::iota(all.sites.begin(), all.sites.end(), 0);
  return {Adjacency(kSmallSites, edges), reach, groups, all};
}

bool joins_all_groups(const Region& region, const Tree& sites) {
  const std::vector<int> hops = hops_from(region.links().induced(sites), std::vector<Vertex>{0});
  return count_bits(region.missed_groups(sites)) == 0 &&
         *std::max_element(hops.begin(), hops.end()) < static_cast<int>(sites.size());
}

std::vector<std::int64_t> lightest_through_each(const Region& region, const SiteWeights& weights) {
  std::vector<std::int64_t> lightest(kSmallSites, weights.budget + 1);
  for (Word set = 1; set < Word{1} << kSmallSites; ++set) {
    Tree sites;
    for_each_bit({&set, 1}, [&](int v) { sites.push_back(v); });
    if (!joins_all_groups(region, sites)) continue;
    for (const Vertex v : sites) lightest[v] = std::min(lightest[v], weights.of(sites));
  }
  return lightest;
}

TEST(SteinerTable, MatchesExhaustiveSearchAndDualAscentStaysBelow) {
  Random random(1);
  const StopCheck never = [] { return false; };
  int tight_ascents = 0;
  for (int round = 0; round < 160; ++round) {
    const int groups = 1 + round % 8;
    const Region region = random_groups(random, groups);
    const Weight dearest = round % 3 == 0 ? 1 : 1000;
    SiteWeights weights{{}, dearest * (2 + random.below(8))};
    for (Vertex v = 0; v < kSmallSites; ++v) weights.weights.push_back(1 + random.below(dearest));
    const std::vector<std::int64_t> lightest = lightest_through_each(region, weights);

    SteinerTable table(region.links(), weights.weights, weights.budget);
    for (int group = 0; group < groups; ++group) table.add_group(region.members(group), never);
    for (Vertex v = 0; v < kSmallSites; ++v) {
      ASSERT_EQ(table.weight(table.all(), v), lightest[v]) << round;
      if (lightest[v] > weights.budget) continue;
      const Tree tree = table.tree(v, random);
      EXPECT_TRUE(joins_all_groups(region, tree)) << round;
      EXPECT_EQ(weights.of(tree), lightest[v]) << round;
    }

    const std::int64_t least = *std::min_element(lightest.begin(), lightest.end());
    if (least > weights.budget) continue;
    const std::int64_t bound = ascend(region, weights, {0}, 0, random, never).weight;
    EXPECT_LE(bound, least) << round;
    tight_ascents += bound == least ? 1 : 0;
  }
  EXPECT_GT(tight_ascents, 40);
}

}  // namespace
}  // namespace minmove::connected::bottleneck
