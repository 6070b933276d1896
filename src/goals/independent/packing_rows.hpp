#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "graph/adjacency.hpp"
#include "search/linear_program.hpp"

namespace minmove::independent {

/// The rows that make a program's first columns, one for each vertex of `links`, an independent
/// set: at most one vertex of a clique, and less than half of an odd cycle. Cliques are grown
/// greedily; cycles are shortest paths in the bipartite double cover (Gerards and Schrijver 1986).
class PackingRows {
 public:
  explicit PackingRows(const Adjacency& links);

  /// Cliques that cover every link where links are few, and one for each vertex elsewhere.
  void add_first_rows(LinearProgram& lp, const StopCheck& stop);
  /// Finds a row whenever two linked values add up to clearly more than 1.
  void separate_cliques(std::span<const double> values, std::vector<Row>& cuts,
                        const StopCheck& stop);
  void separate(std::span<const double> values, std::vector<Row>& cuts, const StopCheck& stop);

  /// An independent set of vertices with positive values, great values first.
  std::vector<Vertex> round(std::span<const double> values, Random& random) const;

 private:
  void join(std::vector<Vertex>& clique, Vertex v);
  void make_maximal(std::vector<Vertex>& clique);
  void separate_odd_cycles(std::span<const double> values, std::vector<Row>& cuts,
                           const StopCheck& stop) const;

  const Adjacency* links_;
  bool bipartite_;
  std::vector<Vertex> candidates_;  ///< Linked to all of the clique being grown.
  std::vector<std::uint8_t> marked_;
};

/// Values closer than this to a whole number count as whole.
inline constexpr double kWhole = 1e-6;

}  // namespace minmove::independent
