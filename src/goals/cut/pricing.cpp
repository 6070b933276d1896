#include "goals/cut/pricing.hpp"

#include <algorithm>
#include <cstring>

#include "algorithms/vertex_cut.hpp"
#include "base/vectorised.hpp"

namespace minmove::cut {
namespace {

constexpr int kMostScaleBits = 20;
// Under `max` no pebble is quite free, so that cuts stay short where pebbles abound.
constexpr double kLeastShareOfMeanPrice = 0.02;

using Lanes = Length __attribute__((vector_size(SiteDistances::kLanes * sizeof(Length))));

MINMOVE_VECTORISED void quote_rows(const SiteDistances& table, std::span<const Vertex> vertices,
                                   const Length* prices, Length cutoff, int up, int down,
                                   Length* quotes) {
  const Lanes never = Lanes{} + kInfinite;
  const Lanes too_far = Lanes{} + cutoff;
  for (const Vertex v : vertices) {
    Lanes best = never;
    for (std::size_t site = 0; site < table.width(); site += SiteDistances::kLanes) {
      Lanes distance;
      Lanes price;
      std::memcpy(&distance, table.row(v) + site, sizeof distance);
      std::memcpy(&price, prices + site, sizeof price);
      const Lanes bounded = distance < too_far ? distance : too_far;
      const Lanes asked = distance < too_far ? (bounded << up >> down) + price : never;
      best = asked < best ? asked : best;
    }
    Length least = best[0];
    for (std::size_t lane = 1; lane < SiteDistances::kLanes; ++lane) {
      least = best[lane] < least ? best[lane] : least;
    }
    quotes[v] = least;
  }
}

}  // namespace

Pricing::Pricing(const Staffing& staffing, Cost cutoff)
    : staffing_(staffing),
      part_(staffing.part()),
      measure_(staffing.measure()),
      most_(measure_ == Measure::sum ? cutoff : part_.pebble_count() + 1),
      quotes_(part_.vertex_count()),
      owner_(part_.vertex_count()),
      weights_(part_.vertex_count()) {
  for (Vertex v = 0; staffing.resting_interferes() && v < part_.vertex_count(); ++v) {
    if (part_.is_open(v)) open_.push_back(v);
  }
  // The limit is a sum of so many terms, each at most scaled(most_) + 1.
  const Length terms = part_.pebble_count() + std::ssize(open_) + 2;
  const Length room = VertexCutFinder::kMostWeight / part_.vertex_count() / terms / 2;
  while (most_ >> down_ > room) ++down_;
  while (up_ < kMostScaleBits && most_ <= room >> (up_ + 1)) ++up_;

  if (measure_ == Measure::num) {
    supply_ = {part_.pebble_count()};
    lowest_ = {0};
    return;
  }
  for (const Site& site : part_.sites) {
    supply_.push_back(site.count);
    const Cost alone = staffing.resting_interferes() ? most_ : staffing.least_paid(site.first);
    lowest_.push_back(measure_ == Measure::max ? kLeastShareOfMeanPrice * unit()
                                               : -static_cast<double>(scaled(alone)));
  }
}

std::vector<double> Pricing::first_prices() const {
  std::vector<double> prices = lowest_;
  for (std::size_t i = 0; staffing_.resting_interferes() && i < prices.size(); ++i) {
    const auto paid = staffing_.resting().paid.begin() + part_.sites[i].first;
    prices[i] = -static_cast<double>(scaled(*std::max_element(paid, paid + supply_[i])));
  }
  confine(prices);
  return prices;
}

void Pricing::confine(std::vector<double>& prices) const {
  const auto highest = static_cast<double>(scaled(most_));
  double total = 0;
  for (std::size_t i = 0; i < prices.size(); ++i) {
    prices[i] = std::clamp(prices[i], lowest_[i], highest);
    total += supply_[i] * prices[i];
  }
  if (measure_ != Measure::max) return;
  // Only ratios matter here, and prices that all sank to 0 would show nothing.
  const double factor = unit() * part_.pebble_count() / total;
  for (double& price : prices) price *= factor;
}

void Pricing::move(std::vector<double>& prices, std::span<const double> direction,
                   double rise) const {
  // Under `max` the sum of the prices is kept, so the part of the direction that changes it goes.
  double along = 0;
  if (measure_ == Measure::max) {
    for (std::size_t i = 0; i < prices.size(); ++i) along += direction[i] * prices[i];
    along /= unit() * part_.pebble_count();
  }
  double norm = 0;
  for (std::size_t i = 0; i < prices.size(); ++i) {
    const double slope = direction[i] - along * supply_[i];
    const bool stuck = slope < 0 && prices[i] <= lowest_[i] * (measure_ == Measure::max ? 2 : 1);
    norm += stuck ? 0 : slope * slope;
  }
  const double length = rise / std::max(norm, 0.5);
  for (std::size_t i = 0; i < prices.size(); ++i) {
    prices[i] += length * (direction[i] - along * supply_[i]);
  }
  confine(prices);
}

Cost Pricing::bound_of(Length value) const {
  return value <= 0 ? 0 : (((value - 1) >> up_) + 1) << down_;
}

bool Pricing::searching_is_quicker(std::size_t vertices) const {
  if (measure_ == Measure::num || !staffing_.distances().follow_the_graph()) return false;
  if (!staffing_.distances().is_tabulated()) return true;
  // In table entries: what a search spends on a vertex, and what a row costs beside its entries.
  const std::size_t visit = part_.graph->unit_lengths() ? 64 : 400;
  const std::size_t visits = measure_ == Measure::max ? 3 : 1;
  return visit * visits * part_.vertex_count() < vertices * (staffing_.distances().width() + 16);
}

void Pricing::quote(std::span<const Vertex> vertices, Cost cutoff) {
  if (measure_ == Measure::num) {
    for (const Vertex v : vertices) {
      quotes_[v] = prices_[0] + (staffing_.is_start(v) ? 0 : scaled(1));
    }
    return;
  }
  // Under `max` travel is free, which shifting all its bits away achieves.
  const bool adds = measure_ == Measure::sum;
  quote_rows(staffing_.distances(), vertices, prices_.data(), cutoff, adds ? up_ : 0,
             adds ? down_ : 62, quotes_.data());
}

// Lowers labels outwards from seeds sorted by label. On unit lengths the frontier is sorted as it
// stands; otherwise it is a heap.
void Pricing::spread(std::span<const Seed> seeds, Length radius, const StopCheck& stop) {
  const bool adds = measure_ == Measure::sum;
  const bool queued = part_.graph->unit_lengths();
  const auto later = [](const Seed& a, const Seed& b) { return a.label > b.label; };
  const auto improves = [&](const Seed& step) {
    if (step.label > radius || step.label >= labels_[step.vertex]) return false;
    labels_[step.vertex] = step.label;
    if (adds || quotes_[step.vertex] == kInfinite) {
      quotes_[step.vertex] = adds ? step.label : prices_[step.site];
      owner_[step.vertex] = step.site;
    }
    return true;
  };
  frontier_.clear();
  std::size_t front = 0;
  for (unsigned steps = 0; !seeds.empty() || front < frontier_.size(); ++steps) {
    if (steps % 8192 == 0 && stop && stop()) return;
    const bool fresh =
        front == frontier_.size() || (!seeds.empty() && later(frontier_[front], seeds[0]));
    const Seed here = fresh ? seeds[0] : frontier_[front];
    if (fresh) {
      seeds = seeds.subspan(1);
    } else if (queued) {
      ++front;
    } else {
      std::pop_heap(frontier_.begin(), frontier_.end(), later);
      frontier_.pop_back();
    }
    if (fresh ? !improves(here) : here.label > labels_[here.vertex]) continue;
    part_.graph->for_each_arc(here.vertex, [&](Vertex v, Length length) {
      const Seed step{here.label + (adds ? scaled(length) : length), v, here.site};
      if (!improves(step)) return;
      frontier_.push_back(step);
      if (!queued) std::push_heap(frontier_.begin(), frontier_.end(), later);
    });
  }
}

// Under `max` the sites spread one by one, cheapest first, each only where it is the nearest yet.
void Pricing::quote_by_search(Cost cutoff, const StopCheck& stop) {
  std::vector<Seed> seeds;
  for (int site = 0; site < std::ssize(supply_); ++site) {
    seeds.push_back({prices_[site], part_.sites[site].vertex, site});
  }
  std::stable_sort(seeds.begin(), seeds.end(),
                   [](const Seed& a, const Seed& b) { return a.label < b.label; });
  labels_.assign(part_.vertex_count(), kInfinite);
  quotes_.assign(part_.vertex_count(), kInfinite);
  if (measure_ == Measure::sum) {
    spread(seeds, kInfinite, stop);
    return;
  }
  for (Seed& seed : seeds) {
    seed.label = 0;
    spread({&seed, 1}, cutoff - 1, stop);
  }
}

// Each open vertex weighs 1 more, which favours short cuts, and the limit allows for k of them.
Length Pricing::weigh(std::span<const double> prices, Cost cutoff, std::span<const Vertex> vertices,
                      std::span<const Vertex> forced, std::span<const Vertex> banned,
                      const StopCheck& stop) {
  Length limit = goal(cutoff) + part_.pebble_count();
  prices_.resize(std::max(prices.size(), staffing_.distances().width()));
  for (std::size_t i = 0; i < prices.size(); ++i) {
    prices_[i] = static_cast<Length>(prices[i]);
    limit += supply_[i] * prices_[i];
  }
  if (searching_is_quicker(std::max(vertices.size(), open_.size()))) {
    quote_by_search(cutoff, stop);
  } else {
    quote(open_.empty() ? vertices : open_, cutoff);
    quote(forced, cutoff);
  }
  // A vertex that pays its pebble is taken whether or not the cut needs it.
  paying_.clear();
  for (const Vertex v : open_) {
    if (quotes_[v] >= 0) continue;
    paying_.push_back(v);
    limit -= quotes_[v];
  }
  const auto weight = [&](Vertex v) { return std::max<Length>(quotes_[v], 0) + 1; };
  for (const Vertex v : forced) limit = std::max<Length>(limit - weight(v), 0);
  if (limit <= 0) return 0;

  for (const Vertex v : vertices) {
    const Length fallback = part_.ground[v] == Ground::held ? 0 : limit;
    weights_[v] = part_.is_open(v) ? std::min(weight(v), limit) : fallback;
  }
  for (const Vertex v : forced) weights_[v] = 0;
  for (const Vertex v : banned) weights_[v] = limit;
  return limit;
}

}  // namespace minmove::cut
