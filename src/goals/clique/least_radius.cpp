#include <algorithm>

#include "goals/clique/window.hpp"

namespace minmove::clique {
namespace {

constexpr std::size_t kBallsToPropagate = 6;

/// Seeks a clique with a vertex within one radius of every stack.
class RadiusSearch {
 public:
  RadiusSearch(Visit& visit, Cost radius)
      : visit_(visit), window_(visit.window), links_(window_.links), radius_(radius) {}

  /// The anchor is the first of `open`.
  bool find(const BitSet& open) {
    clique_ = {open.first()};
    std::vector<int> unmet;
    for (int stack = 0; stack < window_.stacks.count(); ++stack) {
      if (window_.prices.at(open.first(), stack) > radius_) unmet.push_back(stack);
    }
    if (!visit_.spend(std::int64_t{open.count()} * std::ssize(unmet))) return false;
    balls_.resize(window_.stacks.count());
    for (const int stack : unmet) balls_[stack] = BitSet(links_.vertex_count());
    open.for_each([&](int v) {
      for (const int stack : unmet) {
        if (window_.prices.at(v, stack) <= radius_) balls_[stack].add(v);
      }
    });
    return explore(open, unmet);
  }

 private:
  bool explore(BitSet open, std::vector<int> unmet) {
    if (unmet.empty()) {
      visit_.offer_cheapest(clique_);
      return true;
    }
    if (!narrow(open, unmet)) return false;
    for (const int v : by_balls_met(open & balls_[unmet.front()], unmet)) {
      if (!open.has(v)) continue;
      std::vector<int> rest = unmet;
      std::erase_if(rest, [&](int stack) { return balls_[stack].has(v); });
      clique_.push_back(v);
      if (explore(open & links_.around(v), std::move(rest))) return true;
      if (visit_.gave_up()) return false;
      clique_.pop_back();
      links_.remove_with_dominated(v, open);
    }
    return false;
  }

  /// Also sorts `unmet`, the smallest ball first.
  bool narrow(BitSet& open, std::vector<int>& unmet) {
    std::vector<std::pair<int, int>> by_size(unmet.size());
    for (int size = open.count(), before = 0; size != before; size = open.count()) {
      before = size;
      if (!visit_.spend((std::ssize(unmet) + size) * (links_.vertex_count() / 16 + 64))) {
        return false;
      }
      for (std::size_t i = 0; i < unmet.size(); ++i) {
        by_size[i] = {open.count_common(balls_[unmet[i]]), unmet[i]};
        if (by_size[i].first == 0) return false;
      }
      std::sort(by_size.begin(), by_size.end());
      for (std::size_t i = 0; i < std::min(unmet.size(), kBallsToPropagate); ++i) {
        BitSet supported(links_.vertex_count());
        (open & balls_[by_size[i].second]).for_each([&](int v) { supported |= links_.around(v); });
        open &= supported;
      }
      if (open.empty()) return false;
    }
    for (std::size_t i = 0; i < unmet.size(); ++i) unmet[i] = by_size[i].second;
    return true;
  }

  std::vector<int> by_balls_met(const BitSet& choices, const std::vector<int>& unmet) {
    std::vector<int> order = choices.members();
    visit_.spend(std::ssize(order) * std::ssize(unmet));
    met_.resize(links_.vertex_count());
    for (const int v : order) {
      met_[v] = 0;
      for (const int stack : unmet) met_[v] += balls_[stack].has(v) ? 1 : 0;
    }
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return met_[a] > met_[b]; });
    return order;
  }

  Visit& visit_;
  const Window& window_;
  const BitGraph& links_;
  Cost radius_;
  std::vector<BitSet> balls_;
  std::vector<int> clique_;
  std::vector<int> met_;
};

}  // namespace

Cost search_least_radius(Visit& visit, const BitSet& open) {
  Cost bound = 0;
  // Most anchors fail at the greatest radius of interest, so that comes first.
  for (Cost radius = visit.search.best_cost() - 1; bound <= radius;) {
    if (!RadiusSearch(visit, radius).find(open)) {
      if (visit.gave_up()) return bound;
      bound = radius + 1;
    }
    radius = (bound + visit.search.best_cost() - 1) >> 1;
  }
  return kInfinite;
}

}  // namespace minmove::clique
