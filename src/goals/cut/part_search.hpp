#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "goals/cut/brancher.hpp"

namespace minmove::cut {

/// Best-first branch and bound over one part's cuts, with dives, on several threads.
///
/// Under `max` a tree only decides a radius. One tries to beat the best plan, and a second probes
/// smaller radii, so that the bound rises meanwhile.
class PartSearch {
 public:
  /// The ledger must hold a placement of the part.
  PartSearch(const Staffing& staffing, OracleMaker oracles, Ledger& ledger, int part, int workers,
             StopCheck stop);

  /// Does a slice of work and returns whether there is more. No two threads may use the same
  /// `worker` at once.
  bool advance(int worker);

 private:
  struct Tree;

  std::shared_ptr<Tree> choose_tree();
  void renew_probe(Cost bound, Cost cutoff);
  void dive(Tree& tree, Brancher& brancher);
  void publish_bound(const Tree& tree, const Pricing& pricing);

  const Staffing& staffing_;
  OracleMaker oracles_;
  Ledger& ledger_;
  int part_;
  StopCheck stop_;
  Cost first_cutoff_;
  std::vector<std::unique_ptr<Brancher>> branchers_;
  std::atomic<bool> given_up_ = false;

  std::mutex mutex_;
  std::shared_ptr<Tree> main_;
  std::shared_ptr<Tree> probe_;
  Cost too_hard_ = kInfinite;  ///< The least aspiration at which a probe ran out of patience.
  std::int64_t patience_;
  std::atomic<std::int64_t> probing_lead_ = 0;  ///< Work on probes less work on the main tree.
};

}  // namespace minmove::cut
