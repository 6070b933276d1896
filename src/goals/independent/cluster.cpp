#include "goals/independent/cluster.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "algorithms/disjoint_sets.hpp"
#include "goals/independent/clique_partition.hpp"
#include "goals/independent/partition_bound.hpp"
#include "goals/independent/sum_tree.hpp"

namespace minmove::independent {
namespace {

/// Adds the neighbours of `from`, ring after ring, until at least `count` vertices are new.
std::vector<Vertex> grown(const Adjacency& graph, std::vector<Vertex> vertices,
                          std::vector<Vertex> from, std::size_t count) {
  constexpr std::size_t kMostPerVertex = 64;  // A hub's leaves would swamp the region.
  std::unordered_set<Vertex> inside(vertices.begin(), vertices.end());
  const std::size_t enough = inside.size() + count;
  while (!from.empty() && inside.size() < enough) {
    for (const Vertex v : std::exchange(from, {})) {
      std::size_t left = std::max(kMostPerVertex, count);
      for (const Vertex u : graph.neighbours(v)) {
        if (!inside.insert(u).second) continue;
        from.push_back(u);
        if (--left == 0) break;
      }
    }
  }
  vertices.assign(inside.begin(), inside.end());
  std::sort(vertices.begin(), vertices.end());
  return vertices;
}

}  // namespace

Cluster::Cluster(const Crowd& crowd, std::vector<int> movers, std::vector<Trip> trips,
                 std::vector<Vertex> core, Cost bound, std::size_t split_at)
    : crowd_(&crowd),
      movers_(std::move(movers)),
      best_(std::move(trips)),
      core_(std::move(core)),
      bound_(bound),
      split_at_(split_at) {}

Cluster::Cluster(Cluster&&) noexcept = default;
Cluster& Cluster::operator=(Cluster&&) noexcept = default;
Cluster::~Cluster() = default;

std::size_t Cluster::stored_links() const { return tree_ ? tree_->links().edge_count() : 0; }

void Cluster::advance(LinkFinder& links, const StopCheck& stop) {
  const std::int64_t work = std::int64_t{20'000'000} << std::min(slices_++, 3);
  while (can_advance() && pieces_.empty() && (tree_ || build(links, stop))) {
    const SumTree::Event event = tree_->advance(best_, work, stop);
    bound_ = std::max(bound_, tree_->bound());
    if (event == SumTree::Event::paused || is_solved()) break;
    if (event == SumTree::Event::too_narrow) {
      widen();
    } else if (movers_.size() > split_at_) {
      split();
    }
  }
  if (!can_advance()) tree_.reset();
}

bool Cluster::build(LinkFinder& links, const StopCheck& stop) {
  Region region(*crowd_, movers_, grown(crowd_->travel(), core_, core_, 1));
  auto linked = links_among(region.vertices, links, stop);
  gave_up_ = !linked;
  if (linked) {
    tree_ = std::make_unique<SumTree>(std::move(region), std::move(*linked), stop);
  } else {
    bound_ = std::max(bound_, partition_bound(region, crowd_->instance(), links, stop));
  }
  return !gave_up_;
}

void Cluster::split() {
  const Region& region = tree_->region();
  const std::vector<bool> active = tree_->active();
  DisjointSets sets(region.size());
  for (Vertex v = 0; v < region.size(); ++v) {
    for (const Adjacency* graph : {&region.travel, &tree_->links()}) {
      for (const Vertex u : graph->neighbours(v)) {
        if (active[u] && active[v]) sets.unite(u, v);
      }
    }
  }
  std::vector<std::vector<int>> members(region.size());
  for (std::size_t i = 0; i < movers_.size(); ++i) {
    members[sets.find(region.starts[i])].push_back(static_cast<int>(i));
  }
  for (std::vector<Vertex>& core : sets.groups()) {
    std::vector<int> movers;
    std::vector<Trip> trips;
    for (const int i : members[core.front()]) {
      movers.push_back(movers_[i]);
      trips.push_back(best_.trips[i]);
    }
    if (movers.empty()) continue;
    for (Vertex& v : core) v = region.vertices[v];
    pieces_.emplace_back(*crowd_, std::move(movers), std::move(trips), std::move(core), 0,
                         movers_.size());
  }
  const bool lopsided = std::any_of(pieces_.begin(), pieces_.end(), [&](const Cluster& piece) {
    return 10 * piece.movers_.size() > 9 * movers_.size();
  });
  if (lopsided) pieces_.clear();
}

void Cluster::widen() {
  const Region& region = tree_->region();
  std::vector<Vertex> exits;
  for (const Vertex v : tree_->used_exits()) exits.push_back(region.vertices[v]);
  const std::size_t count = 1 + region.vertices.size() * std::min(widenings_++, 8) / 8;
  core_ = grown(crowd_->travel(), region.vertices, std::move(exits), count);
  tree_.reset();
}

}  // namespace minmove::independent
