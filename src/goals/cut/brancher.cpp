#include "goals/cut/brancher.hpp"

#include <algorithm>
#include <cmath>

#include "base/random.hpp"

namespace minmove::cut {
namespace {

constexpr std::size_t kMostRememberedCuts = std::size_t{1} << 18;

std::uint64_t fingerprint(std::span<const Vertex> cut) {
  std::uint64_t hash = 0;
  for (const Vertex v : cut) hash += Random(v).next();
  return hash;
}

}  // namespace

Brancher::Brancher(const Staffing& staffing, Cost first_cutoff, std::unique_ptr<CutOracle> oracle,
                   Ledger& ledger, int part, StopCheck stop)
    : staffing_(staffing),
      pricing_(staffing, first_cutoff),
      oracle_(std::move(oracle)),
      ledger_(ledger),
      part_(part),
      stop_(std::move(stop)) {}

// Returns whether the best plan is now known to be as good as the last cut.
bool Brancher::try_as_plan(bool even_if_seen) {
  if (tried_.size() == kMostRememberedCuts) tried_.clear();
  if (!tried_.insert(fingerprint(cut_)).second && !even_if_seen) return false;
  std::vector<Vertex> cut = cut_;
  oracle_->trim(cut);
  const Part& part = staffing_.part();
  keep_open(part, cut);
  if (std::ssize(cut) > part.pebble_count()) return true;
  Staffing::Outcome outcome = staffing_.cheapest(cut, ledger_.cutoff(part_), stop_);
  if (outcome.placement) ledger_.offer(part_, std::move(*outcome.placement));
  return outcome.decided;
}

// The relaxation's value at these prices; nothing if it rules the node out, or if stopped.
std::optional<Length> Brancher::evaluate(const Node& node, std::span<const double> prices) {
  const Cost below = cutoff();
  work_ += std::ssize(oracle_->vertices()) + std::ssize(prices);
  const Length limit =
      pricing_.weigh(prices, below, oracle_->vertices(), node.forced, node.banned, stop_);
  if (limit == 0 || stop_()) return std::nullopt;
  const Length weight = oracle_->lightest(pricing_.weights(), limit, cut_, stop_);
  if (weight >= limit || stop_()) return std::nullopt;
  return pricing_.goal(below) - (limit - weight);
}

// Polyak's step, along a running mean of subgradients that damps their zigzag.
void Brancher::step(const Node& node, std::vector<double>& prices, double rise) {
  pricing_.overuse(cut_, node.forced, excess_);
  if (direction_.empty()) direction_ = excess_;
  double norm = 0;
  for (std::size_t i = 0; i < prices.size(); ++i) {
    direction_[i] += 0.4 * (excess_[i] - direction_[i]);
    if (direction_[i] > 0 || prices[i] > pricing_.lowest_price(i)) {
      norm += direction_[i] * direction_[i];
    }
  }
  const double length = rise / std::max(norm, 1.0);
  for (std::size_t i = 0; i < prices.size(); ++i) prices[i] += length * direction_[i];
  pricing_.confine(prices);
}

// Leaves the best prices in the node. Returns false if it is ruled out, or if stopped.
bool Brancher::ascend(Node& node, const std::function<void(Length)>& rose) {
  const int window = 8 * (node.depth == 0 ? 2 : 1);
  const bool staffs_quickly =
      staffing_.distances().is_ranked() || staffing_.measure() == Measure::num;
  std::vector<double> prices = node.prices;
  direction_.clear();
  double boldness = 0.3;
  Length best = -kInfinite;
  Length best_before = -kInfinite;
  int idle = 0;
  for (int round = 0;; ++round) {
    const std::optional<Length> value = evaluate(node, prices);
    if (!value) return false;
    if (*value > best) {
      best = *value;
      node.prices = prices;
      if (best > node.value) rose(best);
      idle = 0;
    } else if (++idle % 3 == 0) {
      boldness *= 0.6;
    }
    if (staffs_quickly || round % window == 0) try_as_plan(false);
    const Length goal = pricing_.goal(cutoff());
    if (best >= goal) return false;
    if (round % window == 0) {
      const auto gain = static_cast<double>(best - best_before);
      if (gain < (node.depth == 0 ? 0.05 : 0.2) * static_cast<double>(goal - best) + 1 ||
          round > 300)
        break;
      best_before = best;
      oracle_->narrow(stop_);
    }
    const double beyond = 0.5 * pricing_.unit() + 0.01 * static_cast<double>(goal);
    step(node, prices, boldness * (static_cast<double>(goal - *value) + beyond));
  }
  node.value = std::max(node.value, best);
  return true;
}

// Once all of a cut's vertices are forced, no cut of the node is cheaper than that one.
std::optional<std::vector<Node>> Brancher::branch_on_vertex(Node node) {
  const std::span<const Length> weights = pricing_.weights();
  const auto heaviest = std::max_element(
      cut_.begin(), cut_.end(), [&](Vertex a, Vertex b) { return weights[a] < weights[b]; });
  if (heaviest == cut_.end() || weights[*heaviest] == 0) {
    if (!try_as_plan(true)) return std::nullopt;
    return std::vector<Node>();
  }
  std::vector<Node> children(2, node);
  children[0].forced.push_back(*heaviest);
  children[1].banned.push_back(*heaviest);
  return children;
}

std::optional<std::vector<Node>> Brancher::expand(Node node, Cost aspiration,
                                                  const std::function<void(Length)>& rose) {
  aspiration_ = aspiration;
  if (node.value >= pricing_.goal(cutoff())) return std::vector<Node>();
  if (node.prices.empty()) node.prices = pricing_.first_prices();
  oracle_->enter(node.family);
  const bool alive = ascend(node, rose) && evaluate(node, node.prices);
  if (alive) oracle_->narrow(stop_);
  if (stop_()) return std::nullopt;
  if (!alive) return std::vector<Node>();

  const std::vector<FamilyPtr> families = oracle_->split(pricing_.weights());
  ++node.depth;
  node.family = families[0];
  if (families.size() == 1) return branch_on_vertex(std::move(node));
  std::vector<Node> children(2, node);
  children[1].family = families[1];
  return children;
}

}  // namespace minmove::cut
