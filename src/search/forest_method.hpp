#pragma once

#include <functional>
#include <string_view>
#include <utility>

#include "search/search.hpp"

// What the exact methods for forests have in common.
namespace minmove {

inline std::string_view needs_forest(const Instance& instance) {
  if (!instance.forest.is_whole_graph) return "a forest";
  if (instance.links.kind() != LinkKind::adjacent) return "links between adjacent vertices only";
  return {};
}

/// The stop check for a recurrence that has no plan until it ends. If the recurrence turns out to
/// be long, the check calls `offer_simple_plan` once.
inline StopCheck stop_check_with(Search& search, std::function<void()> offer_simple_plan) {
  constexpr int kPatience = 50;
  return [&search, offer = std::move(offer_simple_plan), polls = 0]() mutable {
    if (polls < kPatience && ++polls == kPatience && !search.has_plan()) offer();
    return search.stopped();
  };
}

inline void offer_optimum(Search& search, Plan plan, std::string_view method) {
  const Cost optimum = plan.cost;
  search.offer(std::move(plan), method);
  search.raise_bound(optimum, method);
}

}  // namespace minmove
