#include "host/player/history.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK = 16, STRIDE = 32 * BLOCK };

static const double SHORTEST_STEP = 0.07, LONGEST_STEP = 5;
static const double MOST_COPIED_A_SECOND = 256 << 20;

/* How to turn a snapshot into the one before it. */
struct history_step {
    struct history_step *older, *newer;
    double time;
    size_t snapshot_size;
    size_t size;
    uint8_t patches[]; /* each a struct patch and its bytes */
};

struct patch {
    uint32_t offset, size;
};

static size_t whole_strides(size_t size)
{
    return (size + STRIDE - 1) / STRIDE * STRIDE;
}

/* Snapshots may differ in size, so they are compared as if zeros followed. */
static bool pad(struct snapshot *snapshot, size_t size)
{
    if (!snapshot_reserve(snapshot, size))
        return false;
    memset(snapshot->data + snapshot->size, 0, size - snapshot->size);
    return true;
}

static size_t skip_equal(const uint8_t *a, const uint8_t *b, size_t at, size_t size)
{
    while (at + STRIDE <= size && memcmp(a + at, b + at, STRIDE) == 0)
        at += STRIDE;
    while (at < size && memcmp(a + at, b + at, BLOCK) == 0)
        at += BLOCK;
    return at;
}

/* A patch's header is smaller than the gap that ends it, so the result is at most one header over `size`. */
static size_t write_patches(const uint8_t *old, const uint8_t *new, size_t size, uint8_t *patches)
{
    size_t written = 0;
    for (size_t at = skip_equal(old, new, 0, size); at < size; at = skip_equal(old, new, at, size)) {
        struct patch patch = { .offset = (uint32_t)at };
        while (at < size && memcmp(old + at, new + at, BLOCK) != 0)
            at += BLOCK;
        patch.size = (uint32_t)at - patch.offset;
        memcpy(patches + written, &patch, sizeof patch);
        memcpy(patches + written + sizeof patch, old + patch.offset, patch.size);
        written += sizeof patch + patch.size;
    }
    return written;
}

static void apply_patches(const struct history_step *step, struct snapshot *snapshot)
{
    if (step->snapshot_size > snapshot->size)
        memset(snapshot->data + snapshot->size, 0, step->snapshot_size - snapshot->size);
    for (size_t at = 0; at < step->size;) {
        struct patch patch;
        memcpy(&patch, step->patches + at, sizeof patch);
        memcpy(snapshot->data + patch.offset, step->patches + at + sizeof patch, patch.size);
        at += sizeof patch + patch.size;
    }
    snapshot->size = step->snapshot_size;
}

static size_t cost(const struct history_step *step)
{
    return sizeof *step + step->size;
}

static bool add_step(struct history *history, struct snapshot *next)
{
    struct snapshot *newest = &history->newest;
    size_t size = whole_strides(newest->size > next->size ? newest->size : next->size);
    size_t room = size > newest->capacity ? size : newest->capacity; /* every older snapshot must fit again */
    if (!snapshot_reserve(next, room) || !pad(newest, size) || !pad(next, size))
        return false;
    struct history_step *step = malloc(sizeof *step + size + sizeof(struct patch));
    if (!step)
        return false;
    *step =
        (struct history_step){ .older = history->last, .time = history->time, .snapshot_size = newest->size };
    step->size = write_patches(newest->data, next->data, size, step->patches);
    struct history_step *trimmed = realloc(step, cost(step));
    step = trimmed ? trimmed : step;
    *(history->last ? &history->last->newer : &history->first) = step;
    history->last = step;
    history->steps_size += cost(step);
    return true;
}

static void drop_oldest_step(struct history *history)
{
    struct history_step *step = history->first;
    history->first = step->newer;
    *(step->newer ? &step->newer->older : &history->last) = NULL;
    history->steps_size -= cost(step);
    free(step);
}

static void take_back_last_step(struct history *history)
{
    struct history_step *step = history->last;
    apply_patches(step, &history->newest);
    history->time = step->time;
    history->last = step->older;
    *(step->older ? &step->older->newer : &history->first) = NULL;
    history->steps_size -= cost(step);
    free(step);
}

/* The budget less a number of whole snapshots. */
static size_t budget_less(const struct history *history, size_t snapshots)
{
    size_t capacity = history->newest.capacity;
    size_t whole = snapshots * (capacity > history->uncounted ? capacity - history->uncounted : 0);
    return history->budget > whole ? history->budget - whole : 0;
}

/* Each step pays for itself in waiting. Besides the two whole snapshots, room is left for the step at either
 * end of the minute, which lie partly outside it. */
static double wait_after(const struct history *history, const struct history_step *step)
{
    double bytes_a_second = (double)(budget_less(history, 4) + 1) / HISTORY_SECONDS;
    double shortest = fmax(SHORTEST_STEP, (double)history->newest.size / MOST_COPIED_A_SECOND);
    return fmin(fmax((double)cost(step) / bytes_a_second, shortest), LONGEST_STEP);
}

bool history_add(struct history *history, struct snapshot *snapshot, double time)
{
    if (history->newest.size > 0 && !add_step(history, snapshot))
        return false;
    struct snapshot spare = history->newest;
    history->newest = *snapshot;
    *snapshot = spare;
    history->time = time;
    history->due = time + (history->last ? wait_after(history, history->last) : SHORTEST_STEP);
    while (history->first && history->steps_size > budget_less(history, 2))
        drop_oldest_step(history);
    return true;
}

void history_go_back(struct history *history, double time)
{
    while (history->last && history->time > time)
        take_back_last_step(history);
    history->due = history->time + (history->last ? wait_after(history, history->last) : SHORTEST_STEP);
}

double history_start(const struct history *history)
{
    return history->first ? history->first->time : history->time;
}

void history_clear(struct history *history)
{
    while (history->first)
        drop_oldest_step(history);
    snapshot_free(&history->newest);
    *history = (struct history){ .budget = history->budget };
}
