#include "choice/speed.h"

#include "choice/audition.h"
#include "choice/life.h"
#include "handler/handler.h"

enum { TRIAL_FIELDS = 100, TRIAL_SPEED = 60 /* MHz */ };
enum { FEWEST_PICTURES = 2, MOST_CRAWLING_PICTURES = 14 };
enum { LEAST_BUSY_FIELDS = 48 /* of 64 */, MOST_MOVING_LOOKS = 20 /* of 32 */ };

/* A bar that shows progress, or a line of text, is no new picture. */
enum { ROW_STRIDE = 8, SAMPLED_ROWS = LOR_PICTURE_MAX_HEIGHT / ROW_STRIDE, FEWEST_NEW_ROWS = 8 };

bool speed_is_in_doubt(const struct lor_machine *m)
{
    int moves = __builtin_popcount(m->clues.moving_looks);
    return speed_may_be_raised(m) && moves >= FEWEST_PICTURES && moves <= MOST_MOVING_LOOKS &&
           __builtin_popcountll(m->clues.busy_fields) >= LEAST_BUSY_FIELDS;
}

static bool picture_is_new(const lor_picture *picture, uint32_t hashes[SAMPLED_ROWS])
{
    unsigned new_rows = 0;
    for (int y = 0; y < picture->height; y += ROW_STRIDE) {
        uint32_t hash = 0;
        for (int x = 0; x < picture->width; x++)
            hash = hash_mixed(hash, picture->pixels[y * picture->pitch + x]);
        new_rows += hash != hashes[y / ROW_STRIDE];
        hashes[y / ROW_STRIDE] = hash;
    }
    return new_rows >= FEWEST_NEW_ROWS;
}

/* A spare machine that goes on from where `m` is, or NULL. A 68020 has no Zorro III RAM to copy. */
static struct lor_machine *take_over(const struct lor_machine *m)
{
    struct lor_machine *spare = audition_prepare(m, &m->config);
    if (!spare)
        return NULL;
    machine_copy_state(spare, m);
    memcpy(spare->memory.ram, m->memory.ram, m->memory.ram_size);
    machine_rebuild(spare);
    mixer_resume(spare, NULL);
    return spare;
}

/* 0 if there is no memory for the trial. */
static unsigned count_pictures(const struct lor_machine *m, int speed)
{
    struct lor_machine *spare = take_over(m);
    uint32_t hashes[SAMPLED_ROWS] = { 0 };
    unsigned pictures = 0;
    if (!spare)
        return 0;
    lor_throttle(spare, speed);
    handler_begin_trial(spare);
    for (int field = 0; field <= TRIAL_FIELDS; field++) {
        lor_run_frame(spare);
        pictures += picture_is_new(lor_get_picture(spare), hashes) && field;
    }
    handler_end_trial(spare);
    lor_destroy(spare);
    return pictures;
}

bool speed_is_wanted(const struct lor_machine *m)
{
    unsigned pictures = count_pictures(m, (int)config_cpu_speed(&m->config));
    return pictures >= FEWEST_PICTURES && pictures <= MOST_CRAWLING_PICTURES &&
           count_pictures(m, TRIAL_SPEED) >= 2 * pictures;
}
