#include "goals/independent/decision.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "algorithms/independent_set.hpp"
#include "goals/independent/clique_partition.hpp"
#include "goals/independent/crowd.hpp"
#include "goals/independent/hall_program.hpp"
#include "goals/independent/knot_formula.hpp"

namespace minmove::independent {

struct Decision::Prover {
  Knot knot;
  std::optional<KnotFormula> formula;
  std::optional<HallProgram> program;
  int turns = 0;
};

Decision::Decision(Vertex vertex_count, LinkFinder& links, std::uint64_t seed)
    : vertex_count_(vertex_count),
      links_(&links),
      random_(seed),
      seating_(vertex_count, links, random_.next()) {}

Decision::~Decision() = default;

void Decision::pose(std::vector<Demand> demands, std::span<const Seat> hint,
                    const StopCheck& stop) {
  pebble_count_ = 0;
  for (const Demand& demand : demands) pebble_count_ += demand.count;
  round_ = 0;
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
  if (round_ >= kQuickRounds && seating_.waiting() > 0 && refutes_a_knot(4 * work, stop)) {
    return Answer::no;
  }
  ++round_;
  return seating_.waiting() == 0 ? Answer::yes : Answer::open;
}

void Decision::measure(const Squeeze& squeeze, std::int64_t work, const StopCheck& stop) {
  int room = squeeze.pebbles;
  if (const auto linked = links_->among(squeeze.sites, kMostStoredLinks, stop)) {
    IndependentSet set = maximum_independent_set(
        *linked, {.wanted = squeeze.pebbles, .enough = squeeze.pebbles, .work = work}, stop);
    room = set.bound;
    for (Vertex& v : set.vertices) v = squeeze.sites[v];
    if (room >= squeeze.pebbles) seating_.repack(squeeze, set.vertices, stop);
  } else if (const auto cliques = partition_into_cliques(squeeze.sites, *links_, stop)) {
    room = static_cast<int>(cliques->size());
  }
  if (room < squeeze.pebbles) shortage_ = {squeeze.pebbles, room};
}

bool Decision::refutes_a_knot(std::int64_t work, const StopCheck& stop) {
  if (round_ == kQuickRounds) {
    auto knots = find_knots(seating_.demands(), vertex_count_, *links_, stop);
    if (!knots) return false;
    for (Knot& knot : *knots) {
      provers_.push_back(std::make_unique<Prover>());
      provers_.back()->knot = std::move(knot);
    }
  }
  std::erase_if(provers_, [&](const auto& prover) {
    return std::none_of(prover->knot.demands.begin(), prover->knot.demands.end(),
                        [&](int demand) { return seating_.waits(demand); });
  });
  return std::any_of(provers_.begin(), provers_.end(), [&](const auto& prover) {
    return !stop() && prove(*prover, work / std::ssize(provers_), stop) == Answer::no;
  });
}

Answer Decision::prove(Prover& prover, std::int64_t work, const StopCheck& stop) {
  constexpr std::size_t kFewChoices = 16;
  constexpr int kTurnsOfSatAlone = 3;
  const Knot& knot = prover.knot;
  const bool suits_sat = knot.pair_count() <= kFewChoices * knot.pebble_count();
  if (suits_sat) {
    if (!prover.formula) prover.formula.emplace(knot, random_.next());
    const Answer answer = prover.formula->advance(static_cast<int>(100 + work / 4000), stop);
    if (answer == Answer::yes) seating_.impose(prover.formula->seats());
    if (answer != Answer::open || ++prover.turns <= kTurnsOfSatAlone) return answer;
  }
  if (!prover.program) prover.program.emplace(knot, squeezes_, random_.next(), stop);
  const auto rows = static_cast<std::int64_t>(knot.sites.size()) + 200;
  const Answer answer = prover.program->advance(200 + work / (4 * rows), stop);
  const auto seats = prover.program->seats();
  const std::vector<Seat> seated = seating_.seats();
  const auto seated_here = std::count_if(seated.begin(), seated.end(), [&](Seat seat) {
    return std::binary_search(knot.demands.begin(), knot.demands.end(), seat.demand);
  });
  if (std::ssize(seats) >= seated_here) seating_.impose(seats);
  return answer;
}

}  // namespace minmove::independent
