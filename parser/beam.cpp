#include "beam.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

namespace twgx {
namespace {

// A row has thousands of scores, of which a handful matter. So it is read as many interleaved
// lanes, whose maxima the processor finds side by side, and only the promising lanes are searched.
constexpr std::size_t LANES = 64;

std::array<float, LANES> maxima(const float* scores, std::size_t count) {
    std::array<float, LANES> most;
    most.fill(-std::numeric_limits<float>::infinity());
    const auto raise = [&](std::size_t from, std::size_t lanes) {
        // Compilers make a branch of std::max here, and so would take one lane at a time.
        for (std::size_t n = 0; n < lanes; ++n) {
            const float known = most[n], score = scores[from + n];
            most[n] = known > score ? known : score;
        }
    };
    std::size_t from = 0;
    for (; from + LANES <= count; from += LANES) raise(from, LANES);
    raise(from, count - from);
    return most;
}

}  // namespace

void select(const float* scores, std::size_t count, double share, std::size_t width,
            std::int64_t* places, float* probabilities) {
    const std::array<float, LANES> most = maxima(scores, count);
    const float best = *std::max_element(most.begin(), most.end());
    const double least = best + std::log(share);
    std::vector<std::pair<float, std::size_t>> kept;  // how far below the best, and where
    kept.reserve(LANES);
    double sum = 0;
    for (std::size_t lane = 0; lane < LANES; ++lane)
        for (std::size_t n = lane; most[lane] > least && n < count; n += LANES)
            if (scores[n] > least) {
                kept.emplace_back(best - scores[n], n);
                sum += std::exp(scores[n] - best);
            }
    width = std::min(width, kept.size());
    std::partial_sort(kept.begin(), kept.begin() + width, kept.end());
    for (std::size_t n = 0; n < width; ++n) {
        places[n] = static_cast<std::int64_t>(kept[n].second);
        probabilities[n] = static_cast<float>(std::exp(-kept[n].first) / sum);
    }
}

}  // namespace twgx
