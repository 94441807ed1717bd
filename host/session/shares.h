/* shares.h: what --share FOLDER[:NAME] gives a session. */
#ifndef HOST_SESSION_SHARES_H
#define HOST_SESSION_SHARES_H

#include "host/media/media.h"
#include "host/session/options.h"

bool shares_mount(struct media *media, const struct options *options, struct error *error);

/* The first shared folder, to free(), if it has something to start. Otherwise NULL. */
char *shares_find_title(const struct options *options);

#endif
