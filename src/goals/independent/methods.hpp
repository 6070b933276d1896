#pragma once

#include <vector>

#include "search/method.hpp"

namespace minmove::independent {

std::vector<Method> methods();

}  // namespace minmove::independent
