#include "goals/connected/separator_cuts.hpp"

#include <algorithm>
#include <numeric>

namespace minmove::connected {
namespace {

constexpr double kNegligibleFlow = 1e-7;
constexpr double kUnlimitedFlow = 1e9;
constexpr int kOutsideCut = -2;
constexpr int kCutTarget = -1;

/// Vertex v becomes arc v, from its entrance v to its exit n + v.
std::vector<Edge> split_vertices(const Adjacency& links) {
  const Vertex n = links.vertex_count();
  std::vector<Edge> arcs;
  for (Vertex v = 0; v < n; ++v) arcs.push_back({v, n + v});
  for (Vertex v = 0; v < n; ++v) {
    for (const Vertex u : links.neighbours(v)) arcs.push_back({n + u, v});
  }
  return arcs;
}

}  // namespace

RootedCuts::RootedCuts(Vertex vertex_count, std::vector<Edge> arcs)
    : arcs_(std::move(arcs)),
      first_(vertex_count + 1),
      steps_(2 * arcs_.size()),
      residual_(2 * arcs_.size()),
      supply_(vertex_count),
      served_(vertex_count),
      step_from_(vertex_count, kOutsideCut) {
  const int step_count = static_cast<int>(steps_.size());
  for (int step = 0; step < step_count; ++step) ++first_[tail(step ^ 1)];
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  for (int step = 0; step < step_count; ++step) steps_[--first_[tail(step ^ 1)]] = step;
}

void RootedCuts::restart(std::span<const double> capacity) {
  for (std::size_t arc = 0; arc < arcs_.size(); ++arc) residual_[2 * arc] = capacity[arc];
  std::fill(supply_.begin(), supply_.end(), 0);
  std::fill(served_.begin(), served_.end(), 0);
}

Vertex RootedCuts::find_source(Vertex target, double demand) {
  for (const Vertex v : inside_) step_from_[v] = kOutsideCut;
  inside_.assign(1, target);
  step_from_[target] = kCutTarget;
  for (std::size_t next = 0; next < inside_.size(); ++next) {
    const Vertex v = inside_[next];
    if (supply_[v] > kNegligibleFlow || served_[v] >= demand) return v;
    for (const int step : steps_at(v)) {
      if (residual_[step] <= kNegligibleFlow || step_from_[tail(step)] != kOutsideCut) continue;
      step_from_[tail(step)] = step;
      inside_.push_back(tail(step));
    }
  }
  return kNoVertex;
}

double RootedCuts::augment(Vertex source, double most, double demand) {
  const auto change = [&](double& value, double amount) {
    undo_.emplace_back(&value, value);
    value += amount;
  };
  const bool limited = served_[source] < demand;
  double amount = limited ? std::min(most, supply_[source]) : most;
  for (int step = step_from_[source]; step >= 0; step = step_from_[tail(step ^ 1)]) {
    amount = std::min(amount, residual_[step]);
  }
  for (int step = step_from_[source]; step >= 0; step = step_from_[tail(step ^ 1)]) {
    change(residual_[step], -amount);
    change(residual_[step ^ 1], amount);
  }
  if (limited) change(supply_[source], -amount);
  return amount;
}

void RootedCuts::separate(Vertex target, double demand, double tolerance, int most,
                          const Found& found) {
  const double enough = demand - tolerance;
  for (double flow = 0; flow < enough && most > 0;) {
    if (const Vertex source = find_source(target, enough); source != kNoVertex) {
      flow += augment(source, demand - flow, enough);
      continue;
    }
    entering_.clear();
    for (const Vertex v : inside_) {
      for (const int step : steps_at(v)) {
        if (step % 2 != 0 || step_from_[tail(step)] != kOutsideCut) continue;
        entering_.push_back(step / 2);
        undo_.emplace_back(&residual_[step], residual_[step]);
        residual_[step] = kUnlimitedFlow;
      }
    }
    found(inside_, entering_);
    most = entering_.empty() ? 0 : most - 1;
  }
  for (; !undo_.empty(); undo_.pop_back()) *undo_.back().first = undo_.back().second;
  served_[target] = std::max(served_[target], demand);
}

SeparatorCuts::SeparatorCuts(const Adjacency& links)
    : cuts_(2 * links.vertex_count(), split_vertices(links)),
      capacity_(links.vertex_count() + 2 * links.edge_count(), kUnlimitedFlow) {}

std::vector<SeparatorCut> SeparatorCuts::find(std::span<const double> occupied,
                                              std::span<const double> root,
                                              std::vector<Vertex> targets, int most_per_target,
                                              double tolerance) {
  const auto n = static_cast<Vertex>(occupied.size());
  std::copy(occupied.begin(), occupied.end(), capacity_.begin());
  cuts_.restart(capacity_);
  for (Vertex v = 0; v < n; ++v) cuts_.add_supply(v, root[v]);
  std::stable_sort(targets.begin(), targets.end(),
                   [&](Vertex a, Vertex b) { return occupied[a] > occupied[b]; });

  std::vector<SeparatorCut> cuts;
  for (const Vertex target : targets) {
    cuts_.separate(target, occupied[target], tolerance, most_per_target,
                   [&](std::span<const Vertex> inside, std::span<const int> entering) {
                     SeparatorCut cut{target, {}, {entering.begin(), entering.end()}};
                     for (const Vertex v : inside) {
                       if (v < n) cut.inside.push_back(v);
                     }
                     cuts.push_back(std::move(cut));
                   });
  }
  return cuts;
}

}  // namespace minmove::connected
