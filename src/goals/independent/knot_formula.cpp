#include "goals/independent/knot_formula.hpp"

#include <algorithm>

namespace minmove::independent {

KnotFormula::KnotFormula(const Knot& knot, std::uint64_t seed) : sat_(seed) {
  const Vertex site_count = knot.links.vertex_count();
  const Literal first_held = sat_.add_variables(site_count);
  std::vector<std::vector<Literal>> takers(site_count);
  std::vector<Literal> somewhere;
  for (std::size_t demand = 0; demand < knot.counts.size(); ++demand) {
    for (int pebble = 0; pebble < knot.counts[demand]; ++pebble) {
      somewhere.clear();
      options_.emplace_back();
      for (const Vertex v : knot.choices[demand]) {
        const Literal takes = sat_.add_variables();
        sat_.add_clause({-takes, first_held + v});
        takers[v].push_back(takes);
        somewhere.push_back(takes);
        options_.back().emplace_back(takes, Seat{knot.demands[demand], knot.sites[v]});
      }
      sat_.add_clause(somewhere);
    }
  }
  for (Vertex v = 0; v < site_count; ++v) {
    sat_.add_at_most_one(takers[v]);
    for (const Vertex u : knot.links.neighbours(v)) {
      if (u < v) sat_.add_clause({-(first_held + u), -(first_held + v)});
    }
  }
}

Answer KnotFormula::advance(int conflicts, const StopCheck& stop) {
  const SatStatus status = sat_.solve(stop, conflicts);
  if (status == SatStatus::unfinished) return Answer::open;
  return status == SatStatus::satisfiable ? Answer::yes : Answer::no;
}

std::vector<Seat> KnotFormula::seats() const {
  std::vector<Seat> found;
  for (const auto& options : options_) {
    found.push_back(std::find_if(options.begin(), options.end(), [&](const auto& option) {
                      return sat_.is_true(option.first);
                    })->second);
  }
  return found;
}

}  // namespace minmove::independent
