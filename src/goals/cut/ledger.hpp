#pragma once

#include <atomic>
#include <mutex>
#include <span>
#include <string_view>
#include <vector>

#include "goals/cut/part.hpp"
#include "search/search.hpp"

namespace minmove::cut {

/// The best placement and bound of each part. It puts them together and hands them to the search,
/// if the measure is the instance's own. Thread-safe.
class Ledger {
 public:
  Ledger(const Instance& instance, std::span<const Part> parts, Measure measure, Search& search,
         std::string_view method);

  void offer(int part, Placement placement);
  /// Records that nothing in the part costs less than min(bound, cutoff(part)).
  void raise_bound(int part, Cost bound);

  /// Only placements that cost less are of interest. It never rises.
  Cost cutoff(int part) const;
  Cost bound(int part) const { return entries_[part].bound; }
  /// Whether more work on the part is of no use.
  bool is_settled(int part) const;
  /// Of the best placement.
  std::vector<Vertex> cut(int part) const;

 private:
  struct Entry {
    Placement placement;
    bool placed = false;
    std::atomic<Cost> cost = kInfinite;
    std::atomic<Cost> bound = 0;
  };

  const Instance& instance_;
  std::span<const Part> parts_;
  Measure measure_;
  bool reports_;
  Search& search_;
  std::string_view method_;
  mutable std::mutex mutex_;
  std::vector<Entry> entries_;
  std::size_t unplaced_;
  Cost whole_bound_ = 0;
};

}  // namespace minmove::cut
