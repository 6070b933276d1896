#include "goals/cut/wall_map.hpp"

#include <algorithm>

namespace minmove::cut {

WallMap::WallMap(const Staffing& staffing, BarrierMap map, int least_touches)
    : vertex_count_(staffing.part().vertex_count()),
      map_(std::move(map)),
      walls_{map_.touches.start, map_.touches.end},
      weights_(map_.touches.size(), 0),
      local_(weights_.size(), -1) {
  constexpr std::size_t kMostWalls = 400;
  const Part& part = staffing.part();
  for (Vertex v = 0; v < vertex_count_; ++v) {
    if (part.ground[v] != Ground::held) weights_[v] = kInfinite;
    for (int site = 0; part.is_open(v) && site < std::ssize(part.sites); ++site)
      weights_[v] = std::min(weights_[v], staffing.extra(v, site));
  }
  const auto touches = [&](int node) { return std::ssize(map_.touches.next(node)); };
  for (int node = vertex_count_; node < map_.touches.size(); ++node) {
    const bool is_inner = node != walls_[kStart] && node != walls_[kEnd];
    if (is_inner && touches(node) >= least_touches) walls_.push_back(node);
  }
  std::stable_sort(walls_.begin() + 2, walls_.end(),
                   [&](int a, int b) { return touches(a) > touches(b); });
  walls_.resize(std::min(walls_.size(), kMostWalls));
  for (const int node : walls_) weights_[node] = kInfinite;
}

void WallMap::explore(MazeSearch& search, int from, int to, Cost limit, const StopCheck& stop) {
  map_.touches.start = walls_[from];
  map_.touches.end = walls_[to];
  weights_[walls_[to]] = 0;
  search.run(map_.touches, weights_, limit, stop);
  search.finish(map_.touches, weights_, stop);
  weights_[walls_[to]] = kInfinite;
}

std::vector<Cost> WallMap::gaps_from(int wall, Cost limit, const StopCheck& stop) {
  // A search never goes on from its end, so that must be another wall.
  explore(forward_, wall, wall == kStart ? kEnd : kStart, limit, stop);
  std::vector<Cost> gaps(walls_.size(), limit);
  for (int other = 0; other < wall_count(); ++other) {
    for (const int node : map_.touches.next(walls_[other])) {
      if (node == walls_[wall] || weights_[node] < kInfinite)
        gaps[other] = std::min(gaps[other], forward_.label(node));
    }
  }
  return gaps;
}

// Adds the states from one wall up to the next, whose state the caller adds after them.
bool WallMap::add_passage(Corridor& corridor, int from, int to, Cost limit, const StopCheck& stop) {
  if (limit <= 0) return false;
  explore(forward_, from, to, limit, stop);
  if (forward_.label(walls_[to]) >= limit || stop()) return false;
  explore(backward_, to, from, limit, stop);
  if (stop()) return false;
  for (int node = walls_[to]; node != walls_[from]; node = forward_.parent(node))
    corridor.least_cells += node < vertex_count_ ? 1 : 0;

  std::vector<int> nodes{walls_[from]};
  for (int node = 0; node < map_.touches.size(); ++node) {
    if (forward_.label(node) < limit && backward_.label(node) < limit &&
        weights_[node] < kInfinite &&
        forward_.label(node) + backward_.label(node) - weights_[node] < limit) {
      nodes.push_back(node);
    }
  }
  Maze& maze = corridor.map.touches;
  for (int i = 1; i < std::ssize(nodes); ++i) local_[nodes[i]] = maze.size() + i;
  local_[walls_[to]] = maze.size() + static_cast<int>(nodes.size());
  for (const int node : nodes) {
    for (const int after : map_.touches.next(node)) {
      if (local_[after] >= 0 && forward_.label(node) + backward_.label(after) < limit)
        maze.head.push_back(local_[after]);
    }
    maze.add_state(node);
  }
  for (const int node : nodes) local_[node] = -1;
  local_[walls_[to]] = -1;
  return true;
}

void WallMap::renumber(Corridor& corridor) {
  std::vector<Vertex>& copied = corridor.map.touches.node;
  std::vector<Vertex> nodes = copied;
  std::sort(nodes.begin(), nodes.end());
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  for (Vertex& node : copied)
    node = static_cast<Vertex>(std::lower_bound(nodes.begin(), nodes.end(), node) - nodes.begin());
  for (const Vertex node : nodes) {
    corridor.map.place.push_back(map_.place[node]);
    if (node < vertex_count_) corridor.vertices.push_back(node);
  }
}

std::optional<Corridor> WallMap::corridor(std::span<const int> walls, std::span<const Cost> limits,
                                          const StopCheck& stop) {
  Corridor found;
  for (std::size_t i = 0; i < limits.size(); ++i) {
    if (!add_passage(found, walls[i], walls[i + 1], limits[i], stop)) return std::nullopt;
  }
  found.map.touches.end = found.map.touches.size();
  found.map.touches.add_state(walls_[walls.back()]);
  renumber(found);
  return found;
}

}  // namespace minmove::cut
