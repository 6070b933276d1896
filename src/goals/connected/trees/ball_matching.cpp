#include "goals/connected/trees/ball_matching.hpp"

#include <algorithm>
#include <limits>
#include <set>
#include <utility>

namespace minmove::connected::trees {
namespace {

std::vector<int> heavy_path_tops(const std::vector<int>& parent) {
  const int count = static_cast<int>(parent.size());
  std::vector<int> size(count, 1), heavy(count, -1), top(count, 0);
  for (int v = count - 1; v > 0; --v) {
    const int up = parent[v];
    size[up] += size[v];
    if (heavy[up] < 0 || size[v] > size[heavy[up]]) heavy[up] = v;
  }
  for (int v = 1; v < count; ++v) top[v] = heavy[parent[v]] == v ? top[parent[v]] : v;
  return top;
}

using PebblesByDepth = std::set<std::pair<Length, int>>;

/// The deepest unmatched pebble down to `limit`, or -1. Drops the matched ones that it meets.
int deepest_unmatched(PebblesByDepth& pebbles, Length limit, const std::vector<int>& node_of) {
  auto after = pebbles.upper_bound({limit, std::numeric_limits<int>::max()});
  while (after != pebbles.begin()) {
    const auto found = std::prev(after);
    if (node_of[found->second] < 0) return found->second;
    pebbles.erase(found);
  }
  return -1;
}

}  // namespace

BallMatching::BallMatching(std::vector<int> parent, std::vector<Length> depth,
                           std::vector<Pebble> pebbles)
    : parent_(std::move(parent)),
      depth_(std::move(depth)),
      pebbles_(std::move(pebbles)),
      path_top_(heavy_path_tops(parent_)) {
  for (int pebble = 0; pebble < std::ssize(pebbles_); ++pebble) {
    for (int v = pebbles_[pebble].node; v >= 0; v = parent_[path_top_[v]]) {
      entries_.push_back({pebbles_[pebble].depth - 2 * depth_[v], path_top_[v], pebble});
    }
  }
  std::sort(entries_.begin(), entries_.end(),
            [](const Entry& a, const Entry& b) { return a.offset < b.offset; });
}

std::optional<std::vector<int>> BallMatching::match(std::span<const int> nodes, Length radius,
                                                    const StopCheck& stop) const {
  std::vector<int> node_of(pebbles_.size(), -1);
  std::vector<PebblesByDepth> on_path(parent_.size());
  unsigned steps = 0;
  const auto stopped = [&] { return ++steps % 4096 == 0 && stop(); };
  auto entry = entries_.begin();
  for (const int node : nodes) {
    // Two ways to the root meet where the later of them joins a heavy path. The entries let in here
    // are in reach if that is the pebble's way; the limit on depth below covers the other case.
    const Length slack = radius - depth_[node];
    for (; entry != entries_.end() && entry->offset <= slack; ++entry) {
      on_path[entry->path].emplace(pebbles_[entry->pebble].depth, entry->pebble);
      if (stopped()) return std::nullopt;
    }
    int best = -1;
    for (int v = node; v >= 0; v = parent_[path_top_[v]]) {
      const int found = deepest_unmatched(on_path[path_top_[v]], slack + 2 * depth_[v], node_of);
      if (found >= 0 && (best < 0 || pebbles_[found].depth > pebbles_[best].depth)) best = found;
    }
    if (best < 0 || stopped()) return std::nullopt;
    node_of[best] = node;
  }
  return node_of;
}

}  // namespace minmove::connected::trees
