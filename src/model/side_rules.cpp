#include "model/side_rules.hpp"

#include <map>
#include <set>

#include "base/text.hpp"

namespace minmove {
namespace {

std::optional<std::string> fixed_conflict(const Instance& instance) {
  std::set<Vertex> held;
  for (int pebble = 0; pebble < instance.pebble_count(); ++pebble) {
    if (!instance.is_fixed(pebble)) continue;
    const Vertex v = instance.starts[pebble];
    if (!instance.may_end_on(v)) {
      return concat("a pebble is fixed on '", instance.graph.name(v), "', which is ",
                    instance.is_avoided(v) ? "to be avoided" : "a source or target");
    }
    if (instance.distinct && !held.insert(v).second) {
      return concat("two pebbles are fixed on '", instance.graph.name(v),
                    "', and may not share it");
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> side_rule_conflict(const Instance& instance) {
  if (auto conflict = fixed_conflict(instance)) return conflict;
  const SpanningForest& forest = instance.forest;
  std::map<Vertex, int> pebbles_in;
  for (const Vertex start : instance.starts) ++pebbles_in[forest.component[start]];
  for (const auto& [component, pebbles] : pebbles_in) {
    const int needed = instance.distinct ? pebbles : 1;
    const Vertex begin = forest.component_begin[component];
    int room = 0;
    for (Vertex i = begin; i < forest.component_begin[component + 1] && room < needed; ++i) {
      if (instance.may_end_on(forest.order[i])) ++room;
    }
    if (room == needed) continue;
    const std::string place =
        forest.component_count() == 1
            ? "the graph"
            : concat("the component of '", instance.graph.name(forest.order[begin]), "'");
    return concat(place, " has ", counted(pebbles, "pebble"), " and ",
                  room == 0 ? "no vertex" : "only " + counted(room, "vertex", "vertices"),
                  " on which one may end");
  }
  return std::nullopt;
}

}  // namespace minmove
