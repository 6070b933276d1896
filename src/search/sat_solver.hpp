#pragma once

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>

#include "base/parallel.hpp"

namespace minmove {

/// A variable's number, from 1, or its negative for the negation.
using Literal = int;

enum class SatStatus { satisfiable, unsatisfiable, unfinished };

/// Incremental SAT solving by CaDiCaL. It prints nothing, and misuse that would make CaDiCaL abort
/// throws std::logic_error instead. One for each thread.
class SatSolver {
 public:
  static constexpr int kNoLimit = -1;

  /// `first_guess` is the value that a variable is tried with before the solver knows better.
  explicit SatSolver(std::uint64_t seed = 0, bool first_guess = false);
  SatSolver(SatSolver&&) noexcept;
  SatSolver& operator=(SatSolver&&) noexcept;
  ~SatSolver();

  /// Returns the first of `count` consecutive new variables.
  Literal add_variables(int count = 1);
  void add_clause(std::span<const Literal> literals);
  void add_clause(std::initializer_list<Literal> literals) {
    add_clause(std::span(literals.begin(), literals.size()));
  }
  /// Pairwise for few literals, and otherwise by a ladder of new variables (Sinz 2005).
  void add_at_most_one(std::span<const Literal> literals);
  /// Every later decision on this variable tries this literal first.
  void prefer(Literal literal);

  /// The assumptions hold for this call only; what is learnt stays. `unfinished` means stopped, or
  /// out of conflicts.
  SatStatus solve(const StopCheck& stop, int most_conflicts = kNoLimit,
                  std::span<const Literal> assumptions = {});

  /// In the last model found. It stays readable while clauses are added.
  bool is_true(Literal literal) const;
  /// The assumptions that the last `unsatisfiable` rests on. If none, the clauses alone are so.
  std::span<const Literal> failed_assumptions() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace minmove
