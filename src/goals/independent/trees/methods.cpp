#include "goals/independent/trees/methods.hpp"

namespace minmove::independent {

std::vector<Method> tree_methods() { return {}; }

}  // namespace minmove::independent
