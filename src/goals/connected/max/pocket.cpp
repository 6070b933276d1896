#include "goals/connected/max/pocket.hpp"

#include <algorithm>
#include <optional>

#include "goals/connected/max/branching.hpp"
#include "goals/connected/max/capacity_tree.hpp"
#include "goals/connected/max/staffing.hpp"
#include "goals/connected/max/steiner_table.hpp"

namespace minmove::connected::bottleneck {
namespace {

constexpr std::size_t kMostPocketTerminals = 5;

/// The pebbles of the first shortage met when staffing the sites in this order.
std::optional<Bits> first_shortage(const Region& region, std::span<const Vertex> sites) {
  Staffing staffing(region);
  staffing.assign({});
  for (const Vertex v : sites) {
    if (!staffing.add(v)) return staffing.overworked();
  }
  return std::nullopt;
}

/// The largest connected piece of the sites.
Tree largest_piece(const Region& region, std::span<const Vertex> sites) {
  std::vector<bool> is_left(region.size(), false);
  for (const Vertex v : sites) is_left[v] = true;
  Tree largest;
  for (const Vertex first : sites) {
    if (!is_left[first]) continue;
    is_left[first] = false;
    Tree piece{first};
    for (std::size_t next = 0; next < piece.size(); ++next) {
      for (const Vertex u : region.links().neighbours(piece[next])) {
        if (is_left[u]) piece.push_back(u);
        is_left[u] = false;
      }
    }
    if (piece.size() > largest.size()) largest = std::move(piece);
  }
  return largest;
}

class Pocket {
 public:
  Pocket(const Region& region, std::span<const Vertex> crowded, std::int64_t most_steps,
         Random& random, const StopCheck& stop)
      : region_(region),
        hops_(hops_from(region.links(), crowded)),
        most_steps_(most_steps),
        random_(random),
        stop_(stop) {}

  PocketFinding examine(std::span<const Vertex> crowded, const Tree& mainland) {
    const Bits stranded = region_.missed_groups(mainland);
    Bits ashore = region_.all_groups();
    remove_bits(ashore, stranded);
    anchor_ = farthest_group(region_, crowded, ashore);
    const std::vector<int> hardest_first = try_alone(stranded, mainland);
    if (!hardest_first.empty()) try_together(hardest_first);
    return finding_;
  }

 private:
  /// Finds ways out that meet all stranded groups between them. Returns the groups that it aimed
  /// at, by the work that they took; none if one had no way out or took too much.
  std::vector<int> try_alone(Bits stranded, Tree joined) {
    std::vector<std::pair<std::int64_t, int>> efforts;
    while (intersect(stranded, stranded)) {
      terminals_.assign(1, farthest_group(region_, joined, stranded));
      const std::int64_t before = finding_.steps;
      if (!find_way_out()) return {};
      efforts.emplace_back(before - finding_.steps, terminals_[0]);
      for (const Vertex v : finding_.way_out) remove_bits(stranded, region_.groups(v));
      joined.insert(joined.end(), finding_.way_out.begin(), finding_.way_out.end());
    }
    std::sort(efforts.begin(), efforts.end());
    std::vector<int> groups;
    for (const auto& [effort, group] : efforts) groups.push_back(group);
    return groups;
  }

  void try_together(const std::vector<int>& groups) {
    terminals_.assign(1, groups[0]);
    for (const int group : std::span(groups).subspan(1)) {
      terminals_.push_back(group);
      if (terminals_.size() > kMostPocketTerminals || !find_way_out()) return;
    }
  }

  bool find_way_out() {
    sets_.clear();
    margins_.clear();
    while (finding_.steps < most_steps_) {
      const CapacityTree found = find_capacity_tree(region_, terminals_, anchor_, sets_,
                                                    most_steps_ - finding_.steps, stop_);
      finding_.steps += found.steps;
      finding_.is_refuted = found.verdict == CapacityTree::Verdict::impossible;
      if (found.verdict != CapacityTree::Verdict::found) return false;
      Tree tree = tree_within(found.sites);
      if (tree.empty()) return false;
      // Shortages far from the pocket matter only once it can be left.
      std::stable_sort(tree.begin(), tree.end(),
                       [&](Vertex a, Vertex b) { return hops_[a] < hops_[b]; });
      std::optional<Bits> shortage = first_shortage(region_, tree);
      if (!shortage) {
        finding_.way_out = std::move(tree);
        return true;
      }
      // A small set rules out more for the labels that it adds.
      std::stable_sort(tree.begin(), tree.end(), [&](Vertex a, Vertex b) {
        return count_bits(region_.reach(a)) < count_bits(region_.reach(b));
      });
      std::optional<Bits> tightest = first_shortage(region_, tree);
      if (2 * count_bits(*tightest) < count_bits(*shortage)) shortage = std::move(tightest);
      if (count_bits(*shortage) > kGreatestCapacity) return false;
      watch(*shortage);
    }
    return false;
  }

  /// Adds a capacity. If it is known, the tree slipped out of its sight, so it is watched farther.
  void watch(const Bits& pebbles) {
    std::size_t set = 0;
    while (set < sets_.size() && sets_[set].pebbles != pebbles) ++set;
    if (set == sets_.size()) {
      sets_.push_back({pebbles, Bits(words_for(region_.size()))});
      margins_.push_back(1);
    } else {
      margins_[set] = std::min(2 * margins_[set] + 1, region_.size());
    }
    std::vector<Vertex> counted;
    for (Vertex v = 0; v < region_.size(); ++v) {
      if (is_subset(region_.reach(v), pebbles)) counted.push_back(v);
    }
    const std::vector<int> hops = hops_from(region_.links(), counted);
    for (Vertex v = 0; v < region_.size(); ++v) {
      if (hops[v] <= margins_[set]) set_bit(sets_[set].watched, v);
    }
  }

  /// A tree on these sites that prefers those with many pebbles in reach; empty if stopped.
  Tree tree_within(std::span<const Vertex> sites) {
    std::vector<Weight> weights(region_.size(), 0);
    Weight budget = 0;
    for (const Vertex v : sites) budget += weights[v] = 1 + 32 / count_bits(region_.reach(v));
    std::replace(weights.begin(), weights.end(), 0, budget + 1);
    SteinerTable table(region_.links(), weights, budget);
    finding_.steps += SteinerTable::steps(region_.links(), static_cast<int>(terminals_.size()) + 1);
    for (const int group : terminals_) {
      if (!table.add_group(region_.members(group), stop_)) return {};
    }
    const std::vector<Vertex> ends = region_.members(anchor_);
    const auto is_lighter = [&](Vertex a, Vertex b) {
      return table.weight(table.all(), a) < table.weight(table.all(), b);
    };
    return table.tree(*std::min_element(ends.begin(), ends.end(), is_lighter), random_);
  }

  const Region& region_;
  std::vector<int> hops_;
  int anchor_ = 0;
  std::int64_t most_steps_;
  Random& random_;
  const StopCheck& stop_;
  std::vector<int> terminals_;
  std::vector<Capacity> sets_;
  std::vector<int> margins_;
  PocketFinding finding_;
};

}  // namespace

PocketFinding examine_pocket(const Region& region, const Tree& near_miss, std::int64_t most_steps,
                             Random& random, const StopCheck& stop) {
  const std::vector<int> hops =
      hops_from(region.links(), {&near_miss[random.below(near_miss.size())], 1});
  Tree sites = near_miss;
  std::stable_sort(sites.begin(), sites.end(),
                   [&](Vertex a, Vertex b) { return hops[a] < hops[b]; });
  const std::optional<Bits> shortage = first_shortage(region, sites);
  if (!shortage || count_bits(*shortage) > kGreatestCapacity) return {};
  std::vector<Vertex> crowded;
  std::vector<Vertex> others;
  for (const Vertex v : sites)
    (is_subset(region.reach(v), *shortage) ? crowded : others).push_back(v);
  const Tree mainland = largest_piece(region, others);
  if (mainland.empty()) return {};
  return Pocket(region, crowded, most_steps, random, stop).examine(crowded, mainland);
}

}  // namespace minmove::connected::bottleneck
