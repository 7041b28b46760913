/* A place that reaches a node's chain stays on it until it is removed. Repairing a bridge costs
 * O(1) for each place that it brings onto the chain or that was removed from it, and a place is
 * under O(log n) nodes. That gives O(n log n) in all. */
#include "plane/peel/chain_tree.h"

enum {
    LEAF_SIZE = 8,
    BATCH_SIZE = 64
};

/* A place's state. */
enum {
    HIDDEN, /* not even on its leaf's chain */
    LINKED,
    REMOVED
};

static inline bool is_removed(const ChainTree *tree, Rank rank)
{
    return rank != NO_RANK && tree->states[rank] == REMOVED;
}

/* On large inputs, most of the time goes in waiting for memory. */
static inline __attribute__((always_inline)) void prefetch_place(const ChainTree *tree, Rank rank)
{
    const size_t known = rank == NO_RANK ? 0 : rank;
    __builtin_prefetch(&tree->places[known]);
    __builtin_prefetch(&tree->links[known]);
    spellings_prefetch(&tree->kernel->spellings, known);
}

/* Whether b, between a and c in rank, would stay on their chain. */
static inline bool is_convex_at(const ChainTree *tree, Rank a, Rank b, Rank c)
{
    const Point *at = tree->places;
    return orientation_at_any_scale(tree->kernel, &at[a], &at[b], &at[c]) * tree->turn +
               tree->boundary >
           0;
}

/* Links a leaf's chain anew between two places that stay on it; NO_RANK stands for either end. */
static void scan_leaf(const ChainTree *tree, size_t number, Rank from, Rank to)
{
    ChainLink *links = tree->links;
    ChainNode *leaf = &tree->nodes[number];
    const size_t start = (number - tree->leaves) * LEAF_SIZE;
    const size_t end = to == NO_RANK ? size_min(start + LEAF_SIZE, tree->count) : to + 1;
    Rank fixed = from;
    Rank last = from;
    for (size_t i = from == NO_RANK ? start : from + 1; i < end; i++) {
        if (tree->states[i] == REMOVED)
            continue;
        for (; last != fixed && !is_convex_at(tree, links[last].previous, last, (Rank)i);
             last = links[last].previous)
            tree->states[last] = HIDDEN;
        tree->states[i] = LINKED;
        links[i].previous = last;
        *(last == NO_RANK ? &leaf->first : &links[last].next) = (Rank)i;
        last = (Rank)i;
        fixed = fixed == NO_RANK ? last : fixed;
    }
    if (to == NO_RANK) {
        *(last == NO_RANK ? &leaf->first : &links[last].next) = NO_RANK;
        leaf->last = last;
    }
}

static void repair_leaf(const ChainTree *tree, size_t number, const Rank *ranks, size_t count)
{
    for (size_t i = 0; i < count;) {
        const Rank from = tree->links[ranks[i]].previous;
        Rank to = ranks[i];
        for (; is_removed(tree, to); i++)
            to = tree->links[to].next;
        scan_leaf(tree, number, from, to);
    }
}

/* A bridge being sought, and the furthest out that its ends can be. */
typedef struct {
    Rank left, right, least_left, most_right;
} Bridge;

static inline bool left_retreats(const ChainTree *tree, Bridge *bridge)
{
    const Rank from = bridge->left;
    while (bridge->left != bridge->least_left &&
           !is_convex_at(tree, tree->links[bridge->left].previous, bridge->left, bridge->right))
        bridge->left = tree->links[bridge->left].previous;
    return bridge->left != from;
}

static inline bool right_retreats(const ChainTree *tree, Bridge *bridge)
{
    const Rank from = bridge->right;
    while (bridge->right != bridge->most_right &&
           !is_convex_at(tree, bridge->left, bridge->right, tree->links[bridge->right].next))
        bridge->right = tree->links[bridge->right].next;
    return bridge->right != from;
}

static inline bool left_advances(const ChainTree *tree, Bridge *bridge)
{
    const Rank next = tree->links[bridge->left].next;
    if (next == NO_RANK || !is_convex_at(tree, bridge->left, next, bridge->right))
        return false;
    bridge->left = next;
    while (right_retreats(tree, bridge) && left_retreats(tree, bridge))
        continue;
    return true;
}

static inline bool right_advances(const ChainTree *tree, Bridge *bridge)
{
    const Rank previous = tree->links[bridge->right].previous;
    if (previous == NO_RANK || !is_convex_at(tree, bridge->left, previous, bridge->right))
        return false;
    bridge->right = previous;
    while (left_retreats(tree, bridge) && right_retreats(tree, bridge))
        continue;
    return true;
}

/* Walks inward from two places on the joint chain, one end and then the other, keeping the chain
 * convex. An end that is short of its goal always advances and never retreats. The other may
 * overshoot, but if neither is short, a convex chain is the right one. So there is at most one turn
 * for each place gained, and no more retreats than advances. */
static void find_bridge(const ChainTree *tree, ChainNode *node)
{
    Bridge bridge = {node->left, node->right, node->left, node->right};
    for (unsigned side = 0, stuck = 0; stuck < 2; side ^= 1) {
        const bool moved = side ? right_advances(tree, &bridge) : left_advances(tree, &bridge);
        stuck = moved ? 0 : stuck + 1;
    }
    node->left = bridge.left;
    node->right = bridge.right;
}

/* Joins the halves' chains. If `repair`, the bridge is sought from the node's `left` and `right`,
 * or from the chains' outer ends where those are NO_RANK. */
static inline void join(const ChainTree *tree, size_t number, bool repair)
{
    ChainNode *node = &tree->nodes[number];
    const ChainNode *halves = &tree->nodes[2 * number];
    if (halves[0].first == NO_RANK || halves[1].first == NO_RANK) {
        const ChainNode *only = &halves[halves[0].first == NO_RANK];
        *node = (ChainNode){only->first, only->last, NO_RANK, NO_RANK, NO_RANK, NO_RANK};
        return;
    }
    node->first = halves[0].first;
    node->last = halves[1].last;
    if (repair) {
        node->left = node->left == NO_RANK ? node->first : node->left;
        node->right = node->right == NO_RANK ? node->last : node->right;
        find_bridge(tree, node);
    }
    node->after_left = tree->links[node->left].next;
    node->before_right = tree->links[node->right].previous;
    tree->links[node->left].next = node->right;
    tree->links[node->right].previous = node->left;
}

/* Gives the halves their own chains back. If an end of the bridge has gone, moves it outward to a
 * place that has not, and returns true. */
static inline bool unjoin(const ChainTree *tree, ChainNode *node)
{
    tree->links[node->left].next = node->after_left;
    tree->links[node->right].previous = node->before_right;
    if (!is_removed(tree, node->left) && !is_removed(tree, node->right))
        return false;
    while (is_removed(tree, node->left))
        node->left = tree->links[node->left].previous;
    while (is_removed(tree, node->right))
        node->right = tree->links[node->right].next;
    prefetch_place(tree, node->after_left);
    prefetch_place(tree, node->before_right);
    return true;
}

static void build_node(const ChainTree *tree, size_t node)
{
    if (node >= tree->leaves) {
        scan_leaf(tree, node, NO_RANK, NO_RANK);
        return;
    }
    build_node(tree, 2 * node);
    build_node(tree, 2 * node + 1);
    tree->nodes[node].left = tree->nodes[node].right = NO_RANK;
    join(tree, node, true);
}

void chain_tree_build(ChainTree *tree)
{
    assert(tree->count > 0 && tree->count <= NO_RANK);
    tree->leaves = 1;
    while (tree->leaves * LEAF_SIZE < tree->count)
        tree->leaves *= 2;
    tree->states = memory_zeroed(tree->count, sizeof *tree->states);
    tree->links = memory_new(tree->count, sizeof *tree->links);
    tree->nodes = memory_new(2 * tree->leaves, sizeof *tree->nodes);
    build_node(tree, 1);
}

void chain_tree_free(ChainTree *tree)
{
    free(tree->states);
    free(tree->links);
    free(tree->nodes);
}

/* Removes places that are on the chains of the node's halves, each of which covers `half` ranks. If
 * the bridge survives, its ends get their old links back, which may be a higher node's bridge. */
static void remove_under(const ChainTree *tree, size_t number, size_t half, const Rank *ranks,
                         size_t count)
{
    if (number >= tree->leaves) {
        const size_t start = (number - tree->leaves) * LEAF_SIZE;
        for (size_t i = start; i < size_min(start + LEAF_SIZE, tree->count); i += 2)
            prefetch_place(tree, (Rank)i);
        repair_leaf(tree, number, ranks, count);
        return;
    }
    ChainNode *node = &tree->nodes[number];
    const bool bridged = node->left != NO_RANK;
    const ChainLink held =
        bridged ? (ChainLink){tree->links[node->right].previous, tree->links[node->left].next}
                : (ChainLink){0};
    const bool broken = bridged && unjoin(tree, node);
    size_t lower = 0;
    for (size_t i = 0; i < count; i++)
        lower += (ranks[i] & half) == 0;
    if (lower > 0 && lower < count) {
        remove_under(tree, 2 * number, half / 2, ranks, lower);
        remove_under(tree, 2 * number + 1, half / 2, ranks + lower, count - lower);
    } else {
        remove_under(tree, 2 * number + (lower == 0), half / 2, ranks, count);
    }
    join(tree, number, broken);
    if (bridged && !broken) {
        tree->links[node->left].next = held.next;
        tree->links[node->right].previous = held.previous;
    }
}

/* Removes a place unless it is on the whole chain. Nothing changes above the bridge that hides it,
 * which is usually low down. */
static bool remove_if_hidden(const ChainTree *tree, Rank rank)
{
    assert(rank < tree->count && !is_removed(tree, rank));
    if (tree->states[rank] == HIDDEN) {
        tree->states[rank] = REMOVED;
        return true;
    }
    size_t half = LEAF_SIZE;
    for (size_t node = (tree->leaves + rank / LEAF_SIZE) / 2; node > 0; node /= 2, half *= 2) {
        if (tree->nodes[node].left < rank && rank < tree->nodes[node].right) {
            tree->states[rank] = REMOVED;
            remove_under(tree, node, half, &rank, 1);
            return true;
        }
    }
    return false;
}

static void remove_batch(const ChainTree *tree, const Rank *ranks, size_t count)
{
    Rank batch[BATCH_SIZE];
    size_t shown = 0;
    for (size_t i = 0; i < count; i++)
        if (!remove_if_hidden(tree, ranks[i]))
            batch[shown++] = ranks[i];
    for (size_t i = 0; i < shown; i++)
        tree->states[batch[i]] = REMOVED;
    if (shown > 0)
        remove_under(tree, 1, tree->leaves * LEAF_SIZE / 2, batch, shown);
}

/* A batch is small, so that its paths stay in the cache between its two passes. */
void chain_tree_remove(const ChainTree *tree, const Rank *ranks, size_t count)
{
    for (size_t done = 0; done < count; done += BATCH_SIZE)
        remove_batch(tree, ranks + done, size_min(count - done, BATCH_SIZE));
}

/* Between two of its places, the whole chain is that of the lowest node over both. */
Rank chain_tree_middle(const ChainTree *tree, Rank low, Rank high)
{
    const Rank differing = low / LEAF_SIZE ^ high / LEAF_SIZE;
    if (differing == 0)
        return low;
    const size_t node = (tree->leaves + low / LEAF_SIZE) >> (32 - __builtin_clz(differing));
    __builtin_prefetch(&tree->nodes[2 * node]);
    __builtin_prefetch(&tree->nodes[2 * node + 1].left);
    prefetch_place(tree, tree->nodes[node].left);
    prefetch_place(tree, tree->nodes[node].right);
    return tree->nodes[node].left;
}
