#include "search/sat_solver.hpp"

#include <cadical.hpp>
#include <cstdlib>
#include <mutex>
#include <stdexcept>
#include <vector>

namespace minmove {

struct SatSolver::State : CaDiCaL::Terminator {
  CaDiCaL::Solver solver;
  int variable_count = 0;
  const StopCheck* stop = nullptr;
  std::vector<bool> model;
  std::vector<Literal> failed;

  bool terminate() override { return stop != nullptr && *stop && (*stop)(); }

  void require_known(std::span<const Literal> literals) const {
    for (const Literal literal : literals) {
      if (literal == 0 || literal > variable_count || literal < -variable_count) {
        throw std::logic_error("a SAT literal names no variable");
      }
    }
  }
};

SatSolver::SatSolver(std::uint64_t seed, bool first_guess) {
  {
    // CaDiCaL's constructor writes to static tables.
    static std::mutex construction;
    const std::lock_guard lock(construction);
    state_ = std::make_unique<State>();
  }
  CaDiCaL::Solver& solver = state_->solver;
  solver.set("quiet", 1);
  solver.set("seed", static_cast<int>(seed % 1'000'000'000));
  solver.set("phase", first_guess ? 1 : 0);
  // Profiling reads the process clock, a system call, around every phase of every solve.
  solver.set("profile", 0);
  solver.set("terminateint", 1);  // The default skips a thousand steps between polls.
}

SatSolver::SatSolver(SatSolver&&) noexcept = default;
SatSolver& SatSolver::operator=(SatSolver&&) noexcept = default;
SatSolver::~SatSolver() = default;

Literal SatSolver::add_variables(int count) {
  state_->variable_count += count;
  return state_->variable_count - count + 1;
}

void SatSolver::add_clause(std::span<const Literal> literals) {
  state_->require_known(literals);
  for (const Literal literal : literals) state_->solver.add(literal);
  state_->solver.add(0);
}

void SatSolver::add_at_most_one(std::span<const Literal> literals) {
  if (literals.size() <= 6) {
    for (std::size_t i = 0; i < literals.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) add_clause({-literals[i], -literals[j]});
    }
    return;
  }
  Literal any_before = literals[0];
  for (const Literal literal : literals.subspan(1, literals.size() - 2)) {
    const Literal any = add_variables();
    add_clause({-any_before, -literal});
    add_clause({-any_before, any});
    add_clause({-literal, any});
    any_before = any;
  }
  add_clause({-any_before, -literals.back()});
}

void SatSolver::prefer(Literal literal) {
  state_->require_known({&literal, 1});
  state_->solver.reserve(state_->variable_count);
  state_->solver.phase(literal);
}

SatStatus SatSolver::solve(const StopCheck& stop, int most_conflicts,
                           std::span<const Literal> assumptions) {
  constexpr int kSatisfiable = 10;
  constexpr int kUnsatisfiable = 20;
  State& state = *state_;
  state.require_known(assumptions);
  state.failed.clear();
  if (stop && stop()) return SatStatus::unfinished;

  state.solver.reserve(state.variable_count);
  for (const Literal literal : assumptions) state.solver.assume(literal);
  state.solver.limit("conflicts", most_conflicts);
  state.stop = &stop;
  state.solver.connect_terminator(&state);
  const int answer = state.solver.solve();
  state.solver.disconnect_terminator();
  state.stop = nullptr;

  if (answer == kSatisfiable) {
    state.model.assign(state.variable_count + 1, false);
    for (int v = 1; v <= state.variable_count; ++v) state.model[v] = state.solver.val(v) > 0;
    return SatStatus::satisfiable;
  }
  if (answer != kUnsatisfiable) return SatStatus::unfinished;
  for (const Literal literal : assumptions) {
    if (state.solver.failed(literal)) state.failed.push_back(literal);
  }
  return SatStatus::unsatisfiable;
}

bool SatSolver::is_true(Literal literal) const {
  const auto variable = static_cast<std::size_t>(std::abs(literal));
  if (variable == 0 || variable >= state_->model.size()) {
    throw std::logic_error("a SAT literal is not in the last model");
  }
  return state_->model[variable] == (literal > 0);
}

std::span<const Literal> SatSolver::failed_assumptions() const { return state_->failed; }

}  // namespace minmove
