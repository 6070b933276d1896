#include "goals/independent/decision.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "algorithms/independent_set.hpp"
#include "goals/independent/clique_partition.hpp"
#include "goals/independent/crowd.hpp"
#include "goals/independent/hall_tree.hpp"
#include "goals/independent/knot_formula.hpp"

namespace minmove::independent {

namespace {

/// SAT cannot count, so it gets only pebbles with few choices, and fewer still if they are stacked.
bool suits_sat(std::size_t pairs, std::size_t pebbles, std::size_t demands) {
  return pairs <= (4 * pebbles <= 5 * demands ? 24 : 6) * pebbles;
}

bool has_very_few_choices(std::span<const Demand> demands, std::span<const int> chosen) {
  std::int64_t spare = 0;
  for (const int index : chosen) {
    const std::int64_t count = demands[index].count;
    spare += 6 * count;
    for (const SiteWord word : demands[index].sites) spare -= count * std::popcount(word.bits);
  }
  return spare >= 0;
}

}  // namespace

struct Decision::Prover {
  explicit Prover(Knot tied) : knot(std::move(tied)) {}

  Knot knot;
  std::optional<KnotFormula> formula;
  std::optional<HallTree> tree;
  int turns = 0;
};

Decision::Decision(const Instance& instance, LinkFinder& links, std::uint64_t seed)
    : instance_(instance),
      links_(&links),
      random_(seed),
      seating_(instance.vertex_count(), links, random_.next()) {}

Decision::~Decision() = default;

void Decision::pose(std::vector<Demand> demands, std::span<const Seat> hint,
                    const StopCheck& stop) {
  pebble_count_ = 0;
  for (const Demand& demand : demands) pebble_count_ += demand.count;
  round_ = 0;
  all_knotted_ = knots_outlived_ = false;
  squeezes_.clear();
  shortage_.reset();
  provers_.clear();
  seating_.pose(std::move(demands), hint, stop);
}

Answer Decision::advance(const StopCheck& stop) {
  // In steps of a few nanoseconds.
  const std::int64_t work =
      std::min(std::int64_t{30} * pebble_count_ << std::min(round_, 20), std::int64_t{20'000'000});
  seating_.fill(stop);
  seating_.walk(work, stop);
  seating_.fill(stop);
  const std::vector<Squeeze> squeezes = seating_.squeezes(round_ % 2 == 0, stop);
  for (const Squeeze& squeeze : squeezes) {
    if (seating_.waiting() == 0 || stop()) break;
    measure(squeeze, work / std::ssize(squeezes), stop);
    if (shortage_) return Answer::no;
    if (round_ <= kQuickRounds) squeezes_.push_back(squeeze);
  }
  if (round_ >= 1 && seating_.waiting() > 0 && refutes_a_knot(4 * work, stop)) {
    return Answer::no;
  }
  ++round_;
  return seating_.waiting() == 0 ? Answer::yes : Answer::open;
}

void Decision::measure(const Squeeze& squeeze, std::int64_t work, const StopCheck& stop) {
  int room = squeeze.pebbles;
  if (const auto linked = links_among(squeeze.sites, *links_, stop, kMostStoredLinks / 8)) {
    IndependentSet set = maximum_independent_set(
        *linked, {.wanted = squeeze.pebbles, .enough = squeeze.pebbles, .work = work}, stop);
    room = set.bound;
    for (Vertex& v : set.vertices) v = squeeze.sites[v];
    if (room >= squeeze.pebbles) seating_.repack(squeeze, set.vertices, stop);
  } else if (const auto cliques = partition_into_cliques(squeeze.sites, instance_, *links_, stop)) {
    room = static_cast<int>(cliques->size());
  }
  if (room < squeeze.pebbles) shortage_ = {squeeze.pebbles, room};
}

void Decision::find_provers(const StopCheck& stop) {
  const auto demands = seating_.demands();
  std::vector<int> chosen = seating_.troubled();
  if (round_ < kQuickRounds && !has_very_few_choices(demands, chosen)) return;
  std::sort(chosen.begin(), chosen.end());
  all_knotted_ = knots_outlived_ || 4 * chosen.size() > 3 * demands.size();
  if (all_knotted_) {
    chosen.resize(demands.size());
    std::iota(chosen.begin(), chosen.end(), 0);
  }
  provers_.clear();
  if (auto knots = find_knots(demands, chosen, instance_.vertex_count(), *links_, stop)) {
    for (Knot& knot : *knots) provers_.push_back(std::make_unique<Prover>(std::move(knot)));
  }
}

bool Decision::refutes_a_knot(std::int64_t work, const StopCheck& stop) {
  if (!all_knotted_ && (provers_.empty() || knots_outlived_)) find_provers(stop);
  if (provers_.empty()) return false;
  std::erase_if(provers_, [&](const auto& prover) {
    return std::none_of(prover->knot.demands.begin(), prover->knot.demands.end(),
                        [&](int demand) { return seating_.waits(demand); });
  });
  bool any_open = false;
  for (const auto& prover : provers_) {
    if (stop()) break;
    const Answer answer = prove(*prover, work / std::ssize(provers_), stop);
    if (answer == Answer::no) return true;
    any_open = any_open || answer == Answer::open;
  }
  knots_outlived_ = !any_open;
  return false;
}

Answer Decision::prove(Prover& prover, std::int64_t work, const StopCheck& stop) {
  constexpr int kTurnsOfSatAlone = 1;
  const Knot& knot = prover.knot;
  if (suits_sat(knot.pair_count(), knot.pebble_count(), knot.demands.size())) {
    if (!prover.formula) prover.formula.emplace(knot, random_.next());
    const Answer answer = prover.formula->advance(static_cast<int>(300 + work / 2000), stop);
    if (answer == Answer::yes) seating_.impose(prover.formula->seats());
    if (answer != Answer::open || ++prover.turns <= kTurnsOfSatAlone) return answer;
  }
  if (round_ < kQuickRounds) return Answer::open;
  if (!prover.tree) prover.tree.emplace(knot, squeezes_, random_.next(), stop);
  const Answer answer = prover.tree->advance(work / 2, stop);
  const auto seats = prover.tree->seats();
  const std::vector<Seat> seated = seating_.seats();
  const auto seated_here = std::count_if(seated.begin(), seated.end(), [&](Seat seat) {
    return std::binary_search(knot.demands.begin(), knot.demands.end(), seat.demand);
  });
  if (std::ssize(seats) >= seated_here) seating_.impose(seats);
  return answer;
}

}  // namespace minmove::independent
