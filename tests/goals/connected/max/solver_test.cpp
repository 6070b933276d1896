#include "goals/connected/max/solver.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "goals/connected/max/dense_links.hpp"
#include "goals/connected/max/first_bounds.hpp"
#include "goals/connected/max/outline.hpp"
#include "goals/connected/max/pocket.hpp"
#include "goals/connected/max/prover.hpp"
#include "goals/connected/subset_recurrence.hpp"
#include "support/oracle.hpp"

namespace minmove::connected::bottleneck {
namespace {

constexpr int kRounds = 150;

const StopCheck kNeverStop = [] { return false; };

SiteGraph all_sites(const Instance& instance) {
  std::vector<Vertex> vertices(instance.vertex_count());
  std::iota(vertices.begin(), vertices.end(), 0);
  return *link_sites(instance, vertices, kNeverStop);
}

/// Too big for exhaustive search, with lengths that make some pebbles scarce.
Problem street_problem(Random& random) {
  constexpr int kSide = 8;
  GraphBuilder builder;
  builder.add_numbered_vertices(kSide * kSide);
  for (Vertex v = 0; v < kSide * kSide; ++v) {
    if (v % kSide > 0) builder.add_edge(v - 1, v, 1 + random.below(9));
    if (v >= kSide && (v % kSide == 0 || random.chance(0.6))) {
      builder.add_edge(v - kSide, v, 1 + random.below(9));
    }
  }
  Problem problem;
  problem.graph = builder.build();
  problem.minimize = Measure::max;
  for (int i = 0; i < 12; ++i) problem.starts.push_back(random.below(kSide * kSide));
  return problem;
}

Cost optimum_by_subsets(const Instance& instance) {
  Search search(instance, {});
  EXPECT_TRUE(solve_by_subsets(instance, search));
  return search.best_cost();
}

bool prover_finds_plan(const Radius& radius, int most_terminals) {
  Prover prover(radius, 1, most_terminals);
  while (!prover.solution() && !prover.is_refuted()) prover.step(kNeverStop);
  return prover.solution().has_value();
}

TEST(RadiusSearch, MatchesExhaustiveSearch) {
  testing::expect_exact("radius-search", Goal::connected, Measure::max, 4 * kRounds);
}

TEST(RadiusSearch, MatchesTheSubsetRecurrenceOnAnyNumberOfThreads) {
  Random random(2);
  for (int round = 0; round < kRounds / 5; ++round) {
    const Problem problem = street_problem(random);
    const Instance instance(problem);
    Options options;
    options.threads = 1 + round % 3;
    Search search(instance, options);
    solve_by_radii(instance, search);
    EXPECT_EQ(search.best_cost(), optimum_by_subsets(instance)) << testing::show(problem);
    EXPECT_EQ(search.bound(), search.best_cost());
  }
}

TEST(Prover, DecidesEveryRadiusEvenWithOneTerminal) {
  Random random(3);
  for (int round = 0; round < kRounds; ++round) {
    const Problem problem = testing::random_problem(random, Goal::connected, Measure::max);
    const auto optimum = testing::exhaustive_optimum(problem);
    const Instance instance(problem);
    const Cost longest = instance.travel.total_length();
    const auto arena = Arena::build(instance, all_sites(instance), longest, 1, kNeverStop);
    for (Cost length = 0; length <= longest; length = arena->next_radius(length)) {
      if (optimum && std::abs(instance.to_units(length) - *optimum) > 2) continue;
      const Radius radius{*arena, instance.distinct, length, arena->reach(length, kNeverStop)};
      EXPECT_EQ(prover_finds_plan(radius, round % 2 == 0 ? 1 : Prover::kMostTerminals),
                optimum && instance.to_units(length) > *optimum - 1e-9)
          << length << testing::show(problem);
    }
  }
}

/// Calls check(radius, whether it has a plan) at and just below the optimum of each problem.
template <class Check>
void around_optima(Random& random, int rounds, Check check) {
  for (int round = 0; round < rounds; ++round) {
    const Problem problem = street_problem(random);
    SCOPED_TRACE(testing::show(problem));
    const Instance instance(problem);
    const Cost optimum = optimum_by_subsets(instance);
    const auto arena = Arena::build(instance, all_sites(instance), optimum, 1, kNeverStop);
    for (const Cost length : {optimum - 1, optimum}) {
      check(Radius{*arena, false, length, arena->reach(length, kNeverStop)}, length == optimum);
    }
  }
}

TEST(Prover, SeparatesTheOptimumFromTheRadiusBelow) {
  Random random(4);
  around_optima(random, kRounds / 3, [](const Radius& radius, bool has_plan) {
    EXPECT_EQ(prover_finds_plan(radius, Prover::kMostTerminals), has_plan);
  });
}

TEST(Pocket, RefutesOnlyRadiiBelowTheOptimum) {
  Random random(5);
  int refuted = 0;
  around_optima(random, kRounds / 2, [&](const Radius& radius, bool has_plan) {
    const Region region = radius.region(radius.unrestricted());
    TreeSearch search(region, random);
    if (!search.start_from({}, kNeverStop)) return;
    const auto finding = examine_pocket(region, search.current(), 10'000'000, random, kNeverStop);
    EXPECT_FALSE(finding.is_refuted && has_plan);
    refuted += finding.is_refuted ? 1 : 0;
  });
  EXPECT_GT(refuted, kRounds / 20);
}

TEST(Outline, BoundsTheOptimumAndKeepsItsSites) {
  Random random(6);
  int tight = 0;
  for (int round = 0; round < kRounds; ++round) {
    Problem problem = testing::random_problem(random, Goal::connected, Measure::max);
    if (!testing::exhaustive_optimum(problem)) continue;
    const Instance instance(problem);
    Search exact(instance, {});
    solve_by_radii(instance, exact);
    const SiteGraph graph = all_sites(instance);

    Search search(instance, {});
    offer_first_bounds(instance, search);
    Outline outline(instance, graph, search);
    while (outline.refine()) {
    }
    EXPECT_LE(search.bound(), exact.best_cost()) << testing::show(problem);
    tight += search.bound() == exact.best_cost() ? 1 : 0;
    if (search.stopped()) continue;
    const std::vector<Vertex> kept = graph.vertices_of(outline.sites_within(exact.best_cost()));
    EXPECT_EQ(positions_in(kept, exact.best_plan().ends).size(), problem.starts.size())
        << testing::show(problem);
  }
  EXPECT_GT(tight, kRounds / 4);
}

TEST(DenseLinks, TheTravelTreeIsNoLongerThanTheLinks) {
  Random random(8);
  Problem problem;
  problem.graph = testing::grid_of(std::vector<std::string>(12, std::string(20, '.')));
  problem.minimize = Measure::max;
  problem.range = 3;
  for (int round = 0; round < kRounds / 10; ++round) {
    problem.starts.resize(5);
    for (Vertex& start : problem.starts) start = random.below(240);
    const Instance instance(problem);
    const SiteGraph travel{all_sites(instance).vertices, instance.travel};
    Search search(instance, {});
    Outline outline(instance, travel, search, 4 * 3 + 1);
    while (outline.refine()) {
    }
    const Cost optimum = optimum_by_subsets(instance);
    EXPECT_LE(search.bound(), optimum) << testing::show(problem);
    EXPECT_GE(search.bound(), optimum - 2) << testing::show(problem);
  }
}

TEST(DenseLinks, SamplesProveNothingAndBallsDo) {
  Random random(7);
  for (int round = 0; round < kRounds / 10; ++round) {
    Problem problem = street_problem(random);
    problem.starts.resize(4);
    problem.range = 9 + random.below(6);
    const Instance instance(problem);
    Search search(instance, {});
    search_dense_links(instance, search);
    EXPECT_EQ(search.best_cost(), optimum_by_subsets(instance)) << testing::show(problem);
    EXPECT_EQ(search.bound(), search.best_cost());
  }
}

}  // namespace
}  // namespace minmove::connected::bottleneck
