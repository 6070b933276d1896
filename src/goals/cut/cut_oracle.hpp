#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "base/parallel.hpp"
#include "goals/cut/part.hpp"

namespace minmove::cut {

/// Some of a part's cuts, in the terms of the oracle that made it. Immutable.
struct Family {
  virtual ~Family() = default;
  virtual std::size_t bytes() const = 0;
};
using FamilyPtr = std::shared_ptr<const Family>;

struct Cut {
  std::vector<Vertex> vertices;       ///< One may stand twice.
  std::vector<std::uint32_t> course;  ///< Where it runs, in the terms of the oracle that found it.
};
using CutPtr = std::shared_ptr<const Cut>;

/// A cut's part in a mixture. The parts add up to 1.
struct Share {
  CutPtr cut;
  double share = 0;
};

/// Finds the lightest cut of a family under vertex weights, and splits the family where its light
/// cuts disagree. One for each thread. After a stop nothing that it returns means anything.
class CutOracle {
 public:
  virtual ~CutOracle() = default;

  /// Null stands for all cuts.
  virtual void enter(const FamilyPtr& family) = 0;
  /// The vertices whose weights are read.
  virtual std::span<const Vertex> vertices() const = 0;
  /// Weights lie between 0 and `limit`. Returns the least weight and a cut that has it, or `limit`
  /// if no cut is lighter than that.
  virtual Length lightest(std::span<const Length> weights, Length limit, Cut& cut,
                          const StopCheck& stop) = 0;
  virtual bool holds(const Cut& cut) const = 0;
  /// Roughly the time of a call of lightest, in states of a shortest-path search.
  virtual std::int64_t effort() const = 0;
  /// Whether narrow drops at least the vertices that weigh the limit. If not, it does nothing.
  virtual bool narrows() const = 0;
  /// May drop cuts that reached the limit in the last call of lightest.
  virtual void narrow(const StopCheck& stop) = 0;
  /// Drops vertices that a cut does not need, where that is cheap.
  virtual void trim(std::vector<Vertex>& cut) = 0;
  /// Follows narrow. Two families that hold all cuts of this one, the more promising first; or just
  /// this one, if the cuts of the mixture agree.
  virtual std::vector<FamilyPtr> split(std::span<const Share> mixture,
                                       std::span<const Length> weights) = 0;
};

using OracleMaker = std::function<std::unique_ptr<CutOracle>()>;

}  // namespace minmove::cut
