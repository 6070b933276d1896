#include "goals/cut/part.hpp"

#include <algorithm>
#include <numeric>

namespace minmove::cut {
namespace {

std::vector<Ground> ground_of(const Instance& instance) {
  std::vector<Ground> ground(instance.vertex_count());
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    ground[v] = instance.may_end_on(v) ? Ground::open : Ground::barred;
  }
  for (int pebble = 0; pebble < instance.pebble_count(); ++pebble) {
    if (instance.is_fixed(pebble)) ground[instance.starts[pebble]] = Ground::held;
  }
  for (const Vertex v : instance.sources) ground[v] = Ground::source;
  for (const Vertex v : instance.targets) ground[v] = Ground::target;
  return ground;
}

// For each component the number of its part, or -1.
std::vector<int> number_parts(const Instance& instance, int& count) {
  const std::vector<Vertex>& component = instance.forest.component;
  std::vector<int> number(instance.forest.component_count(), -1);
  const auto include = [&](Vertex v) {
    if (number[component[v]] < 0) number[component[v]] = count++;
  };
  std::vector<bool> has_source(number.size());
  for (const Vertex v : instance.sources) has_source[component[v]] = true;
  for (const Vertex v : instance.targets) {
    if (has_source[component[v]]) include(v);
  }
  for (int pebble = 0; pebble < instance.pebble_count(); ++pebble) {
    if (!instance.is_fixed(pebble)) include(instance.starts[pebble]);
  }
  return number;
}

std::shared_ptr<const Adjacency> graph_of_part(const Instance& instance, const Part& part) {
  if (instance.forest.component_count() == 1) {
    return {std::shared_ptr<void>(), &instance.travel};  // Borrowed, not owned.
  }
  return std::make_shared<Adjacency>(instance.travel.induced(part.whole_vertex));
}

}  // namespace

Cost Placement::cost(Measure measure) const {
  Cost total = 0;
  for (const Cost one : paid) {
    total = measure == Measure::max ? std::max(total, one) : std::min(total + one, kInfinite);
  }
  return total;
}

void keep_open(const Part& part, std::vector<Vertex>& cut) {
  std::erase_if(cut, [&](Vertex v) { return !part.is_open(v); });
  std::sort(cut.begin(), cut.end());
  cut.erase(std::unique(cut.begin(), cut.end()), cut.end());
}

std::vector<Part> split_into_parts(const Instance& instance) {
  int count = 0;
  const std::vector<int> number = number_parts(instance, count);
  const std::vector<Ground> ground = ground_of(instance);
  std::vector<Part> parts(count);
  std::vector<Vertex> local(instance.vertex_count());
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    if (number[instance.forest.component[v]] < 0) continue;
    Part& part = parts[number[instance.forest.component[v]]];
    local[v] = static_cast<Vertex>(part.whole_vertex.size());
    part.whole_vertex.push_back(v);
    part.ground.push_back(ground[v]);
    if (ground[v] == Ground::source) part.sources.push_back(local[v]);
    if (ground[v] == Ground::target) part.targets.push_back(local[v]);
  }

  std::vector<int> by_start(instance.pebble_count());
  std::iota(by_start.begin(), by_start.end(), 0);
  std::stable_sort(by_start.begin(), by_start.end(),
                   [&](int a, int b) { return instance.starts[a] < instance.starts[b]; });
  for (const int pebble : by_start) {
    if (instance.is_fixed(pebble)) continue;
    const Vertex start = instance.starts[pebble];
    Part& part = parts[number[instance.forest.component[start]]];
    if (part.sites.empty() || part.sites.back().vertex != local[start]) {
      part.sites.push_back({local[start], part.pebble_count(), 0});
    }
    ++part.sites.back().count;
    part.whole_pebble.push_back(pebble);
    part.starts.push_back(local[start]);
  }
  for (Part& part : parts) {
    part.graph = graph_of_part(instance, part);
    part.distinct = instance.distinct;
  }
  return parts;
}

}  // namespace minmove::cut
