#pragma once

#include <vector>

#include "search/method.hpp"

namespace minmove::clique {

std::vector<Method> methods();

}  // namespace minmove::clique
