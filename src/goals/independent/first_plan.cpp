#include "goals/independent/first_plan.hpp"

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "goals/independent/decision.hpp"

namespace minmove::independent {
namespace {

constexpr std::string_view kPackingMethod = "independent-packing";

std::string lack_of_room(const Crowd& crowd, const Decision& decision) {
  const std::string rules =
      crowd.instance().has_side_rules() ? ", given the fixed pebbles and avoided vertices" : "";
  if (const auto& shortage = decision.shortage()) {
    return concat("the vertices in reach of ", counted(shortage->pebbles, "pebble"),
                  " hold at most ", shortage->room, " with no two linked", rules);
  }
  return concat("the vertices in reach do not hold ", counted(crowd.size(), "pebble"),
                " with no two linked", rules);
}

/// Unlinked sites, as many in each component as it has movers.
std::optional<std::vector<Vertex>> find_room(const Crowd& crowd, std::span<const Trip> partial,
                                             LinkFinder& links, Search& search) {
  if (search.has_plan()) return crowd.ends(search.best_plan());
  SiteSet scratch(crowd.travel().vertex_count());
  std::vector<Demand> demands;
  std::vector<Seat> hint;
  for (const Crowd::Island& island : crowd.islands()) {
    for (const int mover : island.movers) {
      const Vertex end = partial[mover].end;
      if (end != kNoVertex) hint.push_back({static_cast<int>(demands.size()), end});
    }
    demands.push_back(
        demand_within(crowd, island.vertices, static_cast<int>(island.movers.size()), scratch));
  }
  const StopCheck stop = search.stop_check();
  Decision decision(crowd.instance(), links, search.seed());
  decision.pose(std::move(demands), hint, stop);
  Answer answer = Answer::open;
  while (answer == Answer::open && !stop()) answer = decision.advance(stop);
  if (answer == Answer::no) search.prove_infeasible(lack_of_room(crowd, decision), kPackingMethod);
  if (answer != Answer::yes) return std::nullopt;
  std::vector<Vertex> room;
  for (const Seat seat : decision.seats()) room.push_back(seat.site);
  return room;
}

}  // namespace

bool settle_nearest(const Crowd& crowd, LinkFinder& links, std::vector<Trip>& trips,
                    const StopCheck& stop, const std::function<bool(Vertex)>& wanted) {
  const auto starts = crowd.starts();
  std::vector<bool> blocked(crowd.travel().vertex_count());
  const auto is_free = [&](Vertex v) {
    return !blocked[v] && crowd.is_site(v) && (!wanted || wanted(v));
  };
  const auto block_around = [&](Vertex v) {
    blocked[v] = true;
    for (const Vertex u : links.of(v)) blocked[u] = true;
  };
  for (const Trip& trip : trips) {
    if (stop()) return false;
    if (trip.end != kNoVertex) block_around(trip.end);
  }
  std::vector<int> waiting;
  for (int mover = 0; mover < crowd.size(); ++mover) {
    if (trips[mover].end != kNoVertex) continue;
    if (stop()) return false;
    if (is_free(starts[mover])) {
      trips[mover] = {starts[mover], 0};
      block_around(starts[mover]);
    } else {
      waiting.push_back(mover);
    }
  }
  if (waiting.empty()) return true;

  PathSearch paths(crowd.travel());
  std::set<Vertex> full;
  std::uint32_t steps = 0;
  for (std::size_t next = 0; next < waiting.size();) {
    const Vertex start = starts[waiting[next]];
    const auto group_waits = [&] {
      return next < waiting.size() && starts[waiting[next]] == start;
    };
    const Vertex component = crowd.instance().forest.component[start];
    if (full.contains(component)) {
      ++next;
      continue;
    }
    paths.run({&start, 1}, kInfinite, [&](Vertex v, Length distance) {
      if (!is_free(v)) return ++steps % 4096 != 0 || !stop();
      trips[waiting[next++]] = {v, distance};
      block_around(v);
      return group_waits() && !stop();
    });
    if (next < waiting.size() && stop()) return false;
    if (group_waits()) full.insert(component);
  }
  return full.empty();
}

Demand demand_within(const Crowd& crowd, std::span<const Vertex> vertices, int count,
                     SiteSet& scratch) {
  for (const Vertex v : vertices) {
    if (crowd.is_site(v)) scratch.add(v);
  }
  return scratch.take_demand(count);
}

std::optional<std::vector<Trip>> find_first_plan(const Crowd& crowd, LinkFinder& links,
                                                 Search& search) {
  const StopCheck stop = search.stop_check();
  std::vector<Trip> trips(crowd.size());
  if (!settle_nearest(crowd, links, trips, stop)) {
    if (stop()) return std::nullopt;
    const auto room = find_room(crowd, trips, links, search);
    if (!room) return std::nullopt;
    SiteSet held(crowd.travel().vertex_count());
    for (const Vertex v : *room) held.add(v);
    trips.assign(crowd.size(), {});
    if (!settle_nearest(crowd, links, trips, stop, [&](Vertex v) { return held.contains(v); })) {
      return std::nullopt;
    }
  }
  search.offer(crowd.plan(trips), "independent-nearest");
  if (search.stopped()) return std::nullopt;
  return trips;
}

}  // namespace minmove::independent
