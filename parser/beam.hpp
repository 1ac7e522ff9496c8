// From a model's scores to the few supertags or heads that the chart gets.
#pragma once

#include <cstddef>
#include <cstdint>

namespace twgx {

// Of `count` log odds, write the places and the probabilities of the `width` best, the best first.
// What has no more than `share` of the best one's probability counts as impossible. The places
// that are left over are not written.
void select(const float* scores, std::size_t count, double share, std::size_t width,
            std::int64_t* places, float* probabilities);

}  // namespace twgx
