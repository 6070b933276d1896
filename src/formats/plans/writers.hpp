#pragma once

#include <string>

#include "minmove/problem.hpp"
#include "minmove/result.hpp"

namespace minmove {

std::string plan_to_csv(const Problem& problem, const Result& result);
std::string plan_to_geojson(const Problem& problem, const Result& result);
std::string plan_to_scenario(const Problem& problem, const Result& result,
                             const std::string& map_name);

}  // namespace minmove
