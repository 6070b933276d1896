#include "goals/independent/crowd.hpp"

#include <algorithm>
#include <map>

#include "base/text.hpp"

namespace minmove::independent {

std::optional<Crowd> Crowd::of(const Instance& instance, LinkFinder& links, Search& search) {
  Crowd crowd(instance);
  std::vector<bool> fixed(instance.vertex_count());
  for (int pebble = 0; pebble < instance.pebble_count(); ++pebble) {
    if (!instance.is_fixed(pebble)) {
      crowd.pebbles_.push_back(pebble);
      continue;
    }
    if (search.stopped()) return std::nullopt;
    const Vertex v = instance.starts[pebble];
    fixed[v] = crowd.near_fixed_[v] = true;
    for (const Vertex u : links.of(v)) {
      crowd.near_fixed_[u] = true;
      if (!fixed[u]) continue;
      search.prove_infeasible(concat("the fixed pebbles on ", instance.graph.name(u), " and ",
                                     instance.graph.name(v), " are linked"),
                              "fixed pebbles");
      return std::nullopt;
    }
  }
  std::stable_sort(crowd.pebbles_.begin(), crowd.pebbles_.end(),
                   [&](int a, int b) { return instance.starts[a] < instance.starts[b]; });
  for (const int pebble : crowd.pebbles_) crowd.starts_.push_back(instance.starts[pebble]);
  return crowd;
}

Plan Crowd::plan(std::span<const Vertex> ends, Cost cost) const {
  Plan whole{instance_->starts, cost};
  for (int mover = 0; mover < size(); ++mover) whole.ends[pebbles_[mover]] = ends[mover];
  return whole;
}

Plan Crowd::plan(std::span<const Trip> trips) const {
  Plan whole{instance_->starts, 0};
  for (int mover = 0; mover < size(); ++mover) {
    const int pebble = pebbles_[mover];
    const auto [end, length] = trips[mover];
    whole.ends[pebble] = end;
    whole.cost = instance_->combine(whole.cost, instance_->price(pebble, end, length));
  }
  return whole;
}

std::vector<Vertex> Crowd::ends(const Plan& plan) const {
  std::vector<Vertex> found;
  for (const int pebble : pebbles_) found.push_back(plan.ends[pebble]);
  return found;
}

std::vector<Crowd::Island> Crowd::islands() const {
  const SpanningForest& forest = instance_->forest;
  std::map<Vertex, std::vector<int>> by_component;
  for (int mover = 0; mover < size(); ++mover) {
    by_component[forest.component[starts_[mover]]].push_back(mover);
  }
  std::vector<Island> found;
  for (auto& [component, movers] : by_component) {
    found.push_back({std::move(movers),
                     {forest.order.data() + forest.component_begin[component],
                      forest.order.data() + forest.component_begin[component + 1]}});
  }
  return found;
}

}  // namespace minmove::independent
