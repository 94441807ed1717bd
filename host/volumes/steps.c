#include "host/volumes/steps.h"

#include "host/base/numbers.h"
#include "host/volumes/change_list.h"

#include <stdlib.h>
#include <string.h>

uint64_t print_after(uint64_t before, const void *changes, size_t size)
{
    uint8_t bytes[sizeof before] = { 0 };
    put_quad(bytes, before);
    uint64_t print = hash_bytes(hash_bytes(FIRST_HASH, bytes, sizeof bytes), changes, size);
    return print == ORIGINAL_PRINT ? FIRST_HASH : print;
}

struct step *steps_add(struct steps *steps, struct step *before, const void *changes, size_t size)
{
    uint64_t print = print_after(step_print(before), changes, size);
    struct step **branches = before ? &before->first_after : &steps->first, *step = *branches;
    while (step && step->print != print)
        step = step->next_beside;
    if (step || !(step = malloc(sizeof *step + size)))
        return step;
    *step = (struct step){ print, before, .next_beside = *branches, .older = steps->newest, .size = size };
    if (size)
        memcpy(step->changes, changes, size);
    steps->weight += sizeof *step + size;
    return steps->newest = *branches = step;
}

bool steps_find(const struct steps *steps, uint64_t print, struct step **step)
{
    *step = print == ORIGINAL_PRINT ? NULL : steps->newest;
    while (*step && (*step)->print != print)
        *step = (*step)->older;
    return step_print(*step) == print;
}

void steps_clear(struct steps *steps)
{
    for (struct step *step; (step = steps->newest);) {
        steps->newest = step->older;
        free(step);
    }
    *steps = (struct steps){ 0 };
}

bool step_follows(const struct step *step, uint64_t print)
{
    while (step && step->print != print)
        step = step->before;
    return step_print(step) == print;
}

bool step_retrace(struct step *last, bool only_new, step_visitor *visit, void *user)
{
    struct buffer way = { 0 };
    for (struct step *step = last; step && !(only_new && step->is_logged); step = step->before)
        buffer_add(&way, &step, sizeof(struct step *));
    struct step **backwards = (void *)way.text;
    bool is_sound = !way.failed;
    for (size_t count = way.size / sizeof(struct step *); is_sound && count; count--)
        is_sound = visit(user, backwards[count - 1]);
    buffer_free(&way);
    return is_sound;
}

static bool make_changes(void *tree, struct step *step)
{
    return change_list_make(step->changes, step->size, tree);
}

struct tree *step_files(struct step *step, struct tree *original)
{
    struct tree *files = tree_over(original);
    if (files && step_retrace(step, false, make_changes, files))
        return files;
    tree_destroy(files);
    return NULL;
}
