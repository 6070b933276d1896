#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <vector>

#include "goals/connected/sum/subproblem.hpp"

namespace minmove::connected {

inline constexpr std::string_view kSizeBoundMethod = "size-bound";

/// A subproblem, and how far the search for its multipliers has come.
struct ProofNode {
  Subproblem problem;
  Cost bound = 0;
  float temperature = 0;  ///< 0 until the first multipliers are chosen.
  float stride = 0.05F;
  int depth = 0;
  int stages = 0;
  std::int64_t work = 0;         ///< Spent on it and, in part, on its ancestors.
  std::int64_t finish_work = 0;  ///< Allowed to the last attempt to finish it by subsets.
};

/// The subproblems that may still hold a better plan. Keeps the search's bound at the least of
/// theirs, and settles the search when none is left. Thread-safe.
class OpenNodes {
 public:
  /// At most `most_busy` nodes are out at a time. No plan costs as much as `ceiling`.
  OpenNodes(Search& search, ProofNode root, int most_busy, Cost ceiling);

  /// The node with the least bound; when memory runs short, the deepest.
  std::optional<ProofNode> take();
  /// Replaces a node that was taken with the bound `taken_bound`.
  void give_back(Cost taken_bound, std::vector<ProofNode> successors);
  /// Only plans that cost less are of interest.
  Cost cutoff() const { return std::min(search_.best_cost(), ceiling_); }

 private:
  Search& search_;
  std::size_t most_busy_;
  Cost ceiling_;
  std::mutex mutex_;
  std::multimap<Cost, ProofNode> waiting_;
  std::multiset<Cost> busy_;
  std::size_t bytes_ = 0;
};

}  // namespace minmove::connected
