#pragma once

#include <optional>
#include <span>

#include "goals/cut/site_distances.hpp"

namespace minmove::cut {

/// Turns a cut into a placement: a pebble for each of its vertices, and the others at rest. A cut
/// is given by its open vertices, sorted.
class Staffing {
 public:
  Staffing(const Part& part, Measure measure);
  /// For `sum` with pebbles that start nowhere: they rest for free and pay what the table says.
  Staffing(const Part& part, SiteDistances costs);

  /// Replaces the nearest resting placement by the cheapest. Returns false if stopped.
  bool settle_resting(const StopCheck& stop);
  /// No greater cutoff may be used later. Neither this nor settle_resting may run beside other
  /// calls.
  void tabulate(Cost cutoff, int threads, const StopCheck& stop) {
    distances_.tabulate(interferes_ ? kInfinite : cutoff, threads, stop);
  }

  /// Each vertex in turn takes the nearest pebble left. If those searches grow long, the remaining
  /// vertices share one, and what their pebbles pay may be overstated. The part must have a pebble
  /// for each vertex.
  Placement greedy(std::span<const Vertex> cut) const;

  struct Outcome {
    bool decided = true;  ///< False if stopped, or if the assignment would not fit in memory.
    std::optional<Placement> placement;
  };
  /// The cheapest placement, if it costs less than `cutoff`. The resting must be settled.
  Outcome cheapest(std::span<const Vertex> cut, Cost cutoff, const StopCheck& stop) const;

  const Part& part() const { return *part_; }
  Measure measure() const { return measure_; }
  const SiteDistances& distances() const { return distances_; }
  const Placement& resting() const { return resting_; }
  /// Whether the cost of the pebbles at rest depends on the cut, as it can only for `sum`.
  bool resting_interferes() const { return interferes_; }
  /// What a pebble would pay to rest if it were alone.
  Cost least_paid(int pebble) const { return least_paid_[pebble]; }
  Cost least_paid_in_all() const;
  /// How much more a site's pebble pays on the open vertex v. The distances must be tabulated.
  Cost extra(Vertex v, int site) const {
    const Length distance = distances_.row(v)[site];
    return distance == kInfinite ? kInfinite : distance - least_paid_[part_->sites[site].first];
  }
  /// Whether extras of at most `budget` in all cover the cut, which may have any size. False if
  /// stopped.
  bool affords(std::span<const Vertex> cut, Cost budget, const StopCheck& stop) const;
  bool is_start(Vertex v) const { return site_at_[v] >= 0; }

 private:
  struct Posting {
    int pebble = -1;
    Cost paid = 0;
  };

  class Recruiter;

  Placement merged(std::span<const Vertex> cut, std::span<const Posting> postings) const;
  Outcome fewest_moves(std::span<const Vertex> cut, Cost cutoff) const;
  Outcome assign_everyone(std::span<const Vertex> cut, Cost cutoff, const StopCheck& stop) const;

  const Part* part_;
  Measure measure_;
  bool interferes_;
  SiteDistances distances_;
  Placement resting_;
  std::vector<Cost> least_paid_;
  std::vector<int> site_at_;
};

}  // namespace minmove::cut
