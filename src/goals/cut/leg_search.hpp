#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "goals/cut/ledger.hpp"
#include "goals/cut/leg_atlas.hpp"
#include "goals/cut/leg_tree.hpp"

namespace minmove::cut {

/// Bounds and plans for `sum` on floor plans, one passage at a time.
///
/// A barrier crosses passages from one long wall to the next, and costs at least what those legs
/// would if each had all pebbles to itself. One tree over whole barriers multiplies the branching
/// that each leg needs; here it adds up. Only the legs of the cheapest route are searched (lazy
/// shortest paths: Dellin and Srinivasa 2016). If they are all solved and compete for pebbles, they
/// are joined into a longer leg. That ends at the optimum, unless the resting interferes.
class LegSearch {
 public:
  LegSearch(const Staffing& staffing, const WallMap& map, Ledger& ledger, int part, int workers,
            StopCheck stop);

  /// Does a step and returns its work in vertices weighed; 0 if it has none for this worker now. No
  /// two threads may use the same `worker` at once.
  std::int64_t advance(int worker);
  /// What it has proven for the whole part.
  Cost bound() const { return bound_; }

 private:
  struct Progress {
    std::unique_ptr<LegTree> tree;
    std::size_t bytes = 0;
    std::optional<std::vector<Vertex>> cut;  ///< The best, once the leg is solved.
    int widenings = 0;
    bool taken = false;
  };
  struct Job {
    int leg = 0;
    std::vector<int> walls;
    std::vector<Cost> limits;
    Cost cap = 0;
    Progress progress;
  };

  int leg_of(std::span<const int> walls);
  std::int64_t measure_gaps(WallMap& map, std::unique_lock<std::mutex>& lock);
  bool forbid_loop(const LegAtlas::Route& route);
  Job take(int leg, Cost slack);
  std::int64_t work_on(Job job, WallMap& map, std::unique_lock<std::mutex>& lock);
  void store(int leg, Progress progress);
  std::vector<Vertex> cut_of(std::span<const int> legs) const;
  bool refine(const LegAtlas::Route& route);

  const Staffing& staffing_;
  Ledger& ledger_;
  int part_;
  StopCheck stop_;
  Cost at_rest_;
  std::vector<WallMap> maps_;
  std::atomic<Cost> bound_;

  std::mutex mutex_;  ///< Guards all below.
  LegAtlas atlas_;
  std::vector<Progress> legs_;
  int walls_begun_ = 0;
  int walls_measured_ = 0;
  std::size_t bytes_ = 0;
  bool ended_ = false;
};

}  // namespace minmove::cut
