#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/instance.hpp"

namespace minmove::connected {

/// The cheapest way to give each of k slots one of k pebbles, kept with its duals while slots
/// change. A slot is a row of k prices. Each changed slot costs one shortest augmenting path,
/// O(k^2) at worst and O(k) when the duals show at once that the change does not pay.
class SlotAssignment {
 public:
  explicit SlotAssignment(int pebble_count);

  /// False if there is no assignment or if stopped; only assign() may follow that.
  bool assign(std::span<const Cost* const> rows, const StopCheck& stop);
  /// Puts `row` in place of the `removable` slot that leaves the least cost, provided that the cost
  /// rises by at most `allowance`. Returns that slot, or -1.
  int replace(const Cost* row, std::span<const int> removable, Cost allowance);

  Cost cost() const;
  int pebble_in(int slot) const { return pebble_in_[slot]; }
  /// Prices read so far.
  std::int64_t work() const { return work_; }

 private:
  void start_path(const Cost* row);
  void scan(const Cost* row, Cost offset, int slot);
  void pass_through_nearest();
  void augment(int last_pebble, int slot, const Cost* row);

  int count_;
  std::vector<const Cost*> rows_;
  std::vector<int> pebble_in_;
  std::vector<int> slot_of_;
  std::vector<Cost> pebble_price_;
  std::vector<Cost> slot_price_;
  std::int64_t work_ = 0;

  // The search for an augmenting path, by pebble.
  std::vector<Cost> distance_;
  std::vector<Cost> open_;  ///< The distance until the pebble is settled, then infinite.
  std::vector<Cost> via_;   ///< The slot that the pebble would move to; -1 for the new row.
  std::vector<int> settled_;
  std::vector<char> is_removable_;
  int nearest_ = -1;
};

}  // namespace minmove::connected
