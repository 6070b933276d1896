#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "goals/cut/brancher.hpp"
#include "goals/cut/leg_search.hpp"
#include "goals/cut/scout.hpp"
#include "goals/cut/walk_search.hpp"

namespace minmove::cut {

/// Best-first branch and bound over one part's cuts, with dives, on several threads.
///
/// Under `max` a tree only decides a radius. One tries to beat the best plan, and a second probes
/// smaller radii, so that the bound rises meanwhile. If the search drags on, small trees around
/// promising cuts get a share of the work; they find plans and prove nothing.
///
/// On a floor plan a WalkSearch for `max` goes first. A LegSearch for `sum` gets a share of the
/// work, and most of it while its bound leads.
class PartSearch {
 public:
  /// The ledger must hold a placement of the part. `floor` is its grid of four neighbours, or null.
  PartSearch(const Staffing& staffing, OracleMaker oracles, const Grid* floor, Ledger& ledger,
             int part, Search& search, int workers);

  /// Does a slice of work and returns whether there is more. No two threads may use the same
  /// `worker` at once.
  bool advance(int worker);

 private:
  enum class Purpose : std::uint8_t { proof, probe, plans };
  struct Tree;
  struct Worker {
    std::optional<Brancher> brancher;
    std::optional<Scout> scout;
  };

  bool is_finished() const { return given_up_ || ledger_.is_settled(part_) || stop_(); }
  std::shared_ptr<Tree> choose_tree();
  void renew_probe(Cost bound, Cost cutoff);
  bool dive(Tree& tree, Brancher& brancher);
  void publish_bound(const Tree& tree, const Pricing& pricing);
  void prepare_floor_search();
  std::int64_t advance_floor_search(int worker, bool trees_are_busy);
  bool wants_plans() const;
  std::int64_t look_for_plans(Brancher& brancher, Scout& scout);

  const Staffing& staffing_;
  OracleMaker oracles_;
  const Grid* floor_;
  Ledger& ledger_;
  int part_;
  StopCheck stop_;
  std::uint64_t seed_;
  Cost first_cutoff_;
  std::vector<Worker> workers_;
  std::atomic<bool> given_up_ = false;

  std::atomic<std::int64_t> proof_work_ = 0;
  std::atomic<std::int64_t> probe_work_ = 0;
  std::atomic<std::int64_t> leg_work_ = 0;
  std::atomic<std::int64_t> plan_work_ = 0;
  std::atomic<std::int64_t> fruitful_plan_work_ = 0;  ///< Up to the last plan that it found.

  std::once_flag floor_prepared_;
  std::optional<WalkSearch> walks_;
  std::optional<LegSearch> legs_;

  std::mutex mutex_;  ///< Guards all below.
  std::shared_ptr<Tree> main_;
  std::shared_ptr<Tree> probe_;
  Cost too_hard_ = kInfinite;  ///< The least aspiration at which a probe ran out of patience.
  std::int64_t patience_;
};

}  // namespace minmove::cut
