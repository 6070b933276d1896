#include "goals/connected/max/steiner_table.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "base/vectorised.hpp"

namespace minmove::connected::bottleneck {
namespace {

MINMOVE_VECTORISED void lower_to_sums(Weight* least, const Weight* a, const Weight* b,
                                      std::size_t count) {
  for (std::size_t v = 0; v < count; ++v) least[v] = std::min(least[v], a[v] + b[v]);
}

constexpr std::size_t kLanes = 16;

struct alignas(64) WeightLanes {
  Weight lane[kLanes];
};

/// One pass of Bellman and Ford's method for all lanes at once. Returns whether anything fell.
MINMOVE_VECTORISED bool sweep(const Adjacency& links, const Weight* weights, WeightLanes* lanes,
                              std::uint8_t* is_due, bool backwards) {
  bool changed = false;
  const Vertex count = links.vertex_count();
  for (Vertex i = 0; i < count; ++i) {
    const Vertex v = backwards ? count - 1 - i : i;
    if (is_due[v] == 0) continue;
    is_due[v] = 0;
    const std::span<const Vertex> linked = links.neighbours(v);
    WeightLanes least = lanes[v];
    for (const Vertex u : linked) {
#pragma GCC unroll 1
      for (std::size_t j = 0; j < kLanes; ++j) {
        const Weight through = lanes[u].lane[j] + weights[u];
        least.lane[j] = through < least.lane[j] ? through : least.lane[j];
      }
    }
    Weight fell = 0;
#pragma GCC unroll 1
    for (std::size_t j = 0; j < kLanes; ++j) fell |= least.lane[j] ^ lanes[v].lane[j];
    if (fell == 0) continue;
    lanes[v] = least;
    for (const Vertex u : linked) is_due[u] = 1;
    changed = true;
  }
  return changed;
}

}  // namespace

SteinerTable::SteinerTable(const Adjacency& links, std::span<const Weight> weights, Weight budget)
    : links_(links),
      weights_(weights),
      budget_(budget),
      rows_(1, Row(weights.size(), 0)),
      is_pending_(weights.size(), 0) {
  while ((budget >> bucket_shift_) > std::max(links.vertex_count() / 2, 64)) ++bucket_shift_;
  buckets_.resize((budget >> bucket_shift_) + 1);
}

bool SteinerTable::add_group(std::span<const Vertex> members, const StopCheck& stop) {
  const auto added = static_cast<GroupSet>(rows_.size());
  rows_.resize(2 * rows_.size());
  rows_[added].assign(weights_.size(), budget_ + 1);
  for (const Vertex v : members) rows_[added][v] = 0;
  if (!spread(rows_[added], stop)) return false;

  // Sets of one size do not depend on each other.
  std::vector<std::vector<GroupSet>> by_size(std::countr_zero(added) + 1);
  for (GroupSet others = 1; others < added; ++others) {
    by_size[std::popcount(others)].push_back(added | others);
  }
  for (const std::span<const GroupSet> sets : by_size) {
    for (std::size_t first = 0; first < sets.size(); first += kLanes) {
      if (!fill(sets.subspan(first, std::min(kLanes, sets.size() - first)), stop)) return false;
    }
  }
  return true;
}

bool SteinerTable::fill(std::span<const GroupSet> sets, const StopCheck& stop) {
  for (const GroupSet groups : sets) {
    Row& row = rows_[groups];
    row.assign(weights_.size(), budget_ + 1);
    const GroupSet others = groups ^ std::bit_floor(groups);
    std::size_t splits = 0;
    for (GroupSet part = others; part != 0; part = (part - 1) & others) {
      if (++splits % 256 == 0 && stop()) return false;
      lower_to_sums(row.data(), rows_[part].data(), rows_[groups ^ part].data(), row.size());
    }
  }
  if (sets.size() >= kLanes / 2) return spread_together(sets, stop);
  return std::all_of(sets.begin(), sets.end(),
                     [&](GroupSet groups) { return spread(rows_[groups], stop); });
}

bool SteinerTable::spread_together(std::span<const GroupSet> sets, const StopCheck& stop) {
  const std::size_t count = weights_.size();
  std::vector<WeightLanes> lanes(count);
  std::array<Weight*, kLanes> rows{};
  for (std::size_t i = 0; i < kLanes; ++i) rows[i] = rows_[sets[i % sets.size()]].data();
  for (std::size_t v = 0; v < count; ++v) {
    for (std::size_t i = 0; i < kLanes; ++i) lanes[v].lane[i] = rows[i][v];
  }
  std::vector<std::uint8_t> is_due(count, 1);
  for (bool backwards = false, changed = true; changed; backwards = !backwards) {
    if (stop()) return false;
    changed = sweep(links_, weights_.data(), lanes.data(), is_due.data(), backwards);
  }
  for (std::size_t v = 0; v < count; ++v) {
    for (std::size_t i = 0; i < kLanes; ++i) rows[i][v] = lanes[v].lane[i];
  }
  return true;
}

/// Dial's buckets. One may hold several weights, so a vertex may be scanned again.
bool SteinerTable::spread(Row& row, const StopCheck& stop) {
  const auto enqueue = [&](Vertex v) {
    const Weight with_own = row[v] + weights_[v];
    if (with_own >= budget_) return;
    is_pending_[v] = 1;
    buckets_[with_own >> bucket_shift_].push_back(v);
  };
  for (Vertex v = 0; v < links_.vertex_count(); ++v) enqueue(v);
  std::size_t arcs = 0;
  for (std::vector<Vertex>& bucket : buckets_) {
    for (std::size_t next = 0; next < bucket.size(); ++next) {
      const Vertex v = bucket[next];
      if (is_pending_[v] == 0) continue;
      is_pending_[v] = 0;
      const Weight with_own = row[v] + weights_[v];
      for (const Vertex u : links_.neighbours(v)) {
        if (with_own >= row[u]) continue;
        row[u] = with_own;
        enqueue(u);
      }
      arcs += links_.degree(v);
      if (arcs < 500'000) continue;
      if (stop()) return false;
      arcs = 0;
    }
    bucket.clear();
  }
  return !stop();
}

std::vector<Vertex> SteinerTable::tree(Vertex v, Random& random) const {
  std::vector<Vertex> tree{v};
  std::vector<std::pair<GroupSet, Vertex>> open{{all(), v}};
  while (!open.empty()) {
    const auto [groups, at] = open.back();
    open.pop_back();
    const Weight rest = rows_[groups][at];
    if (rest == 0) continue;
    Vertex next = kNoVertex;
    int ties = 0;
    for (const Vertex u : links_.neighbours(at)) {
      if (rows_[groups][u] + weights_[u] == rest && random.below(++ties) == 0) next = u;
    }
    if (next != kNoVertex) {
      tree.push_back(next);
      open.emplace_back(groups, next);
      continue;
    }
    GroupSet part = groups & (groups - 1);
    while (rows_[part][at] + rows_[groups ^ part][at] != rest) part = (part - 1) & groups;
    open.emplace_back(part, at);
    open.emplace_back(groups ^ part, at);
  }
  std::sort(tree.begin(), tree.end());
  tree.erase(std::unique(tree.begin(), tree.end()), tree.end());
  return tree;
}

std::int64_t SteinerTable::steps(const Adjacency& links, int groups) {
  const double n = links.vertex_count();
  const double spreading = 15 * n + 2 * static_cast<double>(links.edge_count());
  const double rows = std::exp2(groups);
  const double single_rows = std::min(rows, 64 + rows * 0.3);
  return static_cast<std::int64_t>(single_rows * spreading + std::pow(3, groups) * n / 8);
}

}  // namespace minmove::connected::bottleneck
