#include "goals/cut/walk_search.hpp"

#include <algorithm>
#include <utility>

namespace minmove::cut {

WalkSearch::WalkSearch(const Staffing& staffing, Maze maze, Ledger& ledger, int part,
                       StopCheck stop)
    : staffing_(staffing), ledger_(ledger), part_(part), stop_(std::move(stop)) {
  if (HallWalk::fits(staffing.part())) walk_.emplace(staffing.part(), std::move(maze));
}

// More strength often refutes nothing more, so it starts with the bound itself.
Cost WalkSearch::next_radius() {
  const Cost bound = ledger_.bound(part_);
  if (surviving_ <= bound) {
    ++strength_;
    surviving_ = kInfinite;
    bisects_ = false;
  }
  return bisects_ ? (bound + std::min(surviving_, ledger_.cutoff(part_))) / 2 : bound;
}

std::int64_t WalkSearch::advance(std::int64_t allowance) {
  const std::unique_lock lock(mutex_, std::try_to_lock);
  if (!lock || !walk_) return 0;
  const Cost radius = next_radius();
  const std::int64_t before = walk_->work();
  if (strength_ > HallWalk::kStrongest) walk_.reset();
  if (!walk_ || (strength_ > 0 && before > allowance)) return 0;

  const auto is_pointless = [&] {
    return radius < ledger_.bound(part_) || radius >= ledger_.cutoff(part_) || stop_();
  };
  HallWalk::Outcome outcome = walk_->search(radius, strength_, is_pointless);
  const std::int64_t work = 1 + walk_->work() - before;
  bisects_ = true;
  if (outcome.refuted) {
    ledger_.raise_bound(part_, radius + 1);
  } else if (outcome.cut) {
    surviving_ = radius;
    if (std::ssize(*outcome.cut) > staffing_.part().pebble_count()) return work;
    Staffing::Outcome plan = staffing_.cheapest(*outcome.cut, ledger_.cutoff(part_), stop_);
    if (plan.placement) ledger_.offer(part_, std::move(*plan.placement));
    cuts_.push_back(std::move(*outcome.cut));
  } else if (!is_pointless()) {
    walk_.reset();
  }
  return work;
}

std::optional<std::vector<Vertex>> WalkSearch::take_cut() {
  const std::unique_lock lock(mutex_, std::try_to_lock);
  if (!lock || cuts_.empty()) return std::nullopt;
  std::vector<Vertex> cut = std::move(cuts_.back());
  cuts_.pop_back();
  return cut;
}

}  // namespace minmove::cut
