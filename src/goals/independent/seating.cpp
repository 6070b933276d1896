#include "goals/independent/seating.hpp"

#include <algorithm>
#include <utility>

namespace minmove::independent {
namespace {

void set_bit(std::vector<std::uint64_t>& words, Vertex v, bool value) {
  std::uint64_t& word = words[v >> 6];
  word = (word & ~(std::uint64_t{1} << (v & 63))) | std::uint64_t{value} << (v & 63);
}

}  // namespace

Seating::Seating(Vertex vertex_count, LinkFinder& links, std::uint64_t seed)
    : links_(&links),
      random_(seed),
      sites_(vertex_count),
      occupied_((vertex_count + 63) / 64),
      blocked_(occupied_.size()),
      blocked_once_(occupied_.size()),
      seen_(vertex_count),
      packing_(vertex_count) {}

void Seating::count_blocker(Vertex seat, int change) {
  const auto count = [&](Vertex v) {
    Site& site = sites_[v];
    site.blockers += change;
    site.blocker_xor ^= seat;
    set_bit(blocked_, v, site.blockers > 0);
    set_bit(blocked_once_, v, site.blockers == 1);
  };
  const auto linked = links_->of(seat);
  count(seat);
  for (const Vertex v : linked) count(v);
  work_ += 4 + static_cast<std::int64_t>(linked.size());
}

void Seating::occupy(Vertex v, int demand) {
  sites_[v].owner = demand;
  set_bit(occupied_, v, true);
  count_blocker(v, 1);
}

void Seating::vacate(Vertex v) {
  sites_[v].owner = kNobody;
  sites_[v].left_at = ++clock_;
  set_bit(occupied_, v, false);
  count_blocker(v, -1);
}

void Seating::evict(Vertex v) {
  ++missing_[sites_[v].owner];
  queue_.push_back(sites_[v].owner);
  vacate(v);
}

void Seating::evict_around(Vertex v) {
  in_the_way_.clear();
  for (const Vertex u : links_->of(v)) {
    if (sites_[u].owner != kNobody) in_the_way_.push_back(u);
  }
  for (const Vertex u : in_the_way_) evict(u);
}

void Seating::stop_waiting(int demand) {
  --missing_[demand];
  *std::find(queue_.rbegin(), queue_.rend(), demand) = queue_.back();
  queue_.pop_back();
}

bool Seating::interrupted(const StopCheck& stop) {
  if (work_ < next_poll_) return false;
  if (stop && stop()) return true;
  next_poll_ = work_ + 20'000;
  return false;
}

std::vector<Seat> Seating::seats() const {
  std::vector<Seat> found;
  for (std::size_t index = 0; index < occupied_.size(); ++index) {
    SiteWord{occupied_[index], static_cast<int>(index)}.for_each([&](Vertex v) {
      found.push_back({sites_[v].owner, v});
    });
  }
  return found;
}

void Seating::pose(std::vector<Demand> demands, std::span<const Seat> hint, const StopCheck& stop) {
  demands_ = std::move(demands);
  reached_.assign(demands_.size(), {});
  troubled_.clear();
  reseat(hint, stop);
}

void Seating::reseat(std::span<const Seat> hint, const StopCheck& stop) {
  for (const Seat seat : seats()) vacate(seat.site);
  missing_.clear();
  for (const Demand& demand : demands_) missing_.push_back(demand.count);
  for (const auto [demand, site] : hint) {
    if (interrupted(stop)) break;
    if (!waits(demand) || sites_[site].blockers > 0 || !demands_[demand].allows(site)) continue;
    occupy(site, demand);
    --missing_[demand];
  }
  queue_.clear();
  for (std::size_t demand = 0; demand < demands_.size(); ++demand) {
    queue_.insert(queue_.end(), missing_[demand], static_cast<int>(demand));
  }
  fewest_waiting_ = waiting();
}

void Seating::impose(std::span<const Seat> seats) {
  std::vector<bool> reseated(demands_.size());
  for (const Seat seat : seats) reseated[seat.demand] = true;
  for (const Seat seat : this->seats()) {
    if (reseated[seat.demand]) evict(seat.site);
  }
  for (const auto [demand, site] : seats) {
    if (!waits(demand) || !demands_[demand].allows(site)) continue;
    if (sites_[site].owner != kNobody) evict(site);
    evict_around(site);
    occupy(site, demand);
    stop_waiting(demand);
  }
}

void Seating::begin_search() {
  ++search_;
  seen_.clear();
  order_.clear();
}

Vertex Seating::extend_search(int root, const SiteSet* only) {
  reached_[root] = {kNobody, kNoVertex, search_, reached_[root].troubled};
  order_.push_back(root);
  for (std::size_t next = order_.size() - 1; next < order_.size(); ++next) {
    const int demand = order_[next];
    work_ += 4 + static_cast<std::int64_t>(demands_[demand].sites.size() / 2);
    for (const auto [bits, index] : demands_[demand].sites) {
      const std::uint64_t fresh = bits & ~seen_.word(index);
      if (fresh == 0) continue;
      const std::uint64_t free = fresh & ~blocked_[index] & (only ? only->word(index) : fresh);
      if (free != 0) return 64 * index + std::countr_zero(free);
      seen_.add({fresh, index});
      SiteWord{fresh & occupied_[index], index}.for_each([&](Vertex v) {
        const int owner = sites_[v].owner;
        if (reached_[owner].search == search_) return;
        reached_[owner] = {demand, v, search_, reached_[owner].troubled};
        order_.push_back(owner);
      });
    }
  }
  for (const int demand : order_) {
    if (!std::exchange(reached_[demand].troubled, true)) troubled_.push_back(demand);
  }
  return kNoVertex;
}

// Seats the root of the last search, by passing seats along its path to `target`.
void Seating::shift_towards(Vertex target) {
  int demand = *std::find_if(order_.begin(), order_.end(),
                             [&](int reached) { return demands_[reached].allows(target); });
  occupy(target, demand);
  for (; reached_[demand].parent != kNobody; demand = reached_[demand].parent) {
    sites_[reached_[demand].through].owner = reached_[demand].parent;
  }
  stop_waiting(demand);
}

void Seating::fill(const StopCheck& stop) { fill_from(nullptr, stop); }

void Seating::fill_from(const SiteSet* only, const StopCheck& stop) {
  // What a failed search has reached stays hopeless, since no seat is given up here.
  std::vector<bool> hopeless(demands_.size());
  const std::vector<int> roots(queue_.rbegin(), queue_.rend());
  for (const int root : roots) {
    if (hopeless[root]) continue;
    if (interrupted(stop)) return;
    begin_search();
    if (const Vertex target = extend_search(root, only); target != kNoVertex) {
      shift_towards(target);
      continue;
    }
    for (const int demand : order_) hopeless[demand] = true;
  }
}

bool Seating::is_tabu(Vertex v) const { return clock_ - sites_[v].left_at < 3; }

// Also leaves the sites in reach that one seat blocks in `candidates_`.
Vertex Seating::pick_blocked_site() {
  candidates_.clear();
  for (const int index : seen_.words_in_use()) {
    SiteWord{seen_.word(index) & blocked_once_[index] & ~occupied_[index], index}.for_each(
        [&](Vertex v) { candidates_.push_back(v); });
  }
  work_ += static_cast<std::int64_t>(candidates_.size());
  const bool shake = waiting() <= fewest_waiting_ && random_.below(64) == 0;
  if (!shake && !candidates_.empty()) {
    Vertex oldest = candidates_[random_.below(candidates_.size())];
    for (int draw = 0; draw < 2; ++draw) {
      const Vertex v = candidates_[random_.below(candidates_.size())];
      if (sites_[v].left_at < sites_[oldest].left_at) oldest = v;
    }
    if (!is_tabu(oldest) || waiting() > fewest_waiting_) return oldest;
  }
  Vertex best = kNoVertex;
  const auto words = seen_.words_in_use();
  for (int draw = 0; draw < 3 && !words.empty(); ++draw) {
    const int index = words[random_.below(words.size())];
    std::uint64_t bits = seen_.word(index) & ~occupied_[index];
    if (bits == 0) continue;
    for (int skip = random_.below(std::popcount(bits)); skip > 0; --skip) bits &= bits - 1;
    const Vertex v = 64 * index + std::countr_zero(bits);
    if (best == kNoVertex || sites_[v].blockers < sites_[best].blockers) best = v;
  }
  return best;
}

// Pebbles step to sites that only they block, which needs no search, until one in reach is free.
void Seating::drift(std::size_t moves) {
  for (; moves > 0 && !candidates_.empty(); --moves) {
    std::swap(candidates_[random_.below(candidates_.size())], candidates_.back());
    const Vertex to = candidates_.back();
    candidates_.pop_back();
    const Vertex from = sites_[to].blocker_xor;
    work_ += 4;
    if (sites_[to].blockers != 1 || from == to || is_tabu(to)) continue;
    const int owner = sites_[from].owner;
    if (!demands_[owner].allows(to)) continue;
    vacate(from);
    occupy(to, owner);
    if (seen_.contains(from)) candidates_.push_back(from);
    for (const Vertex v : links_->of(from)) {
      if (!seen_.contains(v) || sites_[v].blockers > 1) continue;
      if (sites_[v].blockers == 0) return;
      candidates_.push_back(v);
    }
  }
}

void Seating::walk(std::int64_t work, const StopCheck& stop) {
  const std::int64_t end = work_ + work;
  for (const int demand : std::exchange(troubled_, {})) reached_[demand].troubled = false;
  while (!queue_.empty() && work_ < end && !interrupted(stop)) {
    fewest_waiting_ = std::min(fewest_waiting_, waiting());
    std::swap(queue_[random_.below(queue_.size())], queue_.back());
    begin_search();
    if (const Vertex free = extend_search(queue_.back(), nullptr); free != kNoVertex) {
      shift_towards(free);
      continue;
    }
    const Vertex target = pick_blocked_site();
    if (target == kNoVertex) continue;
    shift_towards(target);
    evict_around(target);
    drift(order_.size() + candidates_.size());
  }
}

void Seating::repack(const Squeeze& squeeze, std::span<const Vertex> sites, const StopCheck& stop) {
  const auto seated = std::count_if(squeeze.sites.begin(), squeeze.sites.end(),
                                    [&](Vertex v) { return sites_[v].owner != kNobody; });
  if (seated >= std::ssize(sites)) return;
  const int waiting_before = waiting();
  const std::vector<Seat> before = seats();
  packing_.clear();
  for (const Vertex v : sites) packing_.add(v);
  for (const Vertex v : squeeze.sites) {
    if (sites_[v].owner != kNobody && !packing_.contains(v)) evict(v);
  }
  for (const Vertex v : sites) evict_around(v);
  fill_from(&packing_, stop);
  fill(stop);
  if (waiting() > waiting_before) reseat(before, stop);
}

std::vector<Squeeze> Seating::squeezes(bool joined, const StopCheck& stop) {
  std::vector<Squeeze> found;
  std::vector<bool> listed(demands_.size());
  const auto meets_search = [&](int demand) {
    return std::any_of(demands_[demand].sites.begin(), demands_[demand].sites.end(),
                       [&](SiteWord word) { return (word.bits & seen_.word(word.index)) != 0; });
  };
  for (const int root : queue_) {
    if (listed[root]) continue;
    if (interrupted(stop)) break;
    begin_search();
    bool stuck = extend_search(root, nullptr) == kNoVertex;
    for (const int other : queue_) {
      if (!joined || !stuck) break;
      ++work_;
      if (reached_[other].search == search_ || !meets_search(other)) continue;
      stuck = extend_search(other, nullptr) == kNoVertex;
    }
    // A search that ended early has not seen all the sites of its demands.
    if (!stuck) continue;
    Squeeze squeeze{order_, seen_.list(), 0};
    for (const int demand : order_) {
      listed[demand] = true;
      squeeze.pebbles += demands_[demand].count;
    }
    found.push_back(std::move(squeeze));
  }
  return found;
}

}  // namespace minmove::independent
