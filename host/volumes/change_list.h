/* change_list.h: changes to a volume as bytes, as logs and states hold them.
 *
 * Each is its kind (1 byte), its number (8), its path's length (1), its data's size (4), and then the path
 * and the data, each with a zero after it. Numbers are big-endian. The kinds are those of lor_file_change,
 * and CHANGE_SHOW. */
#ifndef HOST_VOLUMES_CHANGE_LIST_H
#define HOST_VOLUMES_CHANGE_LIST_H

#include "host/base/buffer.h"
#include "host/trees/tree.h"

/* `user` is the struct buffer. */
change_taker change_list_add;

/* Makes the changes in a tree over another. False if the bytes are damaged, or memory runs out. */
bool change_list_make(const uint8_t *bytes, size_t size, struct tree *tree);

#endif
