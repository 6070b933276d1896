#include "model/checker.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace minmove {
namespace {

using Violation = std::optional<std::string>;

std::string quoted_name(const Instance& instance, Vertex v) {
  return concat("'", instance.graph.name(v), "'");
}

Violation move_violation(const Instance& instance, int pebble, Vertex end) {
  const Vertex start = instance.starts[pebble];
  const auto broken = [&](std::string_view before, std::string_view after) {
    return concat("pebble ", pebble, before, quoted_name(instance, end), after);
  };
  if (end < 0 || end >= instance.vertex_count()) return concat("there is no vertex number ", end);
  if (!instance.reachable(start, end)) return broken(" has no path to ", "");
  if (end != start && instance.is_fixed(pebble)) return broken(" is fixed, but moves to ", "");
  if (instance.is_avoided(end)) return broken(" ends on ", ", which is to be avoided");
  if (!instance.may_end_on(end)) return broken(" ends on ", ", which is a source or target");
  return std::nullopt;
}

// Calls visit(j) for each held[j] that is linked to held[i] and that `matters`.
template <class Matters, class Visit>
void for_each_held_link(const Instance& instance, LinkFinder& links, std::span<const Vertex> held,
                        std::size_t i, Matters matters, Visit visit) {
  if (instance.links.kind() == LinkKind::radio && held.size() <= 4096) {
    for (std::size_t j = 0; j < held.size(); ++j) {
      if (matters(j) && links.linked(held[i], held[j])) visit(j);
    }
    return;
  }
  auto from = held.begin();
  for (const Vertex v : links.of(held[i])) {
    if (*from < v) from = std::lower_bound(from, held.end(), v);
    if (from == held.end()) return;
    const auto j = static_cast<std::size_t>(from - held.begin());
    if (*from == v && matters(j)) visit(j);
  }
}

Violation connected_violation(const Instance& instance, LinkFinder& links,
                              std::span<const Vertex> held) {
  std::vector<bool> joined(held.size());
  std::vector<std::size_t> queue{0};
  joined[0] = true;
  for (std::size_t next = 0; next < queue.size() && queue.size() < held.size(); ++next) {
    for_each_held_link(
        instance, links, held, queue[next], [&](std::size_t j) { return !joined[j]; },
        [&](std::size_t j) {
          joined[j] = true;
          queue.push_back(j);
        });
  }
  if (queue.size() == held.size()) return std::nullopt;
  const Vertex apart = held[std::find(joined.begin(), joined.end(), false) - joined.begin()];
  return concat("the ends are not connected: no chain of links joins ",
                quoted_name(instance, held[0]), " to ", quoted_name(instance, apart));
}

Violation independent_violation(const Instance& instance, LinkFinder& links,
                                std::span<const Vertex> held) {
  for (std::size_t i = 0; i < held.size(); ++i) {
    std::size_t other = i;
    for_each_held_link(
        instance, links, held, i, [&](std::size_t j) { return j > i; },
        [&](std::size_t j) { other = j; });
    if (other == i) continue;
    return concat("the ends are not independent: ", quoted_name(instance, held[i]), " and ",
                  quoted_name(instance, held[other]), " are linked");
  }
  return std::nullopt;
}

Violation clique_violation(const Instance& instance, LinkFinder& links,
                           std::span<const Vertex> held) {
  for (std::size_t i = 0; i < held.size(); ++i) {
    for (std::size_t j = i + 1; j < held.size(); ++j) {
      if (links.linked(held[i], held[j])) continue;
      return concat("the ends are no clique: ", quoted_name(instance, held[i]), " and ",
                    quoted_name(instance, held[j]), " are not linked");
    }
  }
  return std::nullopt;
}

Violation cut_violation(const Instance& instance, std::span<const Vertex> held) {
  std::vector<std::uint8_t> closed(instance.vertex_count(), 0);
  std::vector<Vertex> queue = instance.sources;
  for (const Vertex v : held) closed[v] = 1;
  for (const Vertex v : queue) closed[v] = 1;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const Vertex v : instance.travel.neighbours(queue[next])) {
      if (closed[v] == 0) queue.push_back(v);
      closed[v] = 1;
    }
  }
  for (const Vertex target : instance.targets) {
    if (closed[target] == 0) continue;
    return concat("the ends are no cut: a path from a source still reaches the target ",
                  quoted_name(instance, target));
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> find_violation(const Instance& instance, LinkFinder& links,
                                          std::span<const Vertex> ends) {
  if (ends.size() != instance.starts.size()) {
    return concat("the plan has ", counted(std::ssize(ends), "move"), " for ",
                  counted(instance.pebble_count(), "pebble"));
  }
  for (int pebble = 0; pebble < instance.pebble_count(); ++pebble) {
    if (auto violation = move_violation(instance, pebble, ends[pebble])) return violation;
  }
  std::vector<Vertex> held(ends.begin(), ends.end());
  std::sort(held.begin(), held.end());
  if (const auto twice = std::adjacent_find(held.begin(), held.end());
      instance.distinct && twice != held.end()) {
    return concat("two pebbles share the vertex ", quoted_name(instance, *twice));
  }
  held.erase(std::unique(held.begin(), held.end()), held.end());
  switch (instance.goal) {
    case Goal::connected:
      return connected_violation(instance, links, held);
    case Goal::independent:
      return independent_violation(instance, links, held);
    case Goal::clique:
      return clique_violation(instance, links, held);
    case Goal::cut:
      return cut_violation(instance, held);
  }
  return "the goal is unknown";
}

Cost plan_cost(const Instance& instance, std::span<const Vertex> ends,
               std::span<const Length> distances) {
  Cost cost = 0;
  for (int pebble = 0; pebble < instance.pebble_count(); ++pebble) {
    cost = instance.combine(cost, instance.price(pebble, ends[pebble], distances[pebble]));
  }
  return cost;
}

}  // namespace minmove
