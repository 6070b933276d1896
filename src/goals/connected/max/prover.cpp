#include "goals/connected/max/prover.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "goals/connected/max/branching.hpp"
#include "goals/connected/max/dual_ascent.hpp"

namespace minmove::connected::bottleneck {
namespace {

constexpr double kMostSteinerEntries = 1 << 25;
constexpr int kMostRepricings = 100;
/// A table for fewer terminals costs no more than a round of local search.
constexpr std::size_t kCheapTerminals = 5;
constexpr std::size_t kTerminalsBeforeAscent = 7;

}  // namespace

Prover::Prover(const Radius& radius, std::uint64_t seed, int most_terminals)
    : radius_(radius),
      random_(seed),
      most_terminals_(most_terminals),
      prices_(radius.reach, radius.arena.pebble_count()),
      usual_weights_(radius.arena.graph().size(), 1),
      ascent_steps_(std::int64_t{4} * radius.arena.pebble_count() * radius.arena.graph().size()) {
  enter(radius.unrestricted());
}

std::int64_t Prover::next_steps() const {
  return region_ ? SteinerTable::steps(region_->links(), static_cast<int>(terminals_.size())) : 0;
}

void Prover::step(const StopCheck& stop) {
  if (!region_) {
    Node node = std::move(open_.back());
    open_.pop_back();
    terminals_ = std::move(node.terminals);
    prices_.set_prices(std::move(node.prices));
    record_ = 0;
    repricings_ = 0;
    enter(std::move(node.restriction));
  }
  if (!table_) weights_ = prices_.weigh(*region_);
  if (reprice_by_local_search(stop)) return;
  if (is_refuted_by_ascent(stop)) return leave();
  if (!fill_table(stop)) return;
  const std::optional<Hardest> hardest = hardest_group();
  if (!hardest) return leave();
  if (!remove_heavy_sites()) examine(*hardest, stop);
}

void Prover::enter(Restriction restriction) {
  if (!has_branched_) root_ = restriction;
  table_.reset();
  region_ = radius_.region(std::move(restriction));
  steps_ += SteinerTable::steps(region_->links(), 2);
}

void Prover::leave() {
  table_.reset();
  region_.reset();
}

bool Prover::fill_table(const StopCheck& stop) {
  if (!table_) table_.emplace(region_->links(), weights_.weights, weights_.budget);
  const int known = std::popcount(table_->all());
  steps_ += next_steps() - SteinerTable::steps(region_->links(), known) + 150 * region_->size();
  for (const int group : std::span(terminals_).subspan(known)) {
    if (!table_->add_group(region_->members(group), stop)) return false;
  }
  return true;
}

/// Nothing if some group cannot be met within the budget.
std::optional<Prover::Hardest> Prover::hardest_group() const {
  std::vector<std::pair<Weight, Vertex>> lightest_first;
  for (Vertex v = 0; v < region_->size(); ++v) {
    const Weight weight = table_->weight(table_->all(), v);
    if (weight <= weights_.budget) lightest_first.emplace_back(weight, v);
  }
  std::sort(lightest_first.begin(), lightest_first.end());
  Bits missed = region_->all_groups();
  for (const auto& [weight, v] : lightest_first) {
    const int group = first_common_bit(missed, region_->groups(v));
    if (group < 0) continue;
    remove_bits(missed, region_->groups(v));
    if (!intersect(missed, missed)) return Hardest{group, v, weight};
  }
  return std::nullopt;
}

/// Only if enough go to pay for a new table.
bool Prover::remove_heavy_sites() {
  std::vector<Vertex> heavy;
  for (Vertex v = 0; v < region_->size(); ++v) {
    if (table_->weight(table_->all(), v) > weights_.budget) heavy.push_back(v);
  }
  if (heavy.size() * 8 <= static_cast<std::size_t>(region_->size())) return false;
  enter(avoiding(*region_, heavy));
  return true;
}

/// Sites that cost next to nothing now but did of late are still best left alone.
std::vector<float> Prover::tolls() {
  std::vector<float> tolls(region_->size());
  for (Vertex v = 0; v < region_->size(); ++v) {
    const float now =
        static_cast<float>(weights_.weights[v]) / static_cast<float>(weights_.dearest);
    float& usual = usual_weights_[region_->restriction().sites[v]];
    usual += 0.1F * (now - usual);
    tolls[v] = now + 0.3F * usual + 0.02F;
  }
  return tolls;
}

/// A tree within the budget shows that the prices cannot refute anything. One that is over it may
/// still lead to prices with a wider margin, and those need fewer terminals.
bool Prover::is_worth_repricing(const Tree& tree) const {
  const double over = static_cast<double>(weights_.of(tree)) / weights_.budget - 1;
  if (over <= 0) return true;
  if (!has_repriced_) return terminals_.size() >= kCheapTerminals;
  return repricings_ < kMostRepricings / 2 && over < 0.6 * prices_.overload();
}

void Prover::examine(const Hardest& hardest, const StopCheck& stop) {
  const Tree partial = table_->tree(hardest.site, random_);
  TreeSearch search(*region_, random_, tolls(), weights_);
  if (!search.start_from(partial, stop)) {
    if (!stop()) add_terminal(hardest, partial);
    return;
  }
  if (improve(search, next_steps() / 3, stop)) return;
  if (is_worth_repricing(search.lightest())) {
    drop_idle_terminals(hardest);
    prices_.add_tree(region_->to_arena(search.current()));
    reprice(search.lightest(), stop);
  } else {
    add_terminal(hardest, partial);
  }
}

/// Returns whether the search came to a staffed tree, which is a solution or adds a group.
bool Prover::improve(TreeSearch& search, std::int64_t steps, const StopCheck& stop) {
  search.run(steps, stop);
  steps_ += search.steps();
  if (nearest_miss_.empty() || search.unstaffed() < least_unstaffed_) {
    nearest_miss_ = region_->to_arena(search.current());
    least_unstaffed_ = search.unstaffed();
  }
  if (!search.is_staffed()) return false;
  table_.reset();
  solution_ = radius_.complete(*region_, search.current());
  return true;
}

/// While the prices still swing, local search finds trees that undercut them for far less than a
/// big table costs.
bool Prover::reprice_by_local_search(const StopCheck& stop) {
  const Tree start = region_->from_arena(std::exchange(last_tree_, {}));
  if (start.empty() || terminals_.size() < kCheapTerminals) return false;
  TreeSearch search(*region_, random_, tolls(), weights_);
  if (!search.start_from(start, stop)) return false;
  if (improve(search, std::max(SteinerTable::steps(region_->links(), 4), next_steps() / 10), stop))
    return true;
  if (!is_worth_repricing(search.lightest())) return false;
  reprice(search.lightest(), stop);
  return true;
}

/// Tried whenever it costs less than the next table.
bool Prover::is_refuted_by_ascent(const StopCheck& stop) {
  if (terminals_.size() < kTerminalsBeforeAscent || ascent_steps_ > next_steps()) return false;
  const AscentBound bound = ascend(*region_, weights_, terminals_, next_steps() / 4, random_, stop);
  steps_ += bound.steps;
  ascent_steps_ = bound.steps;
  return bound.weight > weights_.budget;
}

/// Drops the terminals without which the tree to the hardest group is no lighter.
void Prover::drop_idle_terminals(const Hardest& hardest) {
  const std::vector<Vertex> members = region_->members(hardest.group);
  SteinerTable::GroupSet kept = table_->all();
  std::vector<int> busy;
  for (std::size_t i = 0; i < terminals_.size(); ++i) {
    const SteinerTable::GroupSet without = kept & ~(SteinerTable::GroupSet{1} << i);
    const auto is_lighter = [&](Vertex v) { return table_->weight(without, v) < hardest.weight; };
    if (std::any_of(members.begin(), members.end(), is_lighter)) {
      busy.push_back(terminals_[i]);
    } else {
      kept = without;
    }
  }
  if (kept != table_->all()) table_.reset();
  terminals_ = std::move(busy);
}

void Prover::add_terminal(const Hardest& hardest, const Tree& tree) {
  int group = hardest.group;
  if (hardest.weight > record_) {
    record_ = hardest.weight;
    drop_idle_terminals(hardest);
  } else {
    // A tie says nothing about which group is hard.
    group = farthest_group(*region_, tree, region_->missed_groups(tree));
  }
  const auto count = static_cast<int>(terminals_.size());
  if (count < most_terminals_ && std::ldexp(region_->size(), count + 1) <= kMostSteinerEntries) {
    terminals_.push_back(group);
  } else {
    terminals_.resize(count / 2);
    branch(unforced_site(*region_, tree), tree);
  }
}

void Prover::reprice(const Tree& tree, const StopCheck& stop) {
  table_.reset();
  record_ = 0;
  has_repriced_ = true;
  last_tree_ = region_->to_arena(tree);
  prices_.add_tree(last_tree_);
  std::vector<Share> mix = prices_.reprice(*region_, stop);
  if (mix.empty() && ++repricings_ < kMostRepricings) return;
  for (Share& share : mix) share.tree = region_->from_arena(share.tree);
  const Tree& first = mix.empty() ? tree : mix[0].tree;
  const std::vector<Vertex> sites = dividing_sites(*region_, mix, random_);
  steps_ += SteinerTable::steps(region_->links(), 3);
  branch(sites.empty() ? unforced_site(*region_, first) : sites, first);
}

/// Without sites to branch on, all are forced; and that one tree has just failed to be staffed.
void Prover::branch(const std::vector<Vertex>& sites, const Tree& preferred) {
  has_branched_ = true;
  if (!sites.empty()) {
    open_.push_back({meeting(*region_, sites), terminals_, prices_.prices()});
    open_.push_back({avoiding(*region_, sites), terminals_, prices_.prices()});
    const auto is_met = [&](Vertex v) { return std::binary_search(sites.begin(), sites.end(), v); };
    if (std::any_of(preferred.begin(), preferred.end(), is_met)) {
      std::swap(open_.back(), open_[open_.size() - 2]);
    }
  }
  leave();
}

}  // namespace minmove::connected::bottleneck
