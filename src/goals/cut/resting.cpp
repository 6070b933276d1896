#include "goals/cut/resting.hpp"

#include <algorithm>
#include <queue>

#include "graph/shortest_paths.hpp"

namespace minmove::cut {
namespace {

int staying_count(const Part& part, const Site& site) {
  if (!part.may_end_on(site.vertex)) return 0;
  return part.distinct ? 1 : site.count;
}

// Places the displaced pebbles one by one, each along an alternating path: it takes a vertex, whose
// pebble takes another, and so on to a free one. The search runs on the travel graph itself, and a
// pebble whose vertex is reached becomes a further source. For `sum` these are the Hungarian
// method's paths, with a price on each taken vertex; for `max` they are bottleneck paths.
class Unstacker {
 public:
  Unstacker(const Part& part, Measure measure)
      : part_(part),
        adds_(measure == Measure::sum),
        placement_{part.starts, std::vector<Cost>(part.pebble_count())},
        taken_by_(part.vertex_count(), -1),
        price_(part.vertex_count()),
        label_(part.vertex_count(), kInfinite),
        arrivals_(part.pebble_count()) {
    for (const Site& site : part.sites) {
      if (part.may_end_on(site.vertex)) taken_by_[site.vertex] = site.first;
    }
  }

  bool place(int pebble, const StopCheck& stop) {
    queue_ = {};
    launch(pebble, 0);
    for (unsigned steps = 0;; ++steps) {
      if (steps % 4096 == 0 && stop && stop()) return false;
      const Step step = queue_.top();
      queue_.pop();
      if (!step.claims) {
        travel(step);
      } else if (taken_by_[step.vertex] >= 0) {
        displace(step);
      } else {
        shift(step, pebble);
        return true;
      }
    }
  }

  const Placement& placement() const { return placement_; }

 private:
  struct Step {
    Length label;
    Length distance;
    Vertex vertex;
    int pebble;
    bool claims;  ///< Ends on the vertex instead of passing through.

    bool operator<(const Step& other) const { return label > other.label; }
  };
  struct Arrival {
    Step step{};
    bool known = false;
  };

  void reach(const Step& step) {
    if (step.label >= label_[step.vertex]) return;
    if (label_[step.vertex] == kInfinite) touched_.push_back(step.vertex);
    label_[step.vertex] = step.label;
    queue_.push(step);
  }

  void launch(int pebble, Length label) { reach({label, 0, part_.starts[pebble], pebble, false}); }

  void travel(const Step& step) {
    if (step.label > label_[step.vertex]) return;
    if (part_.may_end_on(step.vertex)) {
      queue_.push(
          {step.label + price_[step.vertex], step.distance, step.vertex, step.pebble, true});
    }
    part_.graph->for_each_arc(step.vertex, [&](Vertex v, Length length) {
      reach({step.label + length, step.distance + length, v, step.pebble, false});
    });
  }

  void displace(const Step& step) {
    const int pebble = taken_by_[step.vertex];
    if (arrivals_[pebble].known) return;
    arrivals_[pebble] = {step, true};
    displaced_.push_back(pebble);
    launch(pebble, adds_ ? step.label - placement_.paid[pebble] - price_[step.vertex] : 0);
  }

  void shift(Step step, int first) {
    for (const int pebble : displaced_) {
      const Step& arrival = arrivals_[pebble].step;
      if (adds_) price_[arrival.vertex] += step.label - arrival.label;
      arrivals_[pebble].known = false;
    }
    for (;; step = arrivals_[step.pebble].step) {
      taken_by_[step.vertex] = step.pebble;
      placement_.ends[step.pebble] = step.vertex;
      placement_.paid[step.pebble] = step.distance;
      if (step.pebble == first) break;
    }
    for (const Vertex v : touched_) label_[v] = kInfinite;
    touched_.clear();
    displaced_.clear();
  }

  const Part& part_;
  bool adds_;
  Placement placement_;
  std::vector<int> taken_by_;
  std::vector<Length> price_;
  std::vector<Length> label_;
  std::vector<Arrival> arrivals_;  ///< For each pebble, the step that claimed its vertex.
  std::vector<Vertex> touched_;
  std::vector<int> displaced_;
  std::priority_queue<Step> queue_;
};

}  // namespace

Placement nearest_resting(const Part& part, Measure measure) {
  Placement resting{part.starts, std::vector<Cost>(part.pebble_count())};
  std::vector<bool> full(part.vertex_count());
  for (const Vertex v : part.starts) full[v] = part.distinct;
  std::optional<PathSearch> search;
  for (const Site& site : part.sites) {
    int pebble = site.first + staying_count(part, site);
    const int end = site.first + site.count;
    if (pebble == end) continue;
    if (!search) search.emplace(*part.graph);
    search->run({&site.vertex, 1}, kInfinite, [&](Vertex v, Length distance) {
      for (; pebble < end && part.may_end_on(v) && !full[v]; ++pebble) {
        resting.ends[pebble] = v;
        resting.paid[pebble] = measure == Measure::num ? 1 : distance;
        full[v] = part.distinct;
      }
      return pebble < end;
    });
  }
  return resting;
}

bool is_crowded(const Part& part, Measure measure) {
  return part.distinct && measure != Measure::num &&
         std::any_of(part.sites.begin(), part.sites.end(),
                     [&](const Site& site) { return staying_count(part, site) < site.count; });
}

std::optional<Placement> cheapest_resting(const Part& part, Measure measure,
                                          const StopCheck& stop) {
  Unstacker unstacker(part, measure);
  for (const Site& site : part.sites) {
    for (int i = staying_count(part, site); i < site.count; ++i) {
      if (!unstacker.place(site.first + i, stop)) return std::nullopt;
    }
  }
  return unstacker.placement();
}

}  // namespace minmove::cut
