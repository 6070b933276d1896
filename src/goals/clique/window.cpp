#include "goals/clique/window.hpp"

#include <unordered_map>

namespace minmove::clique {

Stacks::Stacks(const Instance& instance) {
  std::unordered_map<Vertex, int> stack_on;
  for (int pebble = 0; pebble < instance.pebble_count(); ++pebble) {
    const Vertex start = instance.starts[pebble];
    const int stack = instance.distinct ? pebble : stack_on.emplace(start, count()).first->second;
    if (stack == count()) {
      starts.push_back(start);
      sizes.push_back(0);
      first_pebble.push_back(pebble);
    }
    ++sizes[stack];
    of_pebble.push_back(stack);
  }
}

bool Window::price(const Instance& instance, Search& search) {
  if (instance.measure == Measure::num) {
    prices = {vertices.size(), stacks.starts.size(), {}};
    for (const Vertex v : vertices) {
      for (const Vertex start : stacks.starts) {
        prices.entries.push_back(instance.reachable(start, v) ? 0 : kInfinite);
      }
    }
  } else {
    auto distances = distance_table(instance.travel, vertices, stacks.starts, search.threads(),
                                    search.stop_check());
    if (!distances) return false;
    prices = std::move(*distances);
  }
  Cost* entry = prices.entries.data();
  for (const Vertex v : vertices) {
    for (int stack = 0; stack < stacks.count(); ++stack, ++entry) {
      *entry = instance.price(stacks.first_pebble[stack], v, *entry);
      if (*entry < kInfinite && instance.measure != Measure::max) *entry *= stacks.sizes[stack];
    }
    if (search.stopped()) return false;
  }
  return true;
}

bool Visit::spend(std::int64_t work) {
  work_left_ -= work;
  if (search.stopped()) give_up();
  return !gave_up();
}

void Visit::offer_cheapest(std::span<const int> clique) {
  std::vector<int> ends(window.stacks.count(), clique.front());
  for (const int v : clique) {
    for (std::size_t stack = 0; stack < ends.size(); ++stack) {
      if (window.prices.at(v, stack) < window.prices.at(ends[stack], stack)) ends[stack] = v;
    }
  }
  offer(ends);
}

void Visit::offer(std::span<const int> end_of_stack) {
  Plan plan{{}, 0};
  for (std::size_t stack = 0; stack < end_of_stack.size(); ++stack) {
    plan.cost = instance.combine(plan.cost, window.prices.at(end_of_stack[stack], stack));
  }
  if (plan.cost >= search.best_cost()) return;
  for (const int stack : window.stacks.of_pebble) {
    plan.ends.push_back(window.vertices[end_of_stack[stack]]);
  }
  search.offer(std::move(plan), kExactName);
}

}  // namespace minmove::clique
