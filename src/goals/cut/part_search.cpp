#include "goals/cut/part_search.hpp"

#include <algorithm>

namespace minmove::cut {
namespace {

constexpr std::int64_t kWorkPerSlice = 200'000;
constexpr std::int64_t kFirstPatience = 4;

}  // namespace

struct PartSearch::Tree {
  Tree(Cost below, bool is_probe) : aspiration(below), probes(is_probe) {}

  Cost aspiration;  ///< It looks only for cuts that cost less.
  bool probes;
  NodePool pool;
  std::atomic<std::int64_t> nodes = 0;
  std::atomic<std::int64_t> nodes_in_full_dives = 0;
};

PartSearch::PartSearch(const Staffing& staffing, OracleMaker oracles, Ledger& ledger, int part,
                       int workers, StopCheck stop)
    : staffing_(staffing),
      oracles_(std::move(oracles)),
      ledger_(ledger),
      part_(part),
      stop_(std::move(stop)),
      first_cutoff_(ledger.cutoff(part)),
      branchers_(workers),
      main_(std::make_shared<Tree>(first_cutoff_, false)),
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
  probe_ = aspiration > bound ? std::make_shared<Tree>(aspiration, true) : nullptr;
}

std::shared_ptr<PartSearch::Tree> PartSearch::choose_tree() {
  const std::scoped_lock lock(mutex_);
  if (staffing_.measure() != Measure::max) return main_;
  const Cost cutoff = ledger_.cutoff(part_);
  // Splits that were chosen for a much greater radius only multiply the work.
  if (cutoff < main_->aspiration - main_->aspiration / 16) {
    main_ = std::make_shared<Tree>(cutoff, false);
  }
  renew_probe(ledger_.bound(part_), cutoff);
  return probe_ && probing_lead_ <= 0 ? probe_ : main_;
}

void PartSearch::publish_bound(const Tree& tree, const Pricing& pricing) {
  const Length least = tree.pool.least_value();
  if (least == kInfinite) {
    ledger_.raise_bound(part_, tree.aspiration);
  } else if (staffing_.measure() != Measure::max) {
    ledger_.raise_bound(part_, pricing.bound_of(least));
  }
}

// Follows the more promising child while it stays near the best node, and now and then to the end,
// which is where good plans are found.
void PartSearch::dive(Tree& tree, Brancher& brancher) {
  std::optional<Node> node = tree.pool.borrow();
  if (!node) return;
  Length lent = node->value;
  const auto rose = [&](Length value) {
    tree.pool.revalue(lent, value);
    lent = value;
    publish_bound(tree, brancher.pricing());
  };
  const bool full = tree.nodes_in_full_dives * 5 <= tree.nodes;
  const Cost cutoff = ledger_.cutoff(part_);
  for (;;) {
    ++tree.nodes;
    if (full) ++tree.nodes_in_full_dives;
    std::optional<std::vector<Node>> children =
        brancher.expand(std::move(*node), tree.aspiration, rose);
    if (!children) {
      given_up_ = true;  // The node stays lent out, so no bound passes it.
      return;
    }
    if (children->empty()) break;
    tree.pool.add(std::move(children->back()));
    node = std::move(children->front());
    const Cost now = ledger_.cutoff(part_);
    const Length least = tree.pool.least_value();
    const bool near = node->value - least <= (brancher.pricing().goal(now) - least) * 0.2;
    const bool outdated = staffing_.measure() == Measure::max && now < cutoff;
    if (outdated || ledger_.is_settled(part_) || !(full || near)) {
      tree.pool.add(std::move(*node));
      break;
    }
  }
  tree.pool.release(lent);
  publish_bound(tree, brancher.pricing());
}

bool PartSearch::advance(int worker) {
  const auto finished = [&] { return given_up_ || ledger_.is_settled(part_) || stop_(); };
  if (finished()) return false;
  std::unique_ptr<Brancher>& brancher = branchers_[worker];
  if (!brancher) {
    brancher =
        std::make_unique<Brancher>(staffing_, first_cutoff_, oracles_(), ledger_, part_, stop_);
  }
  for (const std::int64_t end = brancher->work() + kWorkPerSlice; brancher->work() < end;) {
    const std::shared_ptr<Tree> tree = choose_tree();
    const std::int64_t before = brancher->work();
    dive(*tree, *brancher);
    probing_lead_ += (brancher->work() - before) * (tree->probes ? 1 : -1);
    if (finished()) return false;
  }
  return true;
}

}  // namespace minmove::cut
