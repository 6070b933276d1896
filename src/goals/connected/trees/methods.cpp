#include "goals/connected/trees/methods.hpp"

namespace minmove::connected {

std::vector<Method> tree_methods() { return {}; }

}  // namespace minmove::connected
