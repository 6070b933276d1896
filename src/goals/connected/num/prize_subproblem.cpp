#include "goals/connected/num/prize_subproblem.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace minmove::connected {
namespace {

constexpr std::int64_t kPlaceTicks = 1024;
constexpr int kMostIdleAscents = 4;
constexpr double kLeastWorth = 1.0 / 64;
constexpr double kGreatestWorth = 1e6;

/// A stayer and an empty place add up to the same number of ticks in every team.
std::vector<Prices> prices_for(const std::vector<double>& worth) {
  const double each_move = std::round(kPlaceTicks * (1 + std::ranges::max(worth)));
  std::vector<Prices> prices;
  for (const double places : worth) {
    const std::int64_t empty_place = std::llround(each_move / (1 + places));
    prices.push_back({std::llround(each_move) - empty_place, empty_place, 0});
  }
  return prices;
}

}  // namespace

std::vector<double> even_worth(std::size_t teams, int pebbles, int moves) {
  return std::vector(teams, (moves + 1.0) / std::max(pebbles - moves, 1));
}

Ascent PrizeSubproblem::ascend_at(std::span<const Prices> prices) {
  const std::vector<Vertex>& required = graph_.required;
  const Vertex root = required.empty() ? kNoVertex : required[random_.below(required.size())];
  Ascent ascent = ascend(graph_, prices, root, random_, task_.search.stop_check());
  work_ += ascent.work + 20 * std::ssize(ascent.reduced) + 1000;
  return ascent;
}

void PrizeSubproblem::shrink(const Ascent& ascent, std::int64_t profit) {
  if (task_.search.stopped()) return;
  const StopCheck stop = task_.search.stop_check();
  graph_ = simplified(needed_part(graph_, ascent, profit, stop), stop);
}

/// A team of k with c moves has a profit of at least worth (k - c) - c.
double PrizeSubproblem::bound_at(const std::vector<double>& worth, int moves) {
  const std::vector<Prices> prices = prices_for(worth);
  const Ascent ascent = ascend_at(prices);
  std::int64_t all_stay = 0;
  for (std::size_t team = 0; team < task_.ground.teams.size(); ++team) {
    all_stay += prices[graph_.one_team ? 0 : team].stayer * task_.ground.teams[team].pebbles;
  }
  const std::int64_t each_move = prices[0].stayer + prices[0].empty_place;
  shrink(ascent, all_stay - each_move * moves);
  return static_cast<double>(all_stay - ascent.most_profit) / static_cast<double>(each_move);
}

/// Where the problem is not plain, each team's number of places is a constraint of its own.
void PrizeSubproblem::apply_team_sizes(int moves) {
  struct Tally {
    int places = 0;
    int required = 0;
    int prize = 0;
    int paid = 0;
  };
  const std::vector<Team>& teams = task_.ground.teams;
  std::vector<Tally> tallies(teams.size());
  for (Vertex v = 0; v < graph_.node_count(); ++v) {
    Tally& tally = tallies[graph_.team[v]];
    ++tally.places;
    tally.prize += graph_.prize[v];
    tally.required += graph_.is_required[v] ? 1 : 0;
    tally.paid += graph_.is_required[v] ? graph_.cost[v] : 0;
  }
  const bool all_filled = task_.instance.distinct && !graph_.one_team;
  std::int64_t most_places = 0;
  for (std::size_t i = 0; i < teams.size(); ++i) {
    moves -= std::max(teams[i].pebbles - tallies[i].prize, tallies[i].paid);
    most_places += teams[i].most_ends;
    if (moves < 0 || tallies[i].required > teams[i].most_ends ||
        tallies[i].places < (all_filled ? teams[i].pebbles : 1)) {
      graph_ = {};
      return;
    }
  }
  if (graph_.required.empty()) return;
  std::vector<Fate> fates(graph_.node_count(), Fate::kept);
  for (Vertex v = 0; v < graph_.node_count(); ++v) {
    const int team = graph_.team[v];
    if (!graph_.is_required[v] && tallies[team].required == teams[team].most_ends)
      fates[v] = Fate::dropped;
  }
  graph_ = with_fates(graph_, fates);
  shrink(ascend_at(std::vector(teams.size(), Prices{0, 0, 1})), -most_places);
}

int PrizeSubproblem::tighten(int moves) {
  double bound = -1;
  std::vector<double> factors(worth_.size(), graph_.one_team ? 1.2 : 1.5);
  std::size_t turn = random_.below(factors.size());
  const std::size_t patience = kMostIdleAscents + 2 * std::min<std::size_t>(factors.size() - 1, 4);
  for (std::size_t idle = 0;
       idle < patience && graph_.node_count() > 0 && !task_.search.stopped();) {
    const std::size_t before = graph_.links.edge_count() + graph_.node_count();
    if (!graph_.plain) apply_team_sizes(moves);
    // An ascent needs a terminal in the tree, which a plan that moves every pebble may lack.
    if (graph_.node_count() == 0 || (graph_.required.empty() && moves >= task_.pebbles())) break;
    const std::size_t team = turn++ % factors.size();
    double& factor = factors[team];
    std::vector<double> worth = worth_;
    if (bound >= 0) worth[team] = std::clamp(worth[team] * factor, kLeastWorth, kGreatestWorth);
    const double found = std::max(bound_at(worth, moves), 0.0);
    const bool rose = found > bound + 0.1 * (moves - bound);
    if (found > bound) {
      if (bound >= 0) factor = std::clamp(std::pow(factor, 1.3), 0.5, 2.0);
      worth_ = std::move(worth);
      bound = found;
    } else {
      factor = std::pow(factor, std::abs(factor - 1) > 0.03 ? -0.6 : -1);
    }
    const bool shrank = (graph_.links.edge_count() + graph_.node_count()) * 10 < before * 9;
    idle = rose || shrank ? 0 : idle + 1;
  }
  if (graph_.node_count() == 0) return moves + 1;
  return static_cast<int>(std::ceil(std::clamp(bound * (1 - 1e-12), 0.0, moves + 1.0)));
}

Vertex PrizeSubproblem::promising_terminal() {
  const Ascent ascent = ascend_at(prices_for(worth_));
  return std::ranges::max(graph_.terminals, {},
                          [&](Vertex v) { return std::pair(ascent.profit[v], graph_.prize[v]); });
}

Vertex PrizeSubproblem::choose_branch() {
  const Vertex n = graph_.node_count();
  if (graph_.terminals.empty()) return 0;
  if (std::ssize(graph_.required) == n) {
    if (spanning_forest(graph_.links).component_count() == 1) {
      task_.ground.offer(task_.instance, task_.search, graph_.places, kBranchingName);
    }
    return kNoVertex;
  }
  TreeSearch trees(task_, graph_, random_.next());
  trees.start_everywhere();
  work_ += trees.work();
  if (graph_.required.empty()) return promising_terminal();

  return greatest_fork(trees.current());
}

/// Moats overlap most, and so bound least well, where a good tree forks.
Vertex PrizeSubproblem::greatest_fork(const std::vector<Vertex>& tree) {
  std::vector<char> in_tree(graph_.node_count());
  for (const Vertex v : tree) in_tree[v] = true;
  std::tuple<bool, double, Vertex> best{false, -1, kNoVertex};
  for (Vertex v = 0; v < graph_.node_count(); ++v) {
    if (graph_.is_required[v]) continue;
    double score = 5.0 * graph_.prize[v] + random_.real();
    for (const Vertex u : graph_.links.neighbours(v)) score += in_tree[u] ? 11 : 1;
    best = std::max(best, {in_tree[v] != 0, score, v});
  }
  return std::get<Vertex>(best);
}

}  // namespace minmove::connected
