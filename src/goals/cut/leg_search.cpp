#include "goals/cut/leg_search.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace minmove::cut {
namespace {

constexpr std::size_t kMostTreeBytes = std::size_t{256} << 20;
constexpr int kMostWidenings = 12;
constexpr int kSpareSites = 2;

}  // namespace

LegSearch::LegSearch(const Staffing& staffing, const WallMap& map, Ledger& ledger, int part,
                     int workers, StopCheck stop)
    : staffing_(staffing),
      ledger_(ledger),
      part_(part),
      stop_(std::move(stop)),
      at_rest_(staffing.least_paid_in_all()),
      maps_(workers, map),
      bound_(at_rest_),
      atlas_(map.wall_count()) {}

int LegSearch::leg_of(std::span<const int> walls) {
  const int leg = atlas_.leg(walls);
  if (leg == std::ssize(legs_)) legs_.emplace_back();
  return leg;
}

std::int64_t LegSearch::measure_gaps(WallMap& map, std::unique_lock<std::mutex>& lock) {
  if (walls_begun_ == map.wall_count()) return 0;
  const int wall = walls_begun_++;
  const Cost limit = ledger_.cutoff(part_) - at_rest_;
  lock.unlock();
  const std::vector<Cost> gaps = map.gaps_from(wall, std::max<Cost>(limit, 1), stop_);
  lock.lock();
  if (stop_()) return 0;
  for (int other = 0; other < wall; ++other) {
    if (gaps[other] < limit) atlas_.raise_bound(leg_of(std::array{wall, other}), gaps[other]);
  }
  ++walls_measured_;
  return 1 + staffing_.part().vertex_count() / 4;
}

// A barrier that returns to a wall holds a shorter one.
bool LegSearch::forbid_loop(const LegAtlas::Route& route) {
  for (auto last = route.walls.begin(); last != route.walls.end(); ++last) {
    const auto first = std::find(route.walls.begin(), last, *last);
    if (first == last) continue;
    atlas_.raise_bound(leg_of({first, last + 1}), kInfinite);
    return true;
  }
  return false;
}

// A low cap keeps the corridor narrow, and most legs need no more to leave the route for good.
LegSearch::Job LegSearch::take(int leg, Cost slack) {
  const std::span<const int> walls = atlas_.walls(leg);
  Job job{leg, {walls.begin(), walls.end()}};
  const Cost bound = atlas_.bound(leg);
  job.cap = bound + std::min(slack, 1 + 2 * bound / 3 + slack / 16);
  Cost all_passages = 0;
  for (std::size_t i = 1; i < job.walls.size(); ++i) {
    job.limits.push_back(atlas_.bound(leg_of(std::span(job.walls).subspan(i - 1, 2))));
    all_passages += job.limits.back();
  }
  for (Cost& limit : job.limits) limit += job.cap - all_passages;
  job.progress = std::exchange(legs_[leg], {.taken = true});
  bytes_ -= job.progress.bytes;
  return job;
}

std::int64_t LegSearch::work_on(Job job, WallMap& map, std::unique_lock<std::mutex>& lock) {
  lock.unlock();
  std::unique_ptr<LegTree>& tree = job.progress.tree;
  std::int64_t work = 1;
  if (tree) {
    work -= tree->work();
  } else if (std::optional<Corridor> corridor = map.corridor(job.walls, job.limits, stop_)) {
    work += 4 * std::ssize(corridor->vertices);
    const int breadth = (corridor->least_cells + kSpareSites) << job.progress.widenings;
    if (corridor->least_cells > 0) {
      tree = std::make_unique<LegTree>(staffing_, std::move(*corridor), job.cap, breadth, stop_);
    } else {
      job.progress.cut.emplace();
      job.cap = 0;
    }
  }
  const bool went_on = (!tree || tree->advance()) && !stop_();
  const Cost bound = tree ? tree->bound() : job.cap;
  work += tree ? tree->work() : 0;
  if (tree && tree->is_solved()) {
    job.progress.cut = tree->cut();
    tree.reset();
  }
  lock.lock();
  ended_ = ended_ || !went_on;
  if (went_on) atlas_.raise_bound(job.leg, bound);
  store(job.leg, std::move(job.progress));
  return work;
}

// Trees that are dropped for want of memory keep their bounds.
void LegSearch::store(int leg, Progress progress) {
  progress.bytes = progress.tree ? progress.tree->bytes() : 0;
  if (bytes_ + progress.bytes > kMostTreeBytes) {
    for (Progress& other : legs_) {
      other.tree.reset();
      other.bytes = 0;
    }
    bytes_ = 0;
  }
  bytes_ += progress.bytes;
  legs_[leg] = std::move(progress);
}

std::vector<Vertex> LegSearch::cut_of(std::span<const int> legs) const {
  std::vector<Vertex> cut;
  for (const int leg : legs) cut.insert(cut.end(), legs_[leg].cut->begin(), legs_[leg].cut->end());
  keep_open(staffing_.part(), cut);
  return cut;
}

// Takes a route of solved legs, and finds the fewest in a row whose cuts cost more than their
// bounds. A single one had too few sites; several are joined. Returns false if nothing changed.
bool LegSearch::refine(const LegAtlas::Route& route) {
  Staffing::Outcome plan = staffing_.cheapest(cut_of(route.legs), ledger_.cutoff(part_), stop_);
  if (plan.placement) ledger_.offer(part_, std::move(*plan.placement));
  std::vector<std::size_t> first_wall{0};
  std::vector<Cost> before{0};
  for (const int leg : route.legs) {
    first_wall.push_back(first_wall.back() + atlas_.walls(leg).size() - 1);
    before.push_back(before.back() + atlas_.bound(leg));
  }
  bool changed = false;
  for (std::size_t count = 1; count <= route.legs.size() && !changed; ++count) {
    for (std::size_t i = 0; i + count <= route.legs.size() && !stop_(); ++i) {
      const Cost apart = before[i + count] - before[i];
      if (staffing_.affords(cut_of(std::span(route.legs).subspan(i, count)), apart, stop_))
        continue;
      const std::size_t known = legs_.size();
      const int leg = leg_of(
          std::span(route.walls).subspan(first_wall[i], first_wall[i + count] - first_wall[i] + 1));
      if (count == 1 && legs_[leg].widenings++ < kMostWidenings) {
        legs_[leg].cut.reset();
        changed = true;
      }
      changed = changed || legs_.size() > known || atlas_.bound(leg) < apart;
      atlas_.raise_bound(leg, apart);
      i += count - 1;
    }
  }
  return changed;
}

std::int64_t LegSearch::advance(int worker) {
  WallMap& map = maps_[worker];
  std::unique_lock lock(mutex_);
  if (ended_) return 0;
  if (walls_measured_ < map.wall_count()) return measure_gaps(map, lock);
  const std::int64_t routing = std::ssize(legs_) / 8 + 100;
  const Cost limit = ledger_.cutoff(part_) - at_rest_;
  const auto route = atlas_.cheapest_route(WallMap::kStart, WallMap::kEnd, limit);
  bound_ = at_rest_ + (route ? route->cost : limit);
  ledger_.raise_bound(part_, bound_);
  ended_ = !route;
  if (ended_ || forbid_loop(*route)) return routing;

  int chosen = -1;
  bool solved = true;
  for (const int leg : route->legs) {
    solved = solved && legs_[leg].cut;
    if (legs_[leg].cut || legs_[leg].taken) continue;
    // The least searched rises most easily.
    const auto effort = [&](int one) { return legs_[one].tree ? legs_[one].tree->work() : 0; };
    if (chosen < 0 || effort(leg) < effort(chosen)) chosen = leg;
  }
  if (chosen >= 0) return routing + work_on(take(chosen, limit - route->cost), map, lock);
  if (!solved) return 0;
  ended_ = !refine(*route);
  return routing + 10 * std::ssize(route->legs) * staffing_.part().pebble_count();
}

}  // namespace minmove::cut
