#include "goals/cut/part_search.hpp"

#include <algorithm>
#include <cmath>

namespace minmove::cut {
namespace {

constexpr std::int64_t kWorkPerSlice = 200'000;
constexpr std::int64_t kWorkInFirstSlice = 10'000;  // The other threads wait for its end.
constexpr std::int64_t kWorkBeforeProbing = 100'000;
constexpr std::int64_t kFreeWalkWork = 20'000;
constexpr int kFewestWalls = 5;
constexpr std::int64_t kWorkBeforeLegs = 30'000;
constexpr double kSpacingsAroundALongWall = 2;
constexpr std::int64_t kFirstPatience = 4;
constexpr Vertex kMostVerticesToDive = 10'000;
constexpr std::int64_t kNodesPerDivingNode = 5;
constexpr std::int64_t kWorkBeforeScouting = 300'000;
constexpr std::int64_t kNodesAroundACut = 30;

}  // namespace

struct PartSearch::Tree {
  Tree(Cost below, Purpose use, Node root = {})
      : aspiration(below), purpose(use), pool(std::move(root)) {}

  Cost aspiration;  ///< It looks only for cuts that cost less.
  Purpose purpose;
  NodePool pool;
  std::atomic<std::int64_t> nodes = 0;
  std::atomic<std::int64_t> nodes_in_full_dives = 0;
};

PartSearch::PartSearch(const Staffing& staffing, OracleMaker oracles, const Grid* floor,
                       Ledger& ledger, int part, Search& search, int workers)
    : staffing_(staffing),
      oracles_(std::move(oracles)),
      floor_(floor),
      ledger_(ledger),
      part_(part),
      stop_(search.stop_check()),
      seed_(search.seed()),
      first_cutoff_(ledger.cutoff(part)),
      workers_(workers),
      main_(std::make_shared<Tree>(first_cutoff_, Purpose::proof)),
      patience_(kFirstPatience) {}

// Bisects between the bound and the radii that proved too hard, and with more patience when no
// radius is left there.
void PartSearch::renew_probe(Cost bound, Cost cutoff) {
  if (probe_ && probe_->aspiration > bound && probe_->aspiration < cutoff) {
    if (probe_->nodes < patience_ || probe_->aspiration == bound + 1) return;
    too_hard_ = probe_->aspiration;
  }
  if (too_hard_ < cutoff && 4 * (too_hard_ - bound - 1) <= cutoff - bound) {
    too_hard_ = kInfinite;
    patience_ *= 4;
  }
  const Cost aspiration = bound + (std::min(too_hard_, cutoff) - bound) / 2;
  probe_ = aspiration > bound ? std::make_shared<Tree>(aspiration, Purpose::probe) : nullptr;
}

std::shared_ptr<PartSearch::Tree> PartSearch::choose_tree() {
  const std::scoped_lock lock(mutex_);
  if (staffing_.measure() != Measure::max) return main_;
  const Cost cutoff = ledger_.cutoff(part_);
  // Splits that were chosen for a much greater radius only multiply the work.
  if (cutoff < main_->aspiration - main_->aspiration / 16) {
    main_ = std::make_shared<Tree>(cutoff, Purpose::proof);
  }
  renew_probe(ledger_.bound(part_), cutoff);
  return probe_ && probe_work_ + kWorkBeforeProbing <= proof_work_ ? probe_ : main_;
}

void PartSearch::publish_bound(const Tree& tree, const Pricing& pricing) {
  if (tree.purpose == Purpose::plans) return;
  const Length least = tree.pool.least_value();
  if (least == kInfinite) {
    ledger_.raise_bound(part_, tree.aspiration);
  } else if (staffing_.measure() != Measure::max) {
    ledger_.raise_bound(part_, pricing.bound_of(least));
  }
}

// Follows the more promising child while it stays near the best node, and now and then to the end,
// which is where good plans are found. Returns whether there was a node to work on.
bool PartSearch::dive(Tree& tree, Brancher& brancher) {
  std::optional<Node> node = tree.pool.borrow();
  if (!node) return false;
  Length lent = node->value;
  const auto rose = [&](Length value) {
    tree.pool.revalue(lent, value);
    lent = value;
    publish_bound(tree, brancher.pricing());
  };
  const bool full = tree.purpose == Purpose::plans ||
                    (staffing_.part().vertex_count() <= kMostVerticesToDive &&
                     tree.nodes_in_full_dives * kNodesPerDivingNode <= tree.nodes);
  const Cost cutoff = ledger_.cutoff(part_);
  for (;;) {
    ++tree.nodes;
    if (full) ++tree.nodes_in_full_dives;
    std::optional<std::vector<Node>> children =
        brancher.expand(std::move(*node), tree.aspiration, rose);
    if (!children) {
      // The node stays lent out, so no bound passes it.
      if (tree.purpose != Purpose::plans) given_up_ = true;
      return false;
    }
    if (children->empty()) break;
    tree.pool.add(std::move(children->back()));
    node = std::move(children->front());
    const Cost now = ledger_.cutoff(part_);
    const Length least = tree.pool.least_value();
    const bool near = node->value - least <= (brancher.pricing().goal(now) - least) / 10;
    const bool outdated = staffing_.measure() == Measure::max && now < cutoff;
    if (outdated || ledger_.is_settled(part_) || !(full || near)) {
      tree.pool.add(std::move(*node));
      break;
    }
  }
  tree.pool.release(lent);
  publish_bound(tree, brancher.pricing());
  return true;
}

void PartSearch::prepare_floor_search() {
  const Part& part = staffing_.part();
  std::optional<BarrierMap> barriers = barrier_map(part, *floor_, stop_);
  if (!barriers || barriers->touches.start == barriers->touches.end) return;
  if (staffing_.measure() == Measure::max) {
    walks_.emplace(staffing_, std::move(barriers->touches), ledger_, part_, stop_);
    return;
  }
  // Passages on two sides of a shorter wall would draw on the same pebbles.
  const double spacing = std::sqrt(part.vertex_count() / (part.pebble_count() + 1.0));
  WallMap walls(staffing_, std::move(*barriers),
                static_cast<int>(kSpacingsAroundALongWall * spacing));
  if (walls.wall_count() < kFewestWalls) return;
  legs_.emplace(staffing_, walls, ledger_, part_, static_cast<int>(workers_.size()), stop_);
}

// Returns the work done, which is 0 if it is the trees' turn and they have a node to spare.
std::int64_t PartSearch::advance_floor_search(int worker, bool trees_are_busy) {
  // On a large floor the root alone would take longer than the legs need to get ahead.
  const std::int64_t tree_work = proof_work_ + probe_work_ + 2 * staffing_.part().vertex_count();
  const bool wants_legs = staffing_.measure() == Measure::sum &&
                          staffing_.distances().is_tabulated() && tree_work >= kWorkBeforeLegs;
  if (floor_ == nullptr || !(wants_legs || staffing_.measure() == Measure::max)) return 0;
  std::call_once(floor_prepared_, [this] { prepare_floor_search(); });
  if (walks_) return walks_->advance(trees_are_busy ? kInfinite : kFreeWalkWork + tree_work);
  if (!legs_) return 0;
  const bool leads = legs_->bound() >= ledger_.bound(part_);
  if (!trees_are_busy && leg_work_ > (leads ? 16 * tree_work : tree_work / 2)) return 0;
  const std::int64_t work = legs_->advance(worker);
  leg_work_ += work;
  return work;
}

// As much work as the proof gets while it bears fruit, and an eighth of it later.
bool PartSearch::wants_plans() const {
  if (staffing_.measure() == Measure::num) return false;
  const std::int64_t proving = proof_work_ + probe_work_ - kWorkBeforeScouting;
  const std::int64_t first_try = std::int64_t{50} * staffing_.part().vertex_count();
  return plan_work_ < std::min(proving, first_try + 2 * fruitful_plan_work_ + proving / 8);
}

// Returns the work that the brancher does not count.
std::int64_t PartSearch::look_for_plans(Brancher& brancher, Scout& scout) {
  const Cost cutoff = ledger_.cutoff(part_);
  const std::optional<std::vector<Vertex>> walked = walks_ ? walks_->take_cut() : std::nullopt;
  const bool afresh = !walked && scout.random().chance(0.25);
  Node root;
  if (walked) {
    root.banned = scout.outside_band(*walked);
  } else if (afresh) {
    const std::optional<std::vector<Vertex>> cut = scout.propose(brancher.oracle(), stop_);
    if (!cut) return staffing_.part().vertex_count();
    brancher.try_cut(*cut);
    root.banned = scout.outside_band(*cut);
  } else {
    const std::vector<Vertex> cut = ledger_.cut(part_);
    root.banned = scout.random().chance(0.3) ? scout.outside_band(cut) : scout.outside_window(cut);
  }
  Tree tree(cutoff, Purpose::plans, std::move(root));
  for (bool more = true; more && tree.nodes < kNodesAroundACut && !is_finished();) {
    more = dive(tree, brancher);
  }
  return std::int64_t{afresh ? 3 : 0} * staffing_.part().vertex_count();
}

bool PartSearch::advance(int worker) {
  if (is_finished()) return false;
  auto& [brancher, scout] = workers_[worker];
  const std::int64_t slice = brancher ? kWorkPerSlice : kWorkInFirstSlice;
  if (!brancher) {
    PlacementSink sink{[this] { return ledger_.cutoff(part_); },
                       [this](Placement found) { ledger_.offer(part_, std::move(found)); }};
    brancher.emplace(staffing_, first_cutoff_, oracles_(), std::move(sink), stop_);
  }
  for (std::int64_t end = brancher->work() + slice; brancher->work() < end;) {
    const std::int64_t before = brancher->work();
    if (const std::int64_t on_floor = advance_floor_search(worker, false); on_floor > 0) {
      end -= on_floor;
    } else if (wants_plans()) {
      if (!scout) scout.emplace(staffing_.part(), seed_ + worker);
      const Cost cutoff = ledger_.cutoff(part_);
      const std::int64_t scouting = look_for_plans(*brancher, *scout);
      plan_work_ += scouting + brancher->work() - before;
      if (ledger_.cutoff(part_) < cutoff) fruitful_plan_work_ = plan_work_.load();
    } else {
      const std::shared_ptr<Tree> tree = choose_tree();
      if (!dive(*tree, *brancher)) end -= advance_floor_search(worker, true);
      (tree->purpose == Purpose::probe ? probe_work_ : proof_work_) += brancher->work() - before;
    }
    if (is_finished()) return false;
  }
  return true;
}

}  // namespace minmove::cut
