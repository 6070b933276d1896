#pragma once

#include <vector>

#include "search/method.hpp"

namespace minmove::cut {

std::vector<Method> methods();

}  // namespace minmove::cut
