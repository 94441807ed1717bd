/* offer.h: the files that the built-in ROM can read from the host: a tree, with a program laid over it. */
#ifndef HOST_PROGRAM_OFFER_H
#define HOST_PROGRAM_OFFER_H

#include "host/media/bundle.h"
#include "host/whdload/game.h"

#include <lorraine.h>

struct offer;

/* A program, and the files beside it, which may be NULL. What it is given must outlive the offer. NULL if
 * memory runs out. */
struct offer *offer_create(struct tree *files, const char *name, const struct bytes *program);

/* The same for a bundle. `program` takes the place of its only one, and is otherwise not looked at. */
struct offer *offer_create_for_bundle(const struct bundle *bundle, const struct bytes *program);

/* Lets the guest read what that has for our WHDLoad too. */
void offer_add_whdload(struct offer *offer, struct whdload_game *game);

void offer_destroy(struct offer *offer);

/* What the ROM is to run. For a program it is its own name, if an Amiga can spell that. */
const char *offer_command(const struct offer *offer);

/* What is laid over the files, and where; or NULL. */
const struct bytes *offer_program(const struct offer *offer, const char **path);

/* For lor_offer_program(), with the offer as `user`. */
lor_file_examiner offer_examine;
lor_file_reader offer_read;

#endif
