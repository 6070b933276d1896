#include "goals/connected/max/hall_prices.hpp"

#include <algorithm>
#include <cmath>

#include "goals/connected/max/hall_flow.hpp"
#include "search/linear_program.hpp"

namespace minmove::connected::bottleneck {
namespace {

constexpr double kNoViolation = 1e-5;
constexpr int kRoundsRemembered = 40;
constexpr int kUsualSeparations = 5;
constexpr int kMostSeparations = 50;

}  // namespace

std::int64_t SiteWeights::of(std::span<const Vertex> sites) const {
  std::int64_t total = 0;
  for (const Vertex v : sites) total += weights[v];
  return total;
}

HallPrices::HallPrices(const BitRows& reach, int pebbles)
    : reach_(reach), pebbles_(pebbles), prices_(pebbles, 1), sets_{{first_bits(pebbles)}} {}

SiteWeights HallPrices::weigh(const Region& region) const {
  SiteWeights result;
  std::map<Weight, Bits> levels;
  for (int pebble = 0; pebble < pebbles_; ++pebble) {
    set_bit(levels.try_emplace(prices_[pebble], reach_.words()).first->second, pebble);
    result.budget += prices_[pebble];
  }
  const std::vector<std::pair<Weight, Bits>> cheapest_first(levels.begin(), levels.end());
  result.weights.assign(region.size(), result.budget + 1);
  for (Vertex v = 0; v < region.size(); ++v) {
    for (const auto& [price, pebbles] : cheapest_first) {
      if (!intersect(region.reach(v), pebbles)) continue;
      result.weights[v] = price;
      result.dearest = std::max(result.dearest, price);
      break;
    }
  }
  return result;
}

void HallPrices::add_tree(Tree tree) { trees_.push_back({std::move(tree), {}, round_}); }

std::vector<Share> HallPrices::reprice(const Region& region, const StopCheck& stop) {
  if (++round_ % kRoundsRemembered == 0) forget_unused();
  const std::vector<KnownTree*> trees = trees_within(region);
  if (trees.empty()) return {};

  LinearProgram lp;
  Row whole{{}, 1, 1};
  for (std::size_t j = 0; j < trees.size(); ++j) whole.terms.push_back({lp.add_column(0, 0, 2), 1});
  lp.add_row(std::move(whole));
  const int overload = lp.add_column(1, 0, 1e6);
  std::vector<Share> mix;
  for (int separation = 0;; ++separation) {
    for (auto set = static_cast<std::size_t>(lp.row_count() - 1); set < sets_.size(); ++set) {
      Row row{{{overload, static_cast<double>(count_bits(sets_[set].pebbles))}}, 0, kUnbounded};
      for (std::size_t j = 0; j < trees.size(); ++j) {
        const int over = excess(*trees[j], set);
        if (over != 0) row.terms.push_back({static_cast<int>(j), static_cast<double>(-over)});
      }
      lp.add_row(std::move(row));
    }
    steps_ += 200'000 + 100 * static_cast<std::int64_t>(trees.size() * sets_.size());
    if (lp.solve(stop) != LpStatus::optimal) return {{trees.back()->sites, 1}};

    mix.clear();
    overload_ = lp.values()[overload];
    for (std::size_t j = 0; j < trees.size(); ++j) {
      const double value = lp.values()[j];
      if (value < 1e-6) continue;
      mix.push_back({trees[j]->sites, value});
      trees[j]->last_used = round_;
    }
    if (overload_ > kNoViolation) adopt(lp.duals().subspan(1));
    if (overload_ > kNoViolation && separation >= kUsualSeparations) return {};
    if (separation < kMostSeparations && add_sets_violated_by(mix, stop)) continue;
    if (overload_ > kNoViolation) return {};
    std::stable_sort(mix.begin(), mix.end(),
                     [](const Share& a, const Share& b) { return a.amount > b.amount; });
    return mix;
  }
}

int HallPrices::excess(KnownTree& tree, std::size_t set) {
  while (tree.excess.size() <= set) {
    const Bits& pebbles = sets_[tree.excess.size()].pebbles;
    int over = -count_bits(pebbles);
    for (const Vertex site : tree.sites) over += is_subset(reach_[site], pebbles) ? 1 : 0;
    tree.excess.push_back(over);
  }
  return tree.excess[set];
}

std::vector<HallPrices::KnownTree*> HallPrices::trees_within(const Region& region) {
  std::vector<KnownTree*> within;
  for (KnownTree& tree : trees_) {
    const Tree inner = region.from_arena(tree.sites);
    steps_ += 50 * static_cast<std::int64_t>(inner.size());
    if (inner.size() == tree.sites.size() && count_bits(region.missed_groups(inner)) == 0) {
      within.push_back(&tree);
    }
  }
  return within;
}

bool HallPrices::add_sets_violated_by(const std::vector<Share>& mix, const StopCheck& stop) {
  std::map<Vertex, double> needs;
  for (const Share& share : mix) {
    for (const Vertex site : share.tree) needs[site] += share.amount / (1 + overload_);
  }
  steps_ += static_cast<std::int64_t>(needs.size()) * (300 + 5 * pebbles_);
  const std::size_t before = sets_.size();
  for (Bits& pebbles : overworked_sets(reach_, pebbles_, needs, stop)) {
    const auto is_same = [&](const HallSet& set) { return set.pebbles == pebbles; };
    if (std::none_of(sets_.begin(), sets_.end(), is_same)) {
      sets_.push_back({std::move(pebbles), round_});
    }
  }
  return sets_.size() > before;
}

void HallPrices::adopt(std::span<const double> duals) {
  std::vector<double> price(pebbles_, 0);
  for (std::size_t set = 0; set < sets_.size(); ++set) {
    if (!(duals[set] > 1e-9)) continue;
    sets_[set].last_used = round_;
    for_each_bit(sets_[set].pebbles, [&](int pebble) { price[pebble] += duals[set]; });
  }
  const double dearest = *std::max_element(price.begin(), price.end());
  if (dearest <= 0) return;
  const double scale = std::min(4096, kMostWeight / pebbles_) / dearest;
  for (int pebble = 0; pebble < pebbles_; ++pebble) {
    prices_[pebble] = std::max(1, static_cast<Weight>(price[pebble] * scale));
  }
}

void HallPrices::forget_unused() {
  const auto is_unused = [&](const auto& item) {
    return item.last_used < round_ - kRoundsRemembered;
  };
  sets_.front().last_used = round_;
  std::erase_if(trees_, is_unused);
  if (std::erase_if(sets_, is_unused) == 0) return;
  for (KnownTree& tree : trees_) tree.excess.clear();
}

}  // namespace minmove::connected::bottleneck
