#include "goals/connected/sum/moat_bound.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <queue>

#include "base/random.hpp"

namespace minmove::connected {
namespace {

constexpr double kUndug = std::numeric_limits<double>::infinity();

}  // namespace

MoatBound::MoatBound(const Instance& instance)
    : instance_(instance),
      adjacent_(instance.links.kind() == LinkKind::adjacent),
      starts_(instance.starts),
      distance_(instance.vertex_count(), kUndug) {
  Random(0).shuffle(starts_);
  mean_length_ = static_cast<double>(instance.travel.total_length()) /
                 static_cast<double>(std::max<std::size_t>(instance.travel.edge_count(), 1));
}

/// Takes an untried neighbour of the best setting, larger moats first.
bool MoatBound::begin_round() {
  constexpr Setting kSteps[] = {{0, 0}, {2, 0}, {0, -1}, {0, 1}, {1, -1}, {1, 0}, {-1, 0}, {-1, 1}};
  const auto k = static_cast<double>(starts_.size());
  const double n = instance_.vertex_count();
  for (const auto& [larger, looser] : kSteps) {
    setting_ = {best_.first + larger, best_.second + looser};
    const double overlap = std::ldexp(2, setting_.first);
    if (values_.contains(setting_) || overlap > 2 * k || overlap < 0.5) continue;
    if (std::abs(setting_.second) > 12 || (larger > 0 && bound_ == 0)) continue;
    moat_size_ = 2 + static_cast<std::size_t>(overlap * n / k);
    crossings_ = overlap / 2;
    capacity_ = (adjacent_ ? mean_length_ : 1) * (1 + crossings_) * std::pow(1.5, setting_.second);
    radii_ = 0;
    loads_.assign(2 * instance_.travel.edge_count(), 0);
    depths_.assign(distance_.size(), 0);
    return true;
  }
  return false;
}

/// Dijkstra's search, in which an arc is no longer than `share` of its spare capacity.
bool MoatBound::dig(Vertex start, double share, const StopCheck& stop) {
  for (const Vertex v : seen_) distance_[v] = kUndug;
  seen_.assign(1, start);
  moat_.clear();
  using Entry = std::pair<double, Vertex>;
  const auto farther = [](const Entry& a, const Entry& b) { return a.first > b.first; };
  std::priority_queue<Entry, std::vector<Entry>, decltype(farther)> open(farther);
  open.emplace(distance_[start] = 0, start);
  while (!open.empty() && moat_.size() < moat_size_) {
    const double here = open.top().first;
    const Vertex u = open.top().second;
    open.pop();
    if (here > distance_[u]) continue;
    if (moat_.size() % 4096 == 0 && stop()) return false;
    moat_.push_back(u);
    std::size_t arc = instance_.travel.first_arc(u);
    instance_.travel.for_each_arc(u, [&](Vertex v, Length length) {
      const double spare = std::max(0.0, capacity_of(length) - loads_[arc++]);
      const double step = std::min(static_cast<double>(length), share * spare);
      if (here + step >= distance_[v]) return;
      if (distance_[v] == kUndug) seen_.push_back(v);
      open.emplace(distance_[v] = here + step, v);
    });
  }
  return true;
}

void MoatBound::add_loads() {
  const double radius = distance_[moat_.back()];
  radii_ += radius;
  for (const Vertex u : moat_) {
    depths_[u] += radius - distance_[u];
    std::size_t arc = instance_.travel.first_arc(u);
    for (const Vertex v : instance_.travel.neighbours(u)) {
      loads_[arc++] += std::max(0.0, std::min(radius, distance_[v]) - distance_[u]);
    }
  }
}

/// The k - 1 greatest loads, one arc for each vertex.
double MoatBound::most_gained_on_edges() const {
  std::vector<double> heaviest(depths_.size(), 0);
  const Adjacency& travel = instance_.travel;
  for (Vertex v = 0; v < travel.vertex_count(); ++v) {
    for (std::size_t arc = travel.first_arc(v); arc < travel.first_arc(v + 1); ++arc) {
      heaviest[v] = std::max(heaviest[v], loads_[arc]);
    }
  }
  const auto end = heaviest.begin() + std::min(std::ssize(starts_) - 1, std::ssize(heaviest));
  std::nth_element(heaviest.begin(), end, heaviest.end(), std::greater<>());
  return std::accumulate(heaviest.begin(), end, 0.0);
}

/// The links' paths hold a tree no longer than k - 1 spans. Only rounding can overload an arc.
double MoatBound::most_gained_on_paths() const {
  double gained = capacity_of(instance_.links.longest_span()) * (instance_.pebble_count() - 1);
  std::size_t arc = 0;
  for (Vertex v = 0; v < instance_.vertex_count(); ++v) {
    instance_.travel.for_each_arc(v, [&](Vertex, Length length) {
      gained += std::max(0.0, loads_[arc++] - capacity_of(length));
    });
  }
  return gained;
}

void MoatBound::end_round() {
  const double deepest = *std::max_element(depths_.begin(), depths_.end());
  const double value =
      radii_ - deepest - (adjacent_ ? most_gained_on_edges() : most_gained_on_paths());
  // Every term is at most radii_, and errs by one rounding for each step of a path or sum.
  const auto terms = static_cast<double>(starts_.size());
  const double margin = 1e-15 * radii_ * terms * (terms + static_cast<double>(moat_size_));
  if (value > margin) bound_ = std::max(bound_, static_cast<Cost>(std::ceil(value - margin)));
  values_[setting_] = value;
  if (value > values_[best_] + 1e-3 * radii_) best_ = setting_;
  dug_ = 0;
}

std::int64_t MoatBound::advance(const StopCheck& stop) {
  if (dug_ == 0 && !begin_round()) return 0;
  const double to_come = 1 - static_cast<double>(dug_) / static_cast<double>(starts_.size());
  if (!dig(starts_[dug_], 1 / (1 + 0.7 * crossings_ * to_come), stop)) return 0;
  add_loads();
  if (++dug_ == starts_.size()) end_round();
  return std::ssize(moat_);
}

}  // namespace minmove::connected
