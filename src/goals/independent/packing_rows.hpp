#pragma once

#include <array>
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

  bool is_dense() const { return links_->edge_count() > std::size_t{5} * links_->vertex_count(); }

  /// Cliques that cover every link where links are few, and every vertex elsewhere.
  std::vector<Row> first_rows(const StopCheck& stop);
  /// Finds a row whenever two linked values add up to clearly more than 1.
  void separate_cliques(std::span<const double> values, std::vector<Row>& cuts,
                        const StopCheck& stop);
  void separate_odd_cycles(std::span<const double> values, std::vector<Row>& cuts,
                           const StopCheck& stop) const;
  /// Cliques, or else odd cycles.
  void separate(std::span<const double> values, std::vector<Row>& cuts, const StopCheck& stop);

  /// Two sets of which every pair across is linked, so that one of them holds no pebble. The first
  /// has `site`. Where links are dense, branching on this is far more even than on the site alone.
  std::array<std::vector<Vertex>, 2> rival_sets(Vertex site, std::span<const double> values);

  /// An independent set of vertices with positive values, great values first.
  std::vector<Vertex> round(std::span<const double> values, Random& random) const;

 private:
  void join(std::vector<Vertex>& clique, Vertex v);
  void make_maximal(std::vector<Vertex>& clique);

  const Adjacency* links_;
  bool bipartite_;
  std::vector<Vertex> candidates_;  ///< Linked to all of the clique being grown.
  std::vector<std::uint8_t> marked_;
};

/// Tells rows of ones apart. A collision only loses a cut.
std::uint64_t hash_of(const Row& row);

/// First-order values, with those near 0 and 1 made whole.
std::vector<double> snapped(std::span<const float> values);

/// Values closer than this to a whole number count as whole.
inline constexpr double kWhole = 1e-6;

}  // namespace minmove::independent
