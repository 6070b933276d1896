#include "goals/clique/methods.hpp"

namespace minmove::clique {

std::vector<Method> methods() { return {}; }

}  // namespace minmove::clique
