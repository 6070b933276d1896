#include "goals/cut/survey.hpp"

#include <algorithm>
#include <string>

#include "base/text.hpp"
#include "goals/cut/barrier_oracle.hpp"
#include "goals/cut/flow_oracle.hpp"

namespace minmove::cut {
namespace {

std::optional<std::string> touching_terminals(const Instance& instance) {
  const auto is_target = [&](Vertex v) {
    return std::binary_search(instance.targets.begin(), instance.targets.end(), v);
  };
  for (const Vertex source : instance.sources) {
    if (is_target(source)) {
      return concat(instance.graph.name(source), " is both a source and a target");
    }
    for (const Vertex v : instance.travel.neighbours(source)) {
      if (!is_target(v)) continue;
      return concat("source ", instance.graph.name(source), " and target ", instance.graph.name(v),
                    " are adjacent, so no pebble can stand between them");
    }
  }
  return std::nullopt;
}

// The neighbours of the sources or of the targets, if the pebbles can cover them.
std::optional<std::vector<Vertex>> ring_around_terminals(const Part& part) {
  for (const std::vector<Vertex>* terminals : {&part.sources, &part.targets}) {
    std::vector<Vertex> ring;
    for (const Vertex v : *terminals) {
      ring.insert(ring.end(), part.graph->neighbours(v).begin(), part.graph->neighbours(v).end());
    }
    const bool barred = std::any_of(ring.begin(), ring.end(),
                                    [&](Vertex v) { return part.ground[v] == Ground::barred; });
    keep_open(part, ring);
    if (!barred && std::ssize(ring) <= part.pebble_count()) return ring;
  }
  return std::nullopt;
}

// Nothing if every cut holds an avoided vertex, or if stopped.
std::optional<std::vector<Vertex>> smallest_cut(const Part& part, CutOracle& oracle,
                                                const StopCheck& stop) {
  const Length limit = part.vertex_count();
  std::vector<Length> weights(part.vertex_count());
  for (Vertex v = 0; v < part.vertex_count(); ++v) {
    if (part.ground[v] != Ground::held) weights[v] = part.is_open(v) ? 1 : limit;
  }
  Cut cut;
  oracle.enter(nullptr);
  if (oracle.lightest(weights, limit, cut, stop) >= limit) return std::nullopt;
  keep_open(part, cut.vertices);
  return std::move(cut.vertices);
}

std::string too_few_pebbles(const Instance& instance, const Part& part, std::int64_t needed) {
  std::string reason;
  if (instance.forest.component_count() > 1 && part.pebble_count() < instance.pebble_count()) {
    const Vertex source = part.whole_vertex[part.sources[0]];
    reason = concat("in the component of source ", instance.graph.name(source), ", ");
  }
  return concat(reason, "the smallest cut", instance.has_avoided() ? " of allowed vertices" : "",
                " has ", counted(needed, "vertex", "vertices"),
                instance.has_fixed() ? " without a fixed pebble" : "", ", and there ",
                part.pebble_count() == 1 ? "is " : "are ", counted(part.pebble_count(), "pebble"),
                instance.has_fixed() ? " free to move" : "");
}

}  // namespace

const Grid* floor_of(const Instance& instance) {
  const std::optional<Grid>& grid = instance.graph.data().grid;
  return grid && !grid->diagonal ? &*grid : nullptr;
}

OracleMaker oracles_for(const Instance& instance, const Part& part, const StopCheck& stop) {
  if (const Grid* grid = floor_of(instance)) {
    if (std::optional<BarrierMap> map = barrier_map(part, *grid, stop)) {
      return barrier_oracles(part, std::move(*map));
    }
  }
  return stop() ? OracleMaker() : flow_oracles(part);
}

std::optional<Survey> survey(const Instance& instance, Search& search, std::string_view method,
                             FirstCut wanted) {
  constexpr Vertex kSlowToCut = 200'000;
  if (std::optional<std::string> reason = touching_terminals(instance)) {
    search.prove_infeasible(std::move(*reason), method);
    return std::nullopt;
  }
  const StopCheck stop = search.stop_check();
  Survey found{&instance, split_into_parts(instance), {}, {}};
  found.oracles.resize(found.parts.size());
  found.first_cuts.resize(found.parts.size());
  for (std::size_t i = 0; i < found.parts.size(); ++i) {
    const Part& part = found.parts[i];
    if (!part.needs_cut()) continue;
    if (wanted == FirstCut::any && part.vertex_count() > kSlowToCut) {
      if (std::optional<std::vector<Vertex>> ring = ring_around_terminals(part)) {
        found.first_cuts[i] = std::move(*ring);
        continue;
      }
    }
    found.oracles[i] = oracles_for(instance, part, stop);
    if (stop()) return std::nullopt;
    std::optional<std::vector<Vertex>> cut = smallest_cut(part, *found.oracles[i](), stop);
    if (!cut) {
      if (stop()) return std::nullopt;
      search.prove_infeasible("a path from a source to a target runs over avoided vertices only",
                              method);
      return std::nullopt;
    }
    if (std::ssize(*cut) > part.pebble_count()) {
      search.prove_infeasible(too_few_pebbles(instance, part, std::ssize(*cut)), method);
      return std::nullopt;
    }
    found.first_cuts[i] = std::move(*cut);
  }
  return found;
}

}  // namespace minmove::cut
