#include "goals/connected/num/ground.hpp"

#include <algorithm>
#include <cmath>
#include <queue>
#include <unordered_map>
#include <unordered_set>

#include "base/random.hpp"

namespace minmove::connected {
namespace {

constexpr double kMostGroundLinks = 8e6;
constexpr double kSampledGroundLinks = 3e5;
constexpr double kMostSampledWork = 3e7;

/// The share of the vertices whose links can be listed.
double affordable_share(const std::vector<Vertex>& vertices, LinkFinder& links, Random& random) {
  constexpr int kTrials = 16;
  double ends = 0;
  for (int i = 0; i < kTrials; ++i)
    ends += static_cast<double>(links.of(vertices[random.below(vertices.size())]).size());
  ends *= static_cast<double>(vertices.size()) / kTrials;
  if (ends < kMostGroundLinks) return 1;
  return std::min(std::sqrt(2 * kSampledGroundLinks / ends), kMostSampledWork / ends);
}

/// Removes leaves of a spanning tree, the lightest first, from teams with too many places.
void trim_places(const Ground& ground, std::vector<Vertex>& places, std::vector<int>& room) {
  const Adjacency among = ground.links.induced(places);
  const std::vector<Vertex> parent = spanning_forest(among).parent;
  // A leaf's only neighbour is what remains of the exclusive or over all its neighbours.
  std::vector<int> degree(places.size());
  std::vector<Vertex> neighbour(places.size());
  for (Vertex i = 0; i < among.vertex_count(); ++i) {
    if (parent[i] == kNoVertex) continue;
    ++degree[i];
    ++degree[parent[i]];
    neighbour[i] ^= parent[i];
    neighbour[parent[i]] ^= i;
  }
  std::priority_queue<std::pair<int, Vertex>> leaves;
  const auto consider = [&](Vertex i) {
    if (degree[i] != 1 || std::ranges::binary_search(ground.fixed, places[i])) return;
    leaves.emplace(-ground.stayers[places[i]], i);
  };
  for (Vertex i = 0; i < among.vertex_count(); ++i) consider(i);
  while (!leaves.empty()) {
    const Vertex i = leaves.top().second;
    leaves.pop();
    int& left = room[ground.team_of[places[i]]];
    if (left >= 0) continue;
    ++left;
    places[i] = kNoVertex;
    neighbour[neighbour[i]] ^= i;
    --degree[neighbour[i]];
    consider(neighbour[i]);
  }
  std::erase(places, kNoVertex);
}

void extend_places(const Ground& ground, std::vector<Vertex>& places, std::vector<int>& room) {
  std::unordered_set<Vertex> taken(places.begin(), places.end());
  for (std::size_t next = 0; next < places.size(); ++next) {
    for (const Vertex v : ground.links.neighbours(places[next])) {
      if (room[ground.team_of[v]] <= 0 || !taken.insert(v).second) continue;
      --room[ground.team_of[v]];
      places.push_back(v);
    }
  }
}

/// One pebble stays on each start among the places. Those off the places fill the empty ones, then
/// spare ones from the stacks do.
Plan occupy_places(const Instance& instance, const Ground& ground,
                   const std::vector<Vertex>& places) {
  std::unordered_map<Vertex, bool> held;
  std::vector<std::vector<Vertex>> empty(ground.teams.size());
  std::vector<Vertex> refuge(ground.teams.size());
  for (const Vertex place : places) {
    const Vertex v = refuge[ground.team_of[place]] = ground.vertices[place];
    if (ground.stayers[place] == 0) empty[ground.team_of[place]].push_back(v);
    held.emplace(v, false);
  }
  Plan plan{instance.starts, 0};
  const auto move = [&](int pebble, bool must) {
    std::vector<Vertex>& ends = empty[ground.team_of_pebble[pebble]];
    if (ends.empty() && !must) return;
    plan.ends[pebble] = ends.empty() ? refuge[ground.team_of_pebble[pebble]] : ends.back();
    if (!ends.empty()) ends.pop_back();
    ++plan.cost;
  };
  std::vector<int> spare;
  for (int pebble = 0; pebble < instance.pebble_count(); ++pebble) {
    const auto place = held.find(instance.starts[pebble]);
    if (place == held.end()) {
      move(pebble, true);
    } else if (std::exchange(place->second, true) && !instance.is_fixed(pebble)) {
      spare.push_back(pebble);
    }
  }
  for (const int pebble : spare) move(pebble, false);
  return plan;
}

}  // namespace

std::optional<Ground> Ground::survey(const Instance& instance, Search& search) {
  Ground ground;
  std::vector<int> team_in(instance.forest.component_count(), -1);
  std::vector<int> stacked(instance.vertex_count());
  for (int pebble = 0; pebble < instance.pebble_count(); ++pebble) {
    const Vertex start = instance.starts[pebble];
    int& team = team_in[instance.forest.component[start]];
    if (team < 0) {
      team = static_cast<int>(ground.teams.size());
      ground.teams.emplace_back();
    }
    ground.team_of_pebble.push_back(team);
    ++ground.teams[team].pebbles;
    if (stacked[start]++ == 0 || !instance.is_fixed(pebble)) ++ground.teams[team].most_ends;
  }
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    if (instance.may_end_on(v) && team_in[instance.forest.component[v]] >= 0)
      ground.vertices.push_back(v);
  }

  LinkFinder finder(instance.links);
  Random random(search.seed());
  const bool stored = instance.links.stored() != nullptr;
  if (const double share = stored ? 1 : affordable_share(ground.vertices, finder, random);
      share < 1) {
    ground.complete = false;
    std::erase_if(ground.vertices,
                  [&](Vertex v) { return stacked[v] == 0 && !random.chance(share); });
  }
  auto links =
      finder.among(ground.vertices, std::size_t{1} << (stored ? 30 : 25), search.stop_check());
  if (!links) return std::nullopt;
  ground.links = std::move(*links);

  for (const Vertex v : ground.vertices) {
    ground.stayers.push_back(instance.distinct ? std::min(stacked[v], 1) : stacked[v]);
    ground.team_of.push_back(team_in[instance.forest.component[v]]);
  }
  for (int pebble = 0; pebble < instance.pebble_count(); ++pebble) {
    if (!instance.is_fixed(pebble) || std::exchange(stacked[instance.starts[pebble]], 0) == 0)
      continue;
    ground.fixed.push_back(
        static_cast<Vertex>(std::ranges::lower_bound(ground.vertices, instance.starts[pebble]) -
                            ground.vertices.begin()));
  }
  std::ranges::sort(ground.fixed);
  return ground;
}

void Ground::offer(const Instance& instance, Search& search, std::vector<Vertex> places,
                   std::string_view method) const {
  std::vector<int> room;
  for (const Team& team : teams) room.push_back(team.most_ends);
  for (const Vertex place : places) --room[team_of[place]];
  if (std::ranges::min(room) < 0) trim_places(*this, places, room);
  if (instance.distinct) extend_places(*this, places, room);
  for (std::size_t team = 0; team < teams.size(); ++team) {
    if (room[team] < 0 || room[team] >= (instance.distinct ? 1 : teams[team].most_ends)) return;
  }
  Plan plan = occupy_places(instance, *this, places);
  if (plan.cost < search.best_cost()) search.offer(std::move(plan), method);
}

}  // namespace minmove::connected
