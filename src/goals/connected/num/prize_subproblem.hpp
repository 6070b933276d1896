#pragma once

#include <cstdint>

#include "goals/connected/num/dual_ascent.hpp"
#include "goals/connected/num/tree_search.hpp"

namespace minmove::connected {

inline constexpr std::string_view kBranchingName = "connected-num-ascent";

/// What a stayer is worth to each of `teams` if a plan with this many moves breaks even.
std::vector<double> even_worth(std::size_t teams, int pebbles, int moves);

/// The question whether a part of the graph holds a plan with at most some number of moves.
class PrizeSubproblem {
 public:
  /// `worth` is a guess at what a stayer of each team is worth in empty places.
  PrizeSubproblem(const NumTask& task, PrizeGraph graph, std::vector<double> worth,
                  std::uint64_t seed)
      : task_(task), graph_(std::move(graph)), worth_(std::move(worth)), random_(seed) {}

  /// Shrinks the graph by ascents at varying prices, until a few in a row achieve
  /// little. Returns a lower bound on the moves of its plans, of those with at most `moves`. The
  /// graph has no node left if there are none.
  int tighten(int moves);

  /// Offers a plan from the graph, and returns the node to decide on next; kNoVertex if no choice
  /// is left.
  Vertex choose_branch();

  const PrizeGraph& graph() const { return graph_; }
  PrizeGraph take_graph() { return std::move(graph_); }
  const std::vector<double>& worth() const { return worth_; }
  std::int64_t work() const { return work_; }

 private:
  Ascent ascend_at(std::span<const Prices> prices);
  void shrink(const Ascent& ascent, std::int64_t profit);
  double bound_at(const std::vector<double>& worth, int moves);
  void apply_team_sizes(int moves);
  Vertex promising_terminal();
  Vertex greatest_fork(const std::vector<Vertex>& tree);

  const NumTask& task_;
  PrizeGraph graph_;
  std::vector<double> worth_;
  Random random_;
  std::int64_t work_ = 0;
};

}  // namespace minmove::connected
