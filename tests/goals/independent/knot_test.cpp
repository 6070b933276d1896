#include <gtest/gtest.h>

#include <algorithm>

#include "goals/independent/hall_tree.hpp"
#include "goals/independent/knot_formula.hpp"

namespace minmove::independent {
namespace {

Knot random_knot(Random& random) {
  Knot knot;
  const Vertex count = 6 + random.below(20);
  for (Vertex v = 0; v < count; ++v) knot.sites.push_back(v);
  std::vector<Edge> edges(count * (1 + random.below(count / 2)));
  for (Edge& edge : edges) edge = {random.below(count), random.below(count)};
  knot.links = Adjacency(count, edges);
  const double share = 0.2 + 0.5 * random.real();
  for (int demand = 0, last = 1 + random.below(4); demand <= last; ++demand) {
    knot.demands.push_back(demand);
    knot.counts.push_back(1 + random.below(2));
    knot.choices.emplace_back();
    for (Vertex v = 0; v < count; ++v) {
      if (random.chance(share)) knot.choices.back().push_back(v);
    }
  }
  return knot;
}

bool fits(const Knot& knot, std::span<const Seat> seats, Vertex site) {
  return std::none_of(seats.begin(), seats.end(), [&](Seat seat) {
    return seat.site == site || knot.links.adjacent(seat.site, site);
  });
}

bool can_be_met(const Knot& knot, std::vector<Seat>& seats, int demand = 0, int seated = 0) {
  if (demand == std::ssize(knot.counts)) return true;
  if (seated == knot.counts[demand]) return can_be_met(knot, seats, demand + 1);
  for (const Vertex v : knot.choices[demand]) {
    if ((seated > 0 && v < seats.back().site) || !fits(knot, seats, v)) continue;
    seats.push_back({demand, v});
    if (can_be_met(knot, seats, demand, seated + 1)) return true;
    seats.pop_back();
  }
  return false;
}

void expect_met(const Knot& knot, std::span<const Seat> seats) {
  std::vector<int> counts(knot.counts.size());
  for (std::size_t i = 0; i < seats.size(); ++i) {
    const auto& choices = knot.choices[seats[i].demand];
    EXPECT_TRUE(std::binary_search(choices.begin(), choices.end(), seats[i].site));
    EXPECT_TRUE(fits(knot, seats.first(i), seats[i].site));
    ++counts[seats[i].demand];
  }
  EXPECT_EQ(counts, knot.counts);
}

TEST(Knot, BothExactMethodsAgreeWithExhaustiveSearch) {
  const StopCheck never = [] { return false; };
  int met = 0;
  int refuted = 0;
  for (int seed = 0; seed < 220; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Knot knot = random_knot(random);
    std::vector<Seat> seats;
    const Answer expected = can_be_met(knot, seats) ? Answer::yes : Answer::no;
    KnotFormula formula(knot, seed);
    ASSERT_EQ(formula.advance(SatSolver::kNoLimit, never), expected);
    HallTree tree(knot, {}, seed, never);
    Answer answer = Answer::open;
    while (answer == Answer::open) answer = tree.advance(1000, never);
    ASSERT_EQ(answer, expected);
    ++(expected == Answer::yes ? met : refuted);
    if (expected == Answer::no) continue;
    expect_met(knot, formula.seats());
    expect_met(knot, tree.seats());
  }
  EXPECT_GT(std::min(met, refuted), 50);
}

}  // namespace
}  // namespace minmove::independent
