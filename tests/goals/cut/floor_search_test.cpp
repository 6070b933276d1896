// The searches for floor plans on their own: in a solve, the trees settle small cases first.
#include <gtest/gtest.h>

#include <cmath>
#include <map>
#include <memory>

#include "floor_plans.hpp"
#include "goals/cut/leg_search.hpp"
#include "goals/cut/priced_cuts.hpp"
#include "goals/cut/walk_search.hpp"
#include "model/side_rules.hpp"

namespace minmove::cut {
namespace {

Options on_one_thread() {
  Options options;
  options.threads = 1;
  return options;
}

/// A problem of one planar part with a first plan.
struct Floor {
  explicit Floor(const Problem& problem)
      : instance(problem),
        search(instance, on_one_thread()),
        found(survey(instance, search, kPricedCuts, FirstCut::smallest).value_or(Survey())) {
    if (side_rule_conflict(instance) || found.parts.size() != 1 || !found.parts[0].needs_cut())
      return;
    ledger = std::make_unique<Ledger>(instance, found.parts, instance.measure, search, kPricedCuts);
    staffing = std::make_unique<Staffing>(found.parts[0], instance.measure);
    ledger->offer(0, staffing->greedy(found.first_cuts[0]));
    staffing->settle_resting({});
    staffing->tabulate(ledger->cutoff(0), 1, {});
    ledger->raise_bound(0, staffing->resting().cost(instance.measure));
    std::optional<BarrierMap> barriers = barrier_map(found.parts[0], *floor_of(instance), {});
    if (barriers && !ledger->is_settled(0)) map = std::make_unique<BarrierMap>(*barriers);
  }

  Instance instance;
  Search search;
  Survey found;
  std::unique_ptr<Ledger> ledger;
  std::unique_ptr<Staffing> staffing;
  std::unique_ptr<BarrierMap> map;  ///< Null if there is no search to do.
};

// As a plain graph, the floor is solved by flows and by neither search under test.
double optimum_by_flows(Problem problem) {
  GraphBuilder builder;
  builder.add_numbered_vertices(problem.graph.vertex_count());
  for (Vertex v = 0; v < problem.graph.vertex_count(); ++v) {
    for (const Vertex u : problem.graph.neighbours(v)) builder.add_edge(u, v);
  }
  problem.graph = builder.build();
  const Result result = solve(problem, on_one_thread());
  EXPECT_EQ(result.status, Status::optimal);
  return result.cost.value_or(-1);
}

/// Calls check(floor, optimum) for tiny floors, with exhaustive search, and for larger ones.
template <class Check>
void for_random_floors(Measure measure, Check check) {
  Random random(4);
  int checked = 0;
  for (int round = 0; round < 400; ++round) {
    const bool tiny = round % 4 != 0;
    const Problem problem = tiny ? random_floor_plan(random, 6, 3, 4, measure)
                                 : random_floor_plan(random, 11, 9, 7 + random.below(5), measure);
    Floor floor(problem);
    if (!floor.map) continue;
    SCOPED_TRACE(testing::show(problem));
    check(floor, std::llround(tiny ? testing::exhaustive_optimum(problem).value_or(-1)
                                   : optimum_by_flows(problem)));
    ++checked;
  }
  EXPECT_GT(checked, 100);
}

TEST(LegSearch, EndsAtTheOptimum) {
  int round = 0;
  for_random_floors(Measure::sum, [&](Floor& floor, Cost optimum) {
    const WallMap walls(*floor.staffing, *floor.map, round++ % 3 * 5);
    LegSearch legs(*floor.staffing, walls, *floor.ledger, 0, 1, [] { return false; });
    while (legs.advance(0) > 0) ASSERT_LE(legs.bound(), optimum);
    if (floor.staffing->resting_interferes()) return;
    EXPECT_EQ(floor.search.best_cost(), optimum);
    EXPECT_EQ(floor.search.bound(), optimum);
  });
}

TEST(HallWalk, RefutesNoRadiusThatHasAPlanAndNearlyAllBelow) {
  int below = 0;
  int refuted = 0;
  for_random_floors(Measure::max, [&](Floor& floor, Cost optimum) {
    HallWalk walk(floor.staffing->part(), floor.map->touches);
    const StopCheck never = [] { return false; };
    for (int strength = 0; strength <= HallWalk::kStrongest; ++strength) {
      for (const Cost radius : {optimum, optimum + 1})
        ASSERT_TRUE(walk.search(radius, strength, never).cut) << strength;
    }
    if (optimum == floor.search.bound()) return;
    ++below;
    refuted += walk.search(optimum - 1, HallWalk::kStrongest, never).refuted ? 1 : 0;
  });
  EXPECT_GT(10 * refuted, 9 * below);
}

TEST(HallWalk, AStoppedSearchRefutesNothing) {
  for_random_floors(Measure::max, [&](Floor& floor, Cost) {
    HallWalk walk(floor.staffing->part(), floor.map->touches);
    EXPECT_FALSE(walk.search(0, 0, [] { return true; }).refuted);
  });
}

TEST(WalkSearch, EndsWithAValidBound) {
  for_random_floors(Measure::max, [&](Floor& floor, Cost optimum) {
    WalkSearch walks(*floor.staffing, floor.map->touches, *floor.ledger, 0, [] { return false; });
    while (!floor.ledger->is_settled(0) && walks.advance(kInfinite) > 0)
      ASSERT_LE(floor.search.bound(), optimum);
    EXPECT_GE(floor.search.best_cost(), optimum);
  });
}

// The dearest way to divide the walls from `first` on into legs, or -1 if there is none.
Length dearest_division(const std::map<std::vector<int>, Length>& bounds,
                        const std::vector<int>& walls, std::size_t first = 0) {
  if (first + 1 == walls.size()) return 0;
  Length dearest = -1;
  for (std::size_t last = first + 1; last < walls.size(); ++last) {
    const auto leg = bounds.find({&walls[first], &walls[last] + 1});
    const Length rest = leg == bounds.end() ? -1 : dearest_division(bounds, walls, last);
    if (rest >= 0) dearest = std::max(dearest, leg->second + rest);
  }
  return dearest;
}

TEST(LegAtlas, NoRouteIsCheaperThanTheOneFound) {
  constexpr int kWalls = 5;
  Random random(6);
  for (int round = 0; round < 200; ++round) {
    LegAtlas atlas(kWalls);
    std::map<std::vector<int>, Length> bounds;
    const auto add = [&](const std::vector<int>& walls, Length bound) {
      const int leg = atlas.leg(walls);
      atlas.raise_bound(leg, bound);
      bounds[walls] = bounds[{walls.rbegin(), walls.rend()}] = atlas.bound(leg);
    };
    for (int a = 0; a < kWalls; ++a) {
      for (int b = 0; b < a; ++b) add({a, b}, a == 1 ? 60 : random.below(12));
    }
    std::vector<int> walls{0, 1, 2, 3, 4};
    for (int i = 0; i < 25; ++i) {
      random.shuffle(walls);
      add({walls.begin(), walls.begin() + 3 + random.below(2)}, random.below(50));
    }
    const LegAtlas::Route route = atlas.cheapest_route(0, 1, kInfinite).value_or(LegAtlas::Route());
    ASSERT_EQ(dearest_division(bounds, route.walls), route.cost);
    Length total = 0;
    for (const int leg : route.legs) total += atlas.bound(leg);
    ASSERT_EQ(total, route.cost);
    EXPECT_FALSE(atlas.cheapest_route(0, 1, route.cost));
    for (std::vector<int> inner{2, 3, 4}; !inner.empty();) {
      std::vector<int> other{0};
      for (const int wall : inner) {
        other.push_back(1);
        ASSERT_GE(dearest_division(bounds, other), route.cost);
        other.back() = wall;
      }
      other.push_back(1);
      ASSERT_GE(dearest_division(bounds, other), route.cost);
      if (!std::next_permutation(inner.begin(), inner.end())) inner.clear();
    }
  }
}

}  // namespace
}  // namespace minmove::cut
