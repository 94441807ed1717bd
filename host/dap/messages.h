/* messages.h: the protocol's framing, a Content-Length and so many bytes of JSON, and the values in it. */
#ifndef HOST_DAP_MESSAGES_H
#define HOST_DAP_MESSAGES_H

#include "host/base/buffer.h"

#include <jansson.h>
#include <stdint.h>

/* Starts as all zeros. */
struct dap_link {
    struct buffer incoming, outgoing;
    size_t taken; /* of what has come in */
    json_int_t sent;
};

enum dap_arrival { DAP_NOTHING_YET, DAP_MESSAGE, DAP_NONSENSE };

/* After nonsense it goes on with the next header. */
enum dap_arrival dap_link_take(struct dap_link *link, json_t **message, struct error *error);

/* Numbers the message, sends it and releases it. */
void dap_link_send(struct dap_link *link, json_t *message);
void dap_link_free(struct dap_link *link);

/* ---- Reading a member. One that is absent or null keeps its value, unless that is NULL or NEEDED. ---- */

#define NEEDED INT64_MIN

bool read_text(const json_t *object, const char *key, const char **text, struct error *error);
bool read_number(const json_t *object, const char *key, int64_t least, int64_t most, int64_t *number,
                 struct error *error);
bool read_switch(const json_t *object, const char *key, bool *is_on, struct error *error);

/* A list that is absent is NULL, which counts as empty. */
bool read_list(const json_t *object, const char *key, json_t **list, struct error *error);

/* An address under this key, and an "offset" beside it. The sum may lie outside memory. */
bool read_address(const json_t *object, const char *key, int64_t *address, struct error *error);

/* ---- Writing one. JSON is UTF-8, so a text that is not is taken as the Amiga's ISO 8859-1. ---- */

void put_text(json_t *object, const char *key, const char *text);
void put_number(json_t *object, const char *key, int64_t number);
void put_switch(json_t *object, const char *key, bool is_on);
void put_address(json_t *object, const char *key, uint32_t address);

/* These add an empty one and lend it. Where memory runs out they give NULL, which all of the above accept. */
json_t *put_list(json_t *object, const char *key);
json_t *add_object(json_t *list);

#endif
