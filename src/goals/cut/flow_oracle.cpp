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

class FlowOracle : public CutOracle {
 public:
  explicit FlowOracle(const Part& part)
      : part_(part),
        finder_(*part.graph, part.sources, part.targets),
        before_(part.vertex_count()),
        beyond_(part.vertex_count()) {
    for (Vertex v = 0; v < part.vertex_count(); ++v) {
      if (!part.is_terminal(v)) vertices_.push_back(v);
    }
  }

  void enter(const FamilyPtr& family) override {
    pins_ = family ? static_cast<const PinnedSides&>(*family) : PinnedSides();
    finder_.clear_pins();
    for (const Vertex v : pins_.with_sources) finder_.pin_to_sources(v);
    for (const Vertex v : pins_.with_targets) finder_.pin_to_targets(v);
    mass_ = 0;
  }

  std::span<const Vertex> vertices() const override { return vertices_; }

  Length lightest(std::span<const Length> weights, Length limit, std::vector<Vertex>& cut,
                  const StopCheck& stop) override {
    for (const Vertex v : vertices_) finder_.set_weight(v, weights[v]);
    if (!finder_.solve(stop)) return limit;
    cut.clear();
    Length weight = 0;
    const float decay = mass_ > 0 ? static_cast<float>(kMixtureDecay) : 0;
    mass_ = decay * mass_ + 1;
    for (const Vertex v : vertices_) {
      const bool inside = finder_.in_cut(v);
      const bool beyond = finder_.beyond_cut(v);
      before_[v] = decay * before_[v] + static_cast<float>(!inside && !beyond);
      beyond_[v] = decay * beyond_[v] + static_cast<float>(beyond);
      if (!inside) continue;
      cut.push_back(v);
      weight += weights[v];
    }
    return std::min(weight, limit);
  }

  void narrow(const StopCheck& /*stop*/) override {}

  // A cut may meet a pin with an island around it.
  void trim(std::vector<Vertex>& cut) override {
    if (pins_.with_sources.empty() && pins_.with_targets.empty()) return;
    keep_touched_from(part_.sources, cut);
    keep_touched_from(part_.targets, cut);
  }

  std::vector<FamilyPtr> split(std::span<const Length> weights) override {
    Edge best{kNoVertex, kNoVertex};
    double best_score = 0;
    bool sources_first = false;
    for (const Vertex u : vertices_) {
      if (before_[u] == 0 && beyond_[u] == 0) continue;
      for (const Vertex v : part_.graph->neighbours(u)) {
        if (v > u || part_.is_terminal(v)) continue;
        const double before = std::max(before_[u], before_[v]) / mass_;
        const double beyond = std::max(beyond_[u], beyond_[v]) / mass_;
        if (std::min(before, beyond) < kLeastDissent) continue;
        // A cut that disagrees with the pins can mend that by taking both ends.
        const double score = before * beyond * static_cast<double>(weights[u] + weights[v] + 1);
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
  enum class Mark : std::uint8_t { unseen, blocked, seen };

  void keep_touched_from(std::span<const Vertex> terminals, std::vector<Vertex>& cut) {
    marks_.assign(part_.vertex_count(), Mark::unseen);
    for (const Vertex v : cut) marks_[v] = Mark::blocked;
    for (const Vertex v : terminals) marks_[v] = Mark::seen;
    queue_.assign(terminals.begin(), terminals.end());
    cut.clear();
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      for (const Vertex v : part_.graph->neighbours(queue_[next])) {
        if (marks_[v] == Mark::seen) continue;
        (marks_[v] == Mark::blocked ? cut : queue_).push_back(v);
        marks_[v] = Mark::seen;
      }
    }
  }

  const Part& part_;
  VertexCutFinder finder_;
  std::vector<Vertex> vertices_;
  PinnedSides pins_;
  // How much of the recent cuts' mass leaves a vertex on either side.
  std::vector<float> before_;
  std::vector<float> beyond_;
  float mass_ = 0;
  std::vector<Mark> marks_;
  std::vector<Vertex> queue_;
};

}  // namespace

OracleMaker flow_oracles(const Part& part) {
  return [&part] { return std::make_unique<FlowOracle>(part); };
}

}  // namespace minmove::cut
