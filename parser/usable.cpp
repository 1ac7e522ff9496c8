#include "usable.hpp"

#include <algorithm>

namespace twgx {
namespace {

template <class Range, class Test> bool any(const Range& range, Test test) {
    return std::any_of(range.begin(), range.end(), test);
}

Label root(const Candidate& candidate) { return candidate.tag->nodes[0].label; }

// By substitution, which keeps a slot on its side of the anchor.
bool fills(const Candidate& tree, const Candidate& head, int slot) {
    return root(tree) == head.tag->nodes[slot].label && !tree.tag->adjoins() &&
           (slot < head.tag->anchor) == (tree.token < head.token);
}

// By any operation whose arc goes from `tree` to `head`.
bool attaches(const Candidate& tree, const Candidate& head) {
    const std::vector<Supertag::Node>& nodes = head.tag->nodes;
    // Sister adjunction, inner wrapping and generalized wrapping all go to an inner node.
    const bool needs_no_slot = tree.tag->adjoins() || tree.tag->has_d_edge;
    for (int n = head.tag->adjoins(); n < static_cast<int>(nodes.size()); ++n) {
        const Supertag::Node& node = nodes[n];
        if (node.kind == Kind::Slot && fills(tree, head, n)) return true;
        if (node.kind == Kind::Inner && needs_no_slot && node.label == root(tree)) return true;
        if (node.d_daughter && nodes[node.mother].label == root(tree)) return true;
    }
    return false;
}

class Filter {
public:
    explicit Filter(const Sentence& sentence)
        : sentence_(sentence), kept_(sentence.size()), dependents_(sentence.size() + 1) {
        for (const Candidate& candidate : sentence.candidates()) {
            kept_[candidate.token].push_back(&candidate);
            for (const Supertag::Node& node : candidate.tag->nodes)
                if (node.d_daughter) d_daughters_.push_back(node.label);
        }
        for (Position token = 0; token < sentence.size(); ++token) {
            for (Position head : sentence.heads(token)) dependents_[head].push_back(token);
            if (sentence.heads(token).empty())
                for (std::vector<Position>& of_head : dependents_) of_head.push_back(token);
        }
    }

    std::vector<const Candidate*> run() {
        // What is dropped may have been the only partner of another.
        for (bool is_changed = true; std::exchange(is_changed, false);) {
            for (std::vector<const Candidate*>& own : kept_) {
                for (std::size_t n = own.size(); n--;) {
                    if (has_site(*own[n]) && has_fillers(*own[n])) continue;
                    own.erase(own.begin() + static_cast<std::ptrdiff_t>(n));
                    is_changed = true;
                }
                if (own.empty()) return {};
            }
        }
        std::vector<const Candidate*> all;
        for (const auto& own : kept_) all.insert(all.end(), own.begin(), own.end());
        return all;
    }

private:
    bool has_site(const Candidate& tree) const {
        const std::vector<Position>& heads = sentence_.heads(tree.token);
        return heads.empty() || any(heads, [&](Position head) {
            if (head == sentence_.size())
                return !tree.tag->adjoins() && sentence_.may_start(root(tree));
            return any(kept_[head], [&](const Candidate* each) { return attaches(tree, *each); });
        });
    }

    bool has_fillers(const Candidate& head) const {
        const std::vector<Supertag::Node>& nodes = head.tag->nodes;
        for (int n = 0; n < static_cast<int>(nodes.size()); ++n) {
            if (nodes[n].kind != Kind::Slot) continue;
            // A d-daughter fills a slot without an arc.
            if (any(d_daughters_, [&](Label label) { return label == nodes[n].label; })) continue;
            const auto has_filler = [&](Position token) {
                return any(kept_[token], [&](auto* each) { return fills(*each, head, n); });
            };
            if (!any(dependents_[head.token], has_filler)) return false;
        }
        return true;
    }

    const Sentence& sentence_;
    std::vector<std::vector<const Candidate*>> kept_;  // by token
    std::vector<std::vector<Position>> dependents_;    // by head
    std::vector<Label> d_daughters_;
};

}  // namespace

std::vector<const Candidate*> usable(const Sentence& sentence) { return Filter(sentence).run(); }

}  // namespace twgx
