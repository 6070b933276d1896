#include "goals/independent/sum_tree.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace minmove::independent {
namespace {

/// The share of the cost that first-order steps resolve quickly.
constexpr double kQuickPrecision = 2e-4;
constexpr int kRootCutRounds = 5;

}  // namespace

SumTree::SumTree(Region region, Adjacency links, const StopCheck& stop)
    : region_(std::move(region)),
      links_(std::move(links)),
      packing_(links_),
      relaxation_(region_),
      node_(Node{}),
      gains_(2 * static_cast<std::size_t>(region_.size())) {
  relaxation_.add_rows(packing_.first_rows(stop));
}

bool SumTree::comes_later(const Node& a, const Node& b) { return a.estimate > b.estimate; }

Cost SumTree::bound() const {
  double least = node_ ? node_->bound : static_cast<double>(kInfinite);
  least = std::min(least, unresolved_);
  for (const Node& node : open_) least = std::min(least, node.bound);
  return static_cast<Cost>(std::ceil(least));
}

std::vector<bool> SumTree::active() const {
  std::vector<bool> found(region_.size());
  for (Vertex v = 0; v < region_.size(); ++v) {
    found[v] = relaxation_.values()[v] > 0.05 ||
               relaxation_.prices()[v] > 0.05 * relaxation_.mean_length();
  }
  for (const Vertex start : region_.starts) found[start] = true;
  return found;
}

SumTree::Event SumTree::advance(Incumbent& best, std::int64_t work, const StopCheck& stop) {
  best_ = &best;
  stop_ = &stop;
  const std::int64_t end = work_ + work;
  while (work_ < end && !stop() && (node_ || start_best_node())) {
    const Event event = node_->by_simplex ? step_by_simplex() : step();
    if (event != Event::paused) return event;
  }
  return Event::paused;
}

bool SumTree::start_best_node() {
  while (!open_.empty()) {
    std::pop_heap(open_.begin(), open_.end(), comes_later);
    Node node = std::move(open_.back());
    open_.pop_back();
    if (node.bound > threshold()) continue;
    for (Vertex v = 0; v < region_.size(); ++v)
      relaxation_.set_bounds(v, false, region_.is_site[v]);
    if (node.point) relaxation_.resume_from(*std::exchange(node.point, nullptr));
    ++plunges_;
    start(std::move(node));
    return true;
  }
  return false;
}

void SumTree::start(Node node) {
  for (const Fixing fixing : node.fixings) fix(fixing);
  node_ = std::move(node);
  runs_ = 0;
  cut_rounds_ = 0;
}

void SumTree::fix(Fixing fixing) {
  relaxation_.set_bounds(fixing.site, fixing.held, fixing.held);
  if (!fixing.held) return;
  for (const Vertex v : links_.neighbours(fixing.site)) relaxation_.set_bounds(v, false, false);
}

SumTree::Event SumTree::step() {
  Node& node = *node_;
  const bool root = node.depth == 0;
  relaxation_.run();
  work_ += static_cast<std::int64_t>(relaxation_.work_per_run());
  if (++runs_ % 2 == 1 && relaxation_.estimate() < threshold()) return Event::paused;
  relaxation_.evaluate();
  node.bound = std::max(node.bound, relaxation_.bound());
  const bool converged = has_converged();
  const bool may_improve = root && runs_ >= 6 && relaxation_.estimate() < 0.997 * threshold();
  if (node.bound <= threshold() && (converged || may_improve)) round();
  if (node.bound > threshold()) {
    record_gain();
    node_.reset();
    return Event::paused;
  }
  if (!converged) {
    if (root && packing_.is_dense() && runs_ >= next_early_cuts_) {
      next_early_cuts_ = runs_ + std::max(4, runs_ / 4);
      add_cuts(relaxation_.values(), false);
    }
    return Event::paused;
  }
  if (root) used_exits_ = relaxation_.used_exits();
  if (!used_exits_.empty()) return Event::too_narrow;
  if (root && !std::exchange(root_reported_, true)) return Event::root_solved;
  if (!tighten()) close_or_branch();
  return Event::paused;
}

// Returns whether rows were added.
bool SumTree::tighten() {
  const bool root = node_->depth == 0;
  const double gap = threshold() - estimate_before_cuts_;
  const bool gained = relaxation_.estimate() - estimate_before_cuts_ > 0.02 * gap;
  const bool wanted = root ? cut_rounds_ < 2 || (gained && cut_rounds_ < kRootCutRounds)
                           : cut_rounds_ < 1 && relaxation_.rows().size() < 2 * root_rows_;
  if (root) root_rows_ = relaxation_.rows().size();
  if (!wanted) return false;
  ++cut_rounds_;
  estimate_before_cuts_ = relaxation_.estimate();
  return add_cuts(relaxation_.values(), true);
}

void SumTree::close_or_branch() {
  Node& node = *node_;
  record_gain();
  fix_by_reduced_costs();
  if (!node_) return;
  const Vertex site = fractional_site(relaxation_.values(), 0.08);
  if (site == kNoVertex) try_sites(packing_.round(relaxation_.values(), random_));
  if (node.bound > threshold()) {
    node_.reset();
  } else if (site == kNoVertex || is_close_call()) {
    // Whole values that are far from their bound are still settling.
    node.by_simplex = is_close_call() || ++cut_rounds_ > 40;
  } else {
    branch(site, relaxation_.values());
  }
}

SumTree::Event SumTree::step_by_simplex() {
  constexpr int kIterations = 2000;
  if (!simplex_) simplex_.emplace(region_);
  const LinearProgram& lp = simplex_->lp();
  const std::int64_t before = lp.iterations();
  const LpStatus status =
      simplex_->solve(relaxation_, threshold(), kIterations << std::min(runs_++, 12), *stop_);
  work_ += (20 + lp.iterations() - before) * 20 * lp.row_count();
  node_->bound = std::max(node_->bound, lp.proven_bound());
  const auto values = lp.values().first(region_.size());
  const bool solved = status == LpStatus::optimal;
  if (solved && add_cuts(values, ++cut_rounds_ < 4)) return Event::paused;
  if (solved) try_sites(packing_.round(values, random_));
  if (node_->bound > threshold()) node_.reset();
  if (!node_ || (*stop_)() || (!solved && lp.iterations() - before >= kIterations))
    return Event::paused;

  Vertex site = solved ? fractional_site(values, kWhole) : kNoVertex;
  if (solved && site == kNoVertex) used_exits_ = simplex_->used_exits();
  if (!used_exits_.empty()) return Event::too_narrow;
  // Only rounding errors keep a whole solution from closing its node.
  for (Vertex v = 0; v < region_.size() && site == kNoVertex; ++v) {
    if (!relaxation_.is_fixed(v)) site = v;
  }
  if (site != kNoVertex) {
    branch(site, values);
  } else {
    unresolved_ = std::min(unresolved_, node_->bound);
    node_.reset();
  }
  return Event::paused;
}

// With fine ticks, first-order steps would take long to tell the estimate from the threshold.
bool SumTree::is_close_call() const {
  const double estimate = relaxation_.estimate();
  return !region_.travel.unit_lengths() && estimate > 2000 &&
         std::abs(estimate - threshold()) < kQuickPrecision * estimate;
}

bool SumTree::has_converged() const {
  const bool root = node_->depth == 0;
  const double estimate = relaxation_.estimate();
  const double error = std::abs(estimate - relaxation_.bound());
  const double noise = std::max(0.2, 2e-5 * estimate);
  // News travels one edge a step, so a wider region takes longer.
  const double patience = (root ? 3 : 0.5) * std::sqrt(region_.size() + 50);
  if (is_close_call() && error < 10 * kQuickPrecision * estimate) return true;
  if (estimate > threshold() + noise) return runs_ > 4 * patience;
  const double room = std::min(threshold() - estimate, (root ? 0.02 : 0.1) * estimate);
  return error < std::max(noise, 0.5 * room) || runs_ > patience;
}

bool SumTree::add_cuts(std::span<const double> values, bool odd_cycles) {
  std::vector<Row> cuts;
  packing_.separate_cliques(values, cuts, *stop_);
  if (odd_cycles) packing_.separate_odd_cycles(values, cuts, *stop_);
  return relaxation_.add_rows(std::move(cuts)) > 0;
}

void SumTree::try_sites(std::span<const Vertex> held) {
  auto trips = trips_to(region_, links_, held, *stop_);
  if (!trips) return;
  Incumbent found(std::move(*trips));
  if (found.cost < best_->cost) *best_ = std::move(found);
}

void SumTree::round() {
  if (2 * rounding_work_ > work_) return;
  rounding_work_ += static_cast<std::int64_t>(300 * region_.size() + 200 * relaxation_.estimate() /
                                                                         relaxation_.mean_length());
  try_sites(packing_.round(relaxation_.values(), random_));
}

void SumTree::record_gain() {
  const Node& node = *node_;
  if (node.depth == 0) return;
  const double gain =
      std::max(0.0, std::min(relaxation_.estimate(), threshold() + 1) - node.estimate);
  for (Gains* gains : {&gains_[2 * node.branch.site + (node.branch.held ? 1 : 0)], &all_gains_}) {
    gains->sum += gain;
    ++gains->count;
  }
}

void SumTree::fix_by_reduced_costs() {
  const double slack = threshold() - relaxation_.bound();
  const auto reduced = relaxation_.reduced_costs();
  std::vector<Fixing> forced;
  for (Vertex v = 0; v < region_.size(); ++v) {
    if (relaxation_.is_fixed(v) || std::abs(reduced[v]) <= slack) continue;
    forced.push_back({v, reduced[v] < 0});
  }
  for (const Fixing fixing : forced) {
    if (fixing.held && relaxation_.is_excluded(fixing.site)) return node_.reset();
    if (!relaxation_.is_fixed(fixing.site)) fix(node_->fixings.emplace_back(fixing));
  }
}

Vertex SumTree::fractional_site(std::span<const double> values, double margin) const {
  const double usual = all_gains_.count > 0 ? all_gains_.sum / all_gains_.count : 0;
  Vertex best = kNoVertex;
  double best_score = 0;
  for (Vertex v = 0; v < region_.size(); ++v) {
    if (values[v] < margin || values[v] > 1 - margin || relaxation_.is_fixed(v)) continue;
    // Holding the site displaces its neighbours, and matters where they have a price.
    double displaced = 0.2 * relaxation_.mean_length();
    for (const Vertex u : links_.neighbours(v)) displaced += values[u] * relaxation_.prices()[u];
    double score = values[v] * (1 - values[v]) * (displaced + relaxation_.prices()[v]);
    for (const Gains& gains : {gains_[2 * v], gains_[2 * v + 1]}) {
      if (usual > 0) score *= (gains.sum / usual + 0.3) / (gains.count + 0.3);
    }
    if (score > best_score) {
      best_score = score;
      best = v;
    }
  }
  return best;
}

void SumTree::branch(Vertex site, std::span<const double> values) {
  constexpr std::size_t kMostKeptEntries = 3'000'000;
  Node held = std::move(*node_);
  node_.reset();
  ++held.depth;
  held.estimate = held.by_simplex ? held.bound : relaxation_.estimate();
  held.branch = {site, true};
  // Long plunges find plans, and short ones raise the bound.
  const double share = plunges_ < 6 || plunges_ % 32 == 0 ? 0.8 : 0.08;
  const bool plunge =
      open_.empty() ||
      held.estimate <= open_.front().estimate + share * (threshold() + 1 - open_.front().estimate);
  if (!held.by_simplex && open_.size() * relaxation_.point().values.size() < kMostKeptEntries) {
    held.point = std::make_shared<PrimalDual::Point>(relaxation_.point());
  }
  Node left = held;
  left.branch.held = false;
  const auto [own, rivals] = packing_.rival_sets(site, values);
  const auto exclude = [&](Node& node, std::span<const Vertex> sites) {
    for (const Vertex v : sites) {
      if (!relaxation_.is_fixed(v)) node.fixings.push_back({v, false});
    }
  };
  exclude(left, own);
  if (own.size() == 1) {
    held.fixings.push_back(held.branch);
  } else {
    exclude(held, rivals);
  }
  const auto put_aside = [&](Node node) {
    open_.push_back(std::move(node));
    std::push_heap(open_.begin(), open_.end(), comes_later);
  };
  put_aside(std::move(left));
  plunge ? start(std::move(held)) : put_aside(std::move(held));
}

}  // namespace minmove::independent
