#include "goals/cut/flow_oracle.hpp"

#include <algorithm>

#include "algorithms/vertex_cut.hpp"

namespace minmove::cut {
namespace {

struct PinnedSides : Family {
  std::vector<Vertex> with_sources;
  std::vector<Vertex> with_targets;

  std::size_t bytes() const override {
    return sizeof(*this) + sizeof(Vertex) * (with_sources.size() + with_targets.size());
  }
};

// A course has two bits for each vertex: 0 in the cut, or one of these.
constexpr unsigned kBefore = 1;
constexpr unsigned kBeyond = 2;
constexpr int kSidesPerWord = 16;

unsigned side_of(const Cut& cut, Vertex v) {
  return cut.course[v / kSidesPerWord] >> 2 * (v % kSidesPerWord) & 3U;
}

// A part without what no minimal cut can hold: dead ends, and terminals that touch only terminals.
struct Core {
  std::vector<Vertex> vertices;  ///< The part's number of each; the terminals come last.
  Vertex inner_count = 0;
  Adjacency graph;
  std::vector<Vertex> sources;
  std::vector<Vertex> targets;
};

std::vector<bool> dead_ends(const Part& part) {
  std::vector<bool> dead(part.vertex_count());
  std::vector<int> degree(part.vertex_count());
  std::vector<Vertex> leaves;
  for (Vertex v = 0; v < part.vertex_count(); ++v) {
    degree[v] = part.graph->degree(v);
    if (degree[v] == 1) leaves.push_back(v);
  }
  while (!leaves.empty()) {
    const Vertex leaf = leaves.back();
    leaves.pop_back();
    if (part.is_terminal(leaf)) continue;
    dead[leaf] = true;
    for (const Vertex v : part.graph->neighbours(leaf)) {
      if (--degree[v] == 1) leaves.push_back(v);
    }
  }
  return dead;
}

Core core_of(const Part& part) {
  Core core;
  const std::vector<bool> dead = dead_ends(part);
  const auto is_inner = [&](Vertex v) { return !dead[v] && !part.is_terminal(v); };
  for (Vertex v = 0; v < part.vertex_count(); ++v) {
    if (is_inner(v)) core.vertices.push_back(v);
  }
  core.inner_count = static_cast<Vertex>(core.vertices.size());
  for (Vertex v = 0; v < part.vertex_count(); ++v) {
    const std::span<const Vertex> next = part.graph->neighbours(v);
    if (!part.is_terminal(v) || std::none_of(next.begin(), next.end(), is_inner)) continue;
    (part.ground[v] == Ground::source ? core.sources : core.targets)
        .push_back(static_cast<Vertex>(core.vertices.size()));
    core.vertices.push_back(v);
  }
  core.graph = part.graph->induced(core.vertices);
  return core;
}

// Pins and courses are in the core's numbers; weights and cuts are in the part's.
class FlowOracle : public CutOracle {
 public:
  explicit FlowOracle(std::shared_ptr<const Core> core)
      : core_(std::move(core)),
        finder_(core_->graph, core_->sources, core_->targets),
        vertices_(core_->vertices.data(), core_->inner_count) {}

  void enter(const FamilyPtr& family) override {
    pins_ = family ? static_cast<const PinnedSides&>(*family) : PinnedSides();
    finder_.clear_pins();
    for (const Vertex v : pins_.with_sources) finder_.pin_to_sources(v);
    for (const Vertex v : pins_.with_targets) finder_.pin_to_targets(v);
  }

  std::span<const Vertex> vertices() const override { return vertices_; }

  Length lightest(std::span<const Length> weights, Length limit, Cut& cut,
                  const StopCheck& stop) override {
    for (Vertex v = 0; v < core_->inner_count; ++v) finder_.set_weight(v, weights[vertices_[v]]);
    if (!finder_.solve(stop)) return limit;
    cut.vertices.clear();
    cut.course.assign(core_->inner_count / kSidesPerWord + 1, 0);
    Length weight = 0;
    for (Vertex v = 0; v < core_->inner_count; ++v) {
      const unsigned side = finder_.in_cut(v) ? 0 : finder_.beyond_cut(v) ? kBeyond : kBefore;
      cut.course[v / kSidesPerWord] |= side << 2 * (v % kSidesPerWord);
      if (side != 0) continue;
      cut.vertices.push_back(vertices_[v]);
      weight += weights[vertices_[v]];
    }
    return std::min(weight, limit);
  }

  bool holds(const Cut& cut) const override {
    const auto any_on = [&](const std::vector<Vertex>& pinned, unsigned side) {
      return std::any_of(pinned.begin(), pinned.end(),
                         [&](Vertex v) { return side_of(cut, v) == side; });
    };
    return !any_on(pins_.with_sources, kBeyond) && !any_on(pins_.with_targets, kBefore);
  }

  std::int64_t effort() const override { return 8 * std::ssize(vertices_); }
  bool narrows() const override { return false; }
  void narrow(const StopCheck& /*stop*/) override {}

  // A cut may meet a pin with an island around it.
  void trim(std::vector<Vertex>& cut) override {
    if (pins_.with_sources.empty() && pins_.with_targets.empty()) return;
    for (Vertex& v : cut) v = in_core(v);
    keep_touched_from(core_->sources, cut);
    keep_touched_from(core_->targets, cut);
    for (Vertex& v : cut) v = vertices_[v];
  }

  std::vector<FamilyPtr> split(std::span<const Share> mixture,
                               std::span<const Length> weights) override {
    tally_sides(mixture);
    tally_room(mixture);
    Edge best{kNoVertex, kNoVertex};
    double best_score = 0;
    bool sources_first = false;
    for (Vertex u = 0; u < core_->inner_count; ++u) {
      if (before_[u] == 0 && beyond_[u] == 0) continue;
      for (const Vertex v : core_->graph.neighbours(u)) {
        if (v > u) continue;
        const double before = std::max(before_[u], before_[v]);
        const double beyond = std::max(beyond_[u], beyond_[v]);
        if (std::min(before, beyond) < kLeastDissent) continue;
        // A cut that disagrees with the pins must move there or take both ends, so both should
        // hurt.
        const double room = std::max(0.02F, std::min(room_[u], room_[v]));
        const auto ends = static_cast<double>(weights[vertices_[u]] + weights[vertices_[v]] + 1);
        const double score = before * beyond * room * room * ends;
        if (score <= best_score) continue;
        best = {u, v};
        best_score = score;
        sources_first = before > beyond;
      }
    }
    const auto first = std::make_shared<PinnedSides>(pins_);
    if (best.u == kNoVertex) return {first};
    const auto second = std::make_shared<PinnedSides>(pins_);
    for (const Vertex v : {best.u, best.v}) {
      (sources_first ? first : second)->with_sources.push_back(v);
      (sources_first ? second : first)->with_targets.push_back(v);
    }
    return {first, second};
  }

 private:
  static constexpr double kLeastDissent = 0.03;
  static constexpr int kFarSteps = 3;
  enum class Mark : std::uint8_t { unseen, blocked, seen };

  void tally_sides(std::span<const Share> mixture) {
    before_.assign(core_->inner_count, 0);
    beyond_.assign(core_->inner_count, 0);
    for (const auto& [cut, share] : mixture) {
      for (Vertex v = 0; v < core_->inner_count; ++v) {
        const unsigned side = side_of(*cut, v);
        before_[v] += static_cast<float>(share) * static_cast<float>(side == kBefore);
        beyond_[v] += static_cast<float>(share) * static_cast<float>(side == kBeyond);
      }
    }
  }

  // The mean number of steps from a vertex to the mixture's cuts, each counted up to kFarSteps.
  void tally_room(std::span<const Share> mixture) {
    room_.assign(core_->inner_count, kFarSteps);
    for (const auto& [cut, share] : mixture) {
      marks_.assign(core_->inner_count, Mark::unseen);
      queue_.clear();
      for (const Vertex v : cut->vertices) marks_[queue_.emplace_back(in_core(v))] = Mark::seen;
      std::size_t next = 0;
      for (int nearness = kFarSteps; nearness > 0; --nearness) {
        for (const std::size_t end = queue_.size(); next < end; ++next) {
          room_[queue_[next]] -= static_cast<float>(share * nearness);
          for (const Vertex v : core_->graph.neighbours(queue_[next])) {
            if (v >= core_->inner_count || marks_[v] == Mark::seen) continue;
            marks_[queue_.emplace_back(v)] = Mark::seen;
          }
        }
      }
    }
  }

  Vertex in_core(Vertex v) const {
    return static_cast<Vertex>(std::lower_bound(vertices_.begin(), vertices_.end(), v) -
                               vertices_.begin());
  }

  void keep_touched_from(std::span<const Vertex> terminals, std::vector<Vertex>& cut) {
    marks_.assign(core_->graph.vertex_count(), Mark::unseen);
    for (const Vertex v : cut) marks_[v] = Mark::blocked;
    for (const Vertex v : terminals) marks_[v] = Mark::seen;
    queue_.assign(terminals.begin(), terminals.end());
    cut.clear();
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      for (const Vertex v : core_->graph.neighbours(queue_[next])) {
        if (marks_[v] == Mark::seen) continue;
        (marks_[v] == Mark::blocked ? cut : queue_).push_back(v);
        marks_[v] = Mark::seen;
      }
    }
  }

  std::shared_ptr<const Core> core_;
  VertexCutFinder finder_;
  std::span<const Vertex> vertices_;
  PinnedSides pins_;
  // How much of the mixture leaves a vertex on either side.
  std::vector<float> before_;
  std::vector<float> beyond_;
  std::vector<float> room_;
  std::vector<Mark> marks_;
  std::vector<Vertex> queue_;
};

}  // namespace

OracleMaker flow_oracles(const Part& part) {
  const auto core = std::make_shared<const Core>(core_of(part));
  return [core] { return std::make_unique<FlowOracle>(core); };
}

}  // namespace minmove::cut
