#include "goals/cut/brancher.hpp"

#include <algorithm>
#include <cmath>

#include "base/random.hpp"

namespace minmove::cut {
namespace {

constexpr int kRoundsBetweenSlowSteps = 8;
constexpr int kMostRounds = 40;
constexpr std::size_t kInheritedCuts = 40;
constexpr std::size_t kMostRememberedCuts = std::size_t{1} << 18;

std::uint64_t fingerprint(std::span<const Vertex> cut) {
  std::uint64_t hash = 0;
  for (const Vertex v : cut) hash += Random(v).next();
  return hash;
}

}  // namespace

Brancher::Brancher(const Staffing& staffing, Cost first_cutoff, std::unique_ptr<CutOracle> oracle,
                   PlacementSink sink, StopCheck stop)
    : staffing_(staffing),
      pricing_(staffing, first_cutoff),
      model_(staffing.part(), pricing_),
      oracle_(std::move(oracle)),
      sink_(std::move(sink)),
      stop_(std::move(stop)) {}

std::vector<Vertex> Brancher::last_cut() {
  std::vector<Vertex> cut = cut_->vertices;
  oracle_->trim(cut);
  keep_open(staffing_.part(), cut);
  return cut;
}

// Returns whether the best plan is now known to be as good as any on this cut.
bool Brancher::exhaust_cut(std::span<const Vertex> cut) {
  Staffing::Outcome outcome = staffing_.cheapest(cut, sink_.cutoff(), stop_);
  if (outcome.placement) sink_.offer(std::move(*outcome.placement));
  return outcome.decided;
}

void Brancher::try_cut(std::span<const Vertex> cut) {
  constexpr std::int64_t kMostVisits = 30'000'000;
  const Part& part = staffing_.part();
  if (pricing_.knows_all_costs() || std::ssize(cut) * part.vertex_count() <= kMostVisits) {
    exhaust_cut(cut);
  } else if (std::ssize(cut) <= part.pebble_count()) {
    sink_.offer(staffing_.greedy(cut));
  }
}

void Brancher::try_last_cut_once() {
  if (tried_.size() == kMostRememberedCuts) tried_.clear();
  if (tried_.insert(fingerprint(cut_->vertices)).second) try_cut(last_cut());
}

// The relaxation's value at these prices; nothing if it rules the node out, or if stopped.
std::optional<Length> Brancher::evaluate(const Node& node, std::span<const double> prices) {
  const Cost below = cutoff();
  work_ += std::ssize(oracle_->vertices()) + std::ssize(prices);
  const Length limit =
      pricing_.weigh(prices, below, oracle_->vertices(), node.forced, node.banned, stop_);
  if (limit == 0 || stop_()) return std::nullopt;
  const auto cut = std::make_shared<Cut>();
  const Length weight = oracle_->lightest(pricing_.weights(), limit, *cut, stop_);
  if (weight >= limit || stop_()) return std::nullopt;
  cut_ = cut;
  return pricing_.goal(below) - (limit - weight);
}

void Brancher::fill_model(const Node& node) {
  model_.reset(node.forced, cutoff());
  for (const CutPtr& cut : node.cuts) {
    const bool banned = std::any_of(cut->vertices.begin(), cut->vertices.end(), [&](Vertex v) {
      return std::binary_search(node.banned.begin(), node.banned.end(), v);
    });
    if (!banned && oracle_->holds(*cut)) model_.add(cut);
  }
}

std::vector<Share> Brancher::keep_main_cuts(Node& node) const {
  std::vector<Share> mixture = model_.mixture();
  mixture.resize(std::min(mixture.size(), kInheritedCuts));
  node.cuts.clear();
  for (const Share& part : mixture) node.cuts.push_back(part.cut);
  return mixture;
}

struct Brancher::Ascent {
  std::vector<double> trial;  ///< The prices that the oracle gets next.
  Cost cutoff = 0;            ///< That the model was built for.
  Length best = -kInfinite;
  /// From the best value up to the least level that the model has missed.
  double headroom = 0;
  bool has_missed = false;
};

void Brancher::restart(Node& node, Ascent& ascent) {
  fill_model(node);
  ascent = {node.prices, cutoff()};
}

// A level method: the model is to reach a level between the best value and one it has missed.
// Returns whether it promises enough to ask the oracle; otherwise branching gains more.
bool Brancher::tune(const Node& node, Ascent& ascent) {
  constexpr double kHorizon = 0.35;    // Of the value: far from the goal, a nearer one stands in.
  constexpr double kWorthwhile = 0.1;  // Of the gap, as are the next two.
  constexpr double kHopeless = 0.3;
  constexpr double kFirstHeadroom = 2.2;
  const auto base = static_cast<double>(ascent.best);
  auto gap = static_cast<double>(pricing_.goal(cutoff()) - ascent.best);
  if (staffing_.measure() == Measure::sum) {
    gap = std::min(gap, kHorizon * std::abs(base) + pricing_.unit());
  }
  const double widest = kFirstHeadroom * gap + pricing_.unit() / 5;
  ascent.headroom = ascent.has_missed ? std::min(ascent.headroom, widest) : widest;
  while (ascent.headroom > kHopeless * gap && gap > 0) {
    const double rise = ascent.headroom / 2;
    ascent.trial = node.prices;
    const double gain = model_.climb(ascent.trial, base + rise, oracle_->effort(), stop_) - base;
    if (gain >= rise) return true;
    ascent.has_missed = true;
    ascent.headroom = std::clamp(2 * gain, rise / 2, rise);
    if (gain >= kWorthwhile * gap) return true;
  }
  return false;
}

// Leaves the best prices in the node. Returns false if it is ruled out, or if stopped.
bool Brancher::ascend(Node& node, const std::function<void(Length)>& rose) {
  Ascent ascent;
  restart(node, ascent);
  // The parent's prices seldom show anything new, unless the oracle narrows with them.
  if (!oracle_->narrows() && !model_.empty() && pricing_.knows_all_costs() &&
      node.value > -kInfinite) {
    ascent.best = node.value;
    if (!tune(node, ascent)) ascent.trial = node.prices;
  }
  for (int round = 0;; ++round) {
    const std::optional<Length> value = evaluate(node, ascent.trial);
    if (!value) return false;
    if (*value > ascent.best) {
      if (ascent.has_missed) ascent.headroom -= static_cast<double>(*value - ascent.best);
      ascent.best = *value;
      node.prices = ascent.trial;
      if (*value > node.value) rose(node.value = *value);
    }
    if (pricing_.knows_all_costs() || round % kRoundsBetweenSlowSteps == 0) try_last_cut_once();
    if (staffing_.measure() == Measure::max && cutoff() < ascent.cutoff) {
      keep_main_cuts(node);
      restart(node, ascent);
      continue;
    }
    if (ascent.best >= pricing_.goal(cutoff())) return false;
    if (oracle_->narrows() && round % kRoundsBetweenSlowSteps == 0) {
      oracle_->narrow(stop_);
      node.banned.clear();  // They weighed the limit, so they are gone.
    }
    model_.add(cut_);
    model_.learn(*cut_);
    if (round >= kMostRounds || !tune(node, ascent)) {
      return *value == ascent.best || !oracle_->narrows() || evaluate(node, node.prices);
    }
  }
}

bool Brancher::forced_cost_too_much(const Node& node) const {
  std::vector<Vertex> forced = node.forced;
  std::sort(forced.begin(), forced.end());
  const Staffing::Outcome outcome = staffing_.cheapest(forced, cutoff(), stop_);
  return outcome.decided && !outcome.placement;
}

// Once all of a cut's vertices are forced, no cut of the node is cheaper than that one.
std::optional<std::vector<Node>> Brancher::branch_on_vertex(Node node) {
  const std::span<const Length> weights = pricing_.weights();
  const auto heaviest =
      std::max_element(cut_->vertices.begin(), cut_->vertices.end(),
                       [&](Vertex a, Vertex b) { return weights[a] < weights[b]; });
  if (heaviest == cut_->vertices.end() || weights[*heaviest] == 0) {
    if (!exhaust_cut(last_cut())) return std::nullopt;
    return std::vector<Node>();
  }
  std::vector<Node> children(2, node);
  children[0].forced.push_back(*heaviest);
  std::vector<Vertex>& banned = children[1].banned;
  banned.insert(std::lower_bound(banned.begin(), banned.end(), *heaviest), *heaviest);
  return children;
}

std::optional<std::vector<Node>> Brancher::expand(Node node, Cost aspiration,
                                                  const std::function<void(Length)>& rose) {
  aspiration_ = aspiration;
  if (node.value >= pricing_.goal(cutoff())) return std::vector<Node>();
  // Prices find out only slowly that the forced vertices alone cost too much.
  if (!node.forced.empty() && pricing_.knows_all_costs() && forced_cost_too_much(node))
    return std::vector<Node>();
  if (stop_()) return std::nullopt;
  if (node.prices.empty()) node.prices = pricing_.first_prices();
  // Under `max` values only order the nodes, and a smaller radius changes them.
  if (staffing_.measure() == Measure::max) node.value = -kInfinite;
  oracle_->enter(node.family);
  const bool alive = ascend(node, rose);
  if (alive) oracle_->narrow(stop_);
  if (stop_()) return std::nullopt;
  if (!alive) return std::vector<Node>();

  const std::vector<Share> mixture = keep_main_cuts(node);
  const std::vector<FamilyPtr> families = oracle_->split(mixture, pricing_.weights());
  ++node.depth;
  node.family = families[0];
  if (families.size() == 1) return branch_on_vertex(std::move(node));
  std::vector<Node> children(2, node);
  children[1].family = families[1];
  return children;
}

}  // namespace minmove::cut
