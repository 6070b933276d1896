#pragma once

#include <vector>

#include "search/method.hpp"

namespace minmove::independent {

std::vector<Method> tree_methods();

}  // namespace minmove::independent
