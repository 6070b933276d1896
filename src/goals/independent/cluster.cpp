#include "goals/independent/cluster.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <unordered_set>
#include <utility>

#include "algorithms/disjoint_sets.hpp"
#include "goals/independent/packing_rows.hpp"
#include "goals/independent/region.hpp"
#include "search/branch_and_cut.hpp"

namespace minmove::independent {
namespace {

Cost total_length(std::span<const Trip> trips) {
  Cost total = 0;
  for (const Trip& trip : trips) total += trip.length;
  return total;
}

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

struct Cluster::Model {
  Model(Region part, Adjacency linked, std::uint64_t seed)
      : region(std::move(part)),
        links(std::move(linked)),
        flow(region, lp),
        packing(links),
        random(seed) {}

  Region region;
  Adjacency links;
  LinearProgram lp;
  FlowModel flow;
  PackingRows packing;
  Random random;
  std::optional<BranchAndCut> tree;
  std::vector<Vertex> used_exits;  ///< Once there are some, the model has served its time.
  Cluster* owner = nullptr;        ///< Set for each slice, since clusters move.
  StopCheck stop;
  int nodes_since_rounding = 0;
};

Cluster::Cluster(const Crowd& crowd, std::vector<int> movers, std::vector<Trip> trips,
                 std::vector<Vertex> core, Cost bound, bool may_split)
    : crowd_(&crowd),
      movers_(std::move(movers)),
      trips_(std::move(trips)),
      core_(std::move(core)),
      cost_(total_length(trips_)),
      bound_(bound),
      may_split_(may_split) {}

Cluster::Cluster(Cluster&&) noexcept = default;
Cluster& Cluster::operator=(Cluster&&) noexcept = default;
Cluster::~Cluster() = default;

void Cluster::advance(LinkFinder& links, const StopCheck& stop) {
  ++slices_;
  while (can_advance() && (model_ || build(links, stop))) {
    Model& model = *model_;
    model.owner = this;
    model.stop = [&] { return !model.used_exits.empty() || is_solved() || stop(); };
    if (!model.tree && solve_relaxation(stop)) {
      if (may_split_) split();
      if (!pieces_.empty()) break;
      plant_tree();
    }
    if (model.tree) {
      const std::int64_t iterations = std::min(std::int64_t{1000} << std::min(slices_, 10),
                                               std::int64_t{10'000'000} / model.region.size() + 99);
      gave_up_ = !model.tree->advance(iterations, model.stop) && !model.stop();
      bound_ = std::max(bound_, std::min(cost_, model.tree->bound()));
    }
    if (model.used_exits.empty()) break;
    widen();
  }
  if (!can_advance()) model_.reset();
}

bool Cluster::build(LinkFinder& links, const StopCheck& stop) {
  Region region(*crowd_, movers_, grown(crowd_->travel(), core_, core_, 1));
  auto linked = links.among(region.vertices, kMostStoredLinks, stop);
  if (!linked) {
    gave_up_ = true;
    return false;
  }
  model_ = std::make_unique<Model>(std::move(region), std::move(*linked), movers_.front());
  model_->packing.add_first_rows(model_->lp, stop);
  return true;
}

// Returns whether it is time to branch.
bool Cluster::solve_relaxation(const StopCheck& stop) {
  Model& model = *model_;
  const std::int64_t last = model.lp.iterations() + 2000 + 20'000'000 / model.region.size();
  std::vector<Row> cuts;
  do {
    for (Row& cut : cuts) model.lp.add_row(std::move(cut));
    cuts.clear();
    const auto left = static_cast<int>(std::max<std::int64_t>(last - model.lp.iterations(), 1));
    const LpStatus status = model.lp.solve(stop, static_cast<double>(cost_) - 0.99, left);
    const double proven = std::clamp(model.lp.proven_bound(), 0.0, static_cast<double>(cost_));
    bound_ = std::max(bound_, static_cast<Cost>(std::ceil(proven)));
    if (is_solved() || stop()) return false;
    if (status != LpStatus::optimal) return model.lp.iterations() < last;
    model.packing.separate_cliques(model.lp.values(), cuts, stop);
  } while (!cuts.empty());
  model.used_exits = model.flow.used_exits(model.lp.values());
  for (int attempt = 0; attempt < 2 && !is_solved(); ++attempt) {
    try_sites(model.packing.round(model.lp.values(), model.random));
  }
  return !model.stop();
}

void Cluster::try_sites(std::span<const Vertex> held) {
  auto trips = trips_to(model_->region, model_->links, held, model_->stop);
  if (!trips || total_length(*trips) >= cost_) return;
  trips_ = std::move(*trips);
  cost_ = total_length(trips_);
}

void Cluster::split() {
  may_split_ = false;
  const Region& region = model_->region;
  const auto values = model_->lp.values();
  const auto prices = model_->lp.duals();
  std::vector<bool> active(region.size());
  for (Vertex v = 0; v < region.size(); ++v) active[v] = values[v] > kWhole || prices[v] > kWhole;
  for (const Vertex start : region.starts) active[start] = true;
  DisjointSets sets(region.size());
  for (Vertex v = 0; v < region.size(); ++v) {
    for (const Adjacency* graph : {&region.travel, &std::as_const(model_->links)}) {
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
      trips.push_back(trips_[i]);
    }
    if (movers.empty()) continue;
    for (Vertex& v : core) v = region.vertices[v];
    pieces_.emplace_back(*crowd_, std::move(movers), std::move(trips), std::move(core), 0, false);
  }
  const bool lopsided = std::any_of(pieces_.begin(), pieces_.end(), [&](const Cluster& piece) {
    return 10 * piece.movers_.size() > 8 * movers_.size();
  });
  if (lopsided) pieces_.clear();
}

void Cluster::plant_tree() {
  Model& model = *model_;
  IntegerProgram program;
  program.lp = std::move(model.lp);
  for (Vertex v = 0; v < model.region.size(); ++v) {
    if (model.region.is_site[v]) program.binaries.push_back(v);
  }
  program.cutoff = [&model] { return model.owner->cost_; };
  program.separate = [&model](auto values, auto& cuts) {
    model.packing.separate(values, cuts, model.stop);
  };
  program.round = [&model](auto values, int) {
    model.owner->try_sites(model.packing.round(values, model.random));
  };
  program.accept = [&model](std::span<const double> values) {
    if (model.stop()) return;
    std::vector<Vertex> held;
    for (Vertex v = 0; v < model.region.size(); ++v) {
      if (values[v] > 0.5) held.push_back(v);
    }
    model.owner->try_sites(held);
    model.used_exits = model.flow.used_exits(values);
  };
  model.tree.emplace(std::move(program));
}

void Cluster::widen() {
  const Region& region = model_->region;
  std::vector<Vertex> exits;
  for (const Vertex v : model_->used_exits) exits.push_back(region.vertices[v]);
  const std::size_t count = 1 + region.vertices.size() * std::min(widenings_++, 8) / 8;
  core_ = grown(crowd_->travel(), region.vertices, std::move(exits), count);
  model_.reset();
}

}  // namespace minmove::independent
