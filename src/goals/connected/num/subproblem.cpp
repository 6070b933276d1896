#include "goals/connected/num/subproblem.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace minmove::connected {
namespace {

constexpr std::int64_t kPlaceTicks = 1024;
constexpr int kMostIdleAscents = 4;
constexpr double kLeastPrice = 1.0 / 64;
constexpr double kGreatestPrice = 1e6;

Prices prices_for(double price) { return {std::llround(price * kPlaceTicks), kPlaceTicks, 0}; }

}  // namespace

Ascent Subproblem::ascend_at(Prices prices) {
  const std::vector<Vertex>& required = graph_.required;
  const Vertex root = required.empty() ? kNoVertex : required[random_.below(required.size())];
  Ascent ascent = ascend(graph_, prices, root, random_, task_.search.stop_check());
  work_ += ascent.work + 20 * std::ssize(ascent.reduced) + 1000;
  return ascent;
}

void Subproblem::shrink(const Ascent& ascent, std::int64_t profit) {
  if (task_.search.stopped()) return;
  const StopCheck stop = task_.search.stop_check();
  graph_ = simplified(needed_part(graph_, ascent, profit, stop), stop);
}

/// A plan with c moves has a profit of at least price (k - c) - c.
double Subproblem::bound_at(double price, int moves) {
  const Prices prices = prices_for(price);
  const Ascent ascent = ascend_at(prices);
  const std::int64_t all_stay = prices.stayer * task_.pebbles();
  const std::int64_t each_move = prices.stayer + prices.empty_place;
  shrink(ascent, all_stay - each_move * moves);
  return static_cast<double>(all_stay - ascent.most_profit) / static_cast<double>(each_move);
}

/// Where the problem is not plain, each team's number of places is a constraint of its own.
void Subproblem::apply_team_sizes(int moves) {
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
  shrink(ascend_at({0, 0, 1}), -most_places);
}

int Subproblem::tighten(int moves) {
  double bound = 0;
  double at_price = -1;
  double factor = 1.2;
  for (int idle = 0;
       idle < kMostIdleAscents && graph_.node_count() > 0 && !task_.search.stopped();) {
    const std::size_t before = graph_.links.edge_count() + graph_.node_count();
    if (!graph_.plain) apply_team_sizes(moves);
    // An ascent needs a terminal in the tree, which a plan that moves every pebble may lack.
    if (graph_.node_count() == 0 || (graph_.required.empty() && moves >= task_.pebbles())) break;
    const double price =
        std::clamp(at_price < 0 ? price_ : price_ * factor, kLeastPrice, kGreatestPrice);
    const double found = std::max(bound_at(price, moves), 0.0);
    const bool rose = found > bound + 0.1 * (moves - bound);
    bound = std::max(bound, found);
    if (found > at_price) {
      if (at_price >= 0) factor = std::clamp(std::pow(factor, 1.3), 0.5, 2.0);
      price_ = price;
      at_price = found;
    } else {
      factor = std::pow(factor, std::abs(factor - 1) > 0.03 ? -0.6 : -1);
    }
    const bool shrank = (graph_.links.edge_count() + graph_.node_count()) * 10 < before * 9;
    idle = rose || shrank ? 0 : idle + 1;
  }
  if (graph_.node_count() == 0) return moves + 1;
  return static_cast<int>(std::ceil(std::min(bound * (1 - 1e-12), moves + 1.0)));
}

Vertex Subproblem::promising_terminal() {
  const Ascent ascent = ascend_at(prices_for(price_));
  return std::ranges::max(graph_.terminals, {},
                          [&](Vertex v) { return std::pair(ascent.profit[v], graph_.prize[v]); });
}

Vertex Subproblem::choose_branch() {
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
Vertex Subproblem::greatest_fork(const std::vector<Vertex>& tree) {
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
