#include "goals/cut/part_search.hpp"

#include <algorithm>

namespace minmove::cut {
namespace {

constexpr std::int64_t kWorkPerSlice = 200'000;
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

PartSearch::PartSearch(const Staffing& staffing, OracleMaker oracles, Ledger& ledger, int part,
                       Search& search, int workers)
    : staffing_(staffing),
      oracles_(std::move(oracles)),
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
  return probe_ && probe_work_ <= proof_work_ ? probe_ : main_;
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
  const bool afresh = scout.random().chance(0.25);
  Node root;
  if (afresh) {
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
  if (!brancher) brancher.emplace(staffing_, first_cutoff_, oracles_(), ledger_, part_, stop_);
  for (const std::int64_t end = brancher->work() + kWorkPerSlice; brancher->work() < end;) {
    const std::int64_t before = brancher->work();
    if (wants_plans()) {
      if (!scout) scout.emplace(staffing_.part(), seed_ + worker);
      const Cost cutoff = ledger_.cutoff(part_);
      const std::int64_t scouting = look_for_plans(*brancher, *scout);
      plan_work_ += scouting + brancher->work() - before;
      if (ledger_.cutoff(part_) < cutoff) fruitful_plan_work_ = plan_work_.load();
    } else {
      const std::shared_ptr<Tree> tree = choose_tree();
      dive(*tree, *brancher);
      (tree->purpose == Purpose::probe ? probe_work_ : proof_work_) += brancher->work() - before;
    }
    if (is_finished()) return false;
  }
  return true;
}

}  // namespace minmove::cut
