#include "goals/connected/max/staffing.hpp"

#include <algorithm>

namespace minmove::connected::bottleneck {

Staffing::Staffing(const Region& region)
    : region_(region),
      everyone_(first_bits(region.pebble_count())),
      last_pebble_(region.size(), -1),
      site_of_(region.pebble_count()),
      wanted_by_(region.pebble_count()) {}

int Staffing::assign(std::span<const Vertex> sites) {
  idle_ = everyone_;
  overworked_.assign(everyone_.size(), 0);
  std::fill(site_of_.begin(), site_of_.end(), kNoVertex);
  waiting_.clear();
  for (const Vertex site : sites) {
    const int pebble = last_pebble_[site];
    if (pebble >= 0 && has_bit(idle_, pebble)) {
      put(pebble, site);
    } else {
      waiting_.push_back(site);
    }
  }
  int unstaffed = 0;
  for (const Vertex site : waiting_) unstaffed += add(site) ? 0 : 1;
  return unstaffed;
}

bool Staffing::add(Vertex site) {
  // No augmenting path passes through the pebbles that a failed search has seen.
  seen_ = overworked_;
  queue_.assign(1, site);
  for (std::size_t next = 0; next < queue_.size(); ++next) {
    Vertex v = queue_[next];
    int pebble = first_common_bit(region_.reach(v), idle_);
    if (pebble < 0) {
      for_each_new_bit(region_.reach(v), seen_, [&](int busy) {
        wanted_by_[busy] = v;
        queue_.push_back(site_of_[busy]);
      });
      continue;
    }
    while (v != site) {
      const int released = last_pebble_[v];
      put(pebble, v);
      pebble = released;
      v = wanted_by_[released];
    }
    put(pebble, site);
    return true;
  }
  overworked_ = seen_;
  return false;
}

Bits Staffing::available() const {
  Bits available = idle_;
  Bits bound = everyone_;
  remove_bits(bound, idle_);
  remove_bits(bound, overworked_);
  for (bool grew = true; grew;) {
    grew = false;
    for_each_bit(bound, [&](int pebble) {
      if (!intersect(region_.reach(site_of_[pebble]), available)) return;
      set_bit(available, pebble);
      clear_bit(bound, pebble);
      grew = true;
    });
  }
  return available;
}

void Staffing::put(int pebble, Vertex site) {
  clear_bit(idle_, pebble);
  site_of_[pebble] = site;
  last_pebble_[site] = pebble;
}

}  // namespace minmove::connected::bottleneck
