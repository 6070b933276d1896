#include "goals/connected/sum/local_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_set>

namespace minmove::connected {

LocalSearch::LocalSearch(const Instance& instance, const PriceTable& table, Search& search,
                         std::uint64_t seed)
    : instance_(instance),
      table_(table),
      search_(search),
      stop_(search.stop_check()),
      random_(seed),
      links_(instance.links),
      formation_(instance, table, links_),
      embedding_(instance, table, links_) {}

/// Missing slots, and stacked ones under `distinct`, go to free vertices linked to the others.
bool LocalSearch::place(std::vector<Vertex> vertices) {
  if (vertices.empty()) return false;
  if (instance_.distinct || vertices.size() < instance_.starts.size()) {
    vertices.resize(instance_.starts.size(), kNoVertex);
    std::unordered_set<Vertex> taken;
    std::vector<Vertex> queue;
    std::vector<int> homeless;
    for (int slot = 0; slot < std::ssize(vertices); ++slot) {
      if (vertices[slot] != kNoVertex && taken.insert(vertices[slot]).second) {
        queue.push_back(vertices[slot]);
      } else {
        homeless.push_back(slot);
      }
    }
    for (std::size_t next = 0; next < queue.size() && !homeless.empty(); ++next) {
      for (const Vertex v : links_.of(queue[next])) {
        if (homeless.empty() || !table_.has(v) || !taken.insert(v).second) continue;
        queue.push_back(vertices[homeless.back()] = v);
        homeless.pop_back();
      }
    }
    if (instance_.distinct && !homeless.empty()) return false;
    for (const int slot : homeless) vertices[slot] = queue.front();
  }
  return formation_.place(vertices, stop_);
}

/// All vertices linked to the slot, or of many those that suit some pebbles best.
void LocalSearch::list_candidates(int slot) {
  constexpr int kFewLinks = 8;
  const Vertex from = formation_.vertices()[slot];
  const std::span<const Vertex> linked = links_.of(from);
  candidates_.clear();
  if (linked.size() <= kFewLinks) {
    candidates_.assign(linked.begin(), linked.end());
    random_.shuffle(candidates_);
    return;
  }
  for (int i = 0; i < kFewLinks; ++i) {
    const int pebble = random_.below(instance_.pebble_count());
    std::pair<Cost, Vertex> best{kInfinite, from};
    for (const Vertex v : linked) {
      if (table_.has(v)) best = std::min(best, {table_.at(v)[pebble], v});
    }
    if (std::count(candidates_.begin(), candidates_.end(), best.second) == 0) {
      candidates_.push_back(best.second);
    }
  }
  work_ += 2 * kFewLinks * std::ssize(linked);
}

void LocalSearch::exchange_while_better() {
  std::vector<int> open;
  for (Cost before = kInfinite; formation_.cost() < before;) {
    before = formation_.cost();
    open.resize(instance_.starts.size());
    std::iota(open.begin(), open.end(), 0);
    random_.shuffle(open);
    while (!open.empty() && !search_.stopped()) {
      list_candidates(open.back());
      open.pop_back();
      for (const Vertex v : candidates_) {
        // A second slot on a vertex pays only for a pebble that has nowhere nearer to stop.
        if (formation_.occupies(v) && !random_.chance(0.1)) continue;
        const Cost cost = formation_.cost();
        const int slot = formation_.exchange(v, random_.chance(0.3) ? 0 : -1);
        if (formation_.cost() < cost) open.push_back(slot);
      }
    }
  }
}

void LocalSearch::descend() {
  while (true) {
    exchange_while_better();
    if (formation_.cost() < search_.best_cost()) search_.offer(formation_.plan(), "local-search");
    const Formation::Snapshot before = formation_.snapshot();
    const int choices = int(8) << random_.below(4);
    if (!place(embedding_.improve(formation_, choices, random_, stop_))) return;
    if (formation_.cost() > before.cost) formation_.restore(before);
    if (formation_.cost() == before.cost) return;
  }
}

/// A pebble to head for: of a random number of them, the nearest that starts away from the slots.
int LocalSearch::random_target(Vertex from) {
  std::pair<Cost, int> best{kInfinite, random_.below(instance_.pebble_count())};
  for (int tries = 1 << random_.below(int(5)); tries > 0; --tries) {
    const int pebble = random_.below(instance_.pebble_count());
    if (table_.at(from)[pebble] > 0) best = std::min(best, {table_.at(from)[pebble], pebble});
  }
  return best.second;
}

void LocalSearch::kick() {
  const int k = instance_.pebble_count();
  Vertex tip = formation_.vertices()[random_.below(k)];
  int target = random_target(tip);
  for (auto left = static_cast<int>(2 * std::pow(k / 4, random_.real())); left > 0; --left) {
    if (table_.at(tip)[target] == 0) target = random_target(tip);
    const std::span<const Vertex> linked = links_.of(tip);
    const std::size_t offset = random_.below(linked.size());
    Vertex next = tip;
    for (std::size_t i = 0; i < linked.size(); ++i) {
      const Vertex v = linked[(i + offset) % linked.size()];
      if (table_.has(v) && table_.at(v)[target] < table_.at(next)[target]) next = v;
    }
    tip = next;
    if (formation_.occupies(tip)) continue;
    const int slot = formation_.exchange(tip, kInfinite / 8);
    if (slot < 0 || search_.stopped()) break;
    formation_.pin(slot);
  }
  if (random_.chance(0.5)) exchange_while_better();
  formation_.unpin_all();
}

void LocalSearch::keep_or_revert(Cost allowance) {
  if (formation_.cost() < best_of_run_) {
    best_of_run_ = formation_.cost();
    stale_steps_ = 0;
  }
  if (!kept_ || formation_.cost() - kept_->cost <= allowance) {
    kept_ = formation_.snapshot();
  } else {
    formation_.restore(*kept_);
  }
}

void LocalSearch::try_from(std::vector<Vertex> vertices) {
  if (!place(std::move(vertices))) return;
  descend();
  keep_or_revert(0);
}

/// Takes turns between the best plan and a heap of slots near some pebble's end in it.
void LocalSearch::restart() {
  std::vector<Vertex> vertices = search_.best_plan().ends;
  if (vertices.empty() || runs_++ % 2 == 1) {
    vertices = {table_.vertices[random_.below(table_.vertices.size())]};
  }
  kept_.reset();
  best_of_run_ = kInfinite;
  stale_steps_ = 0;
  try_from(std::move(vertices));
}

void LocalSearch::step() {
  work_ += 1000;
  if (table_.vertices.empty()) return;
  if (!kept_ || ++stale_steps_ > 10 * instance_.pebble_count()) return restart();
  const Cost before = formation_.cost();
  kick();
  descend();
  const double temperature = 0.15 * static_cast<double>(before) / instance_.pebble_count();
  keep_or_revert(static_cast<Cost>(-temperature * std::log(1 - random_.real())));
}

}  // namespace minmove::connected
