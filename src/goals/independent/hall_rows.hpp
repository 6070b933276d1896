#pragma once

#include <span>
#include <vector>

#include "goals/independent/knot.hpp"
#include "search/linear_program.hpp"

namespace minmove::independent {

// A Hall row asks for as many held sites among some demands' choices as they have pebbles.

/// The rows of all the knot's demands, and of its part of each squeeze.
std::vector<Row> first_hall_rows(const Knot& knot, std::span<const Squeeze> squeezes);

/// Rows that the sites' values fail by more than `margin`, from a minimum cut.
std::vector<Row> violated_hall_rows(const Knot& knot, std::span<const double> values, double margin,
                                    const StopCheck& stop);

/// Seats as many pebbles as it can on the held sites; in the numbers from outside the knot.
std::vector<Seat> seat_on(const Knot& knot, std::span<const Vertex> held, const StopCheck& stop);

}  // namespace minmove::independent
