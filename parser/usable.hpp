// Before a search: which supertags find no partner among those of the listed heads and dependents.
#pragma once

#include "sentence.hpp"

namespace twgx {

// The sentence's candidates, in their order, less some that no parse of all of it can have.
// None, if that leaves a token without any.
std::vector<const Candidate*> usable(const Sentence& sentence);

}  // namespace twgx
