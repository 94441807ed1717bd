/* volume_source.h: what a volume is made of, and where the guest's writes to it go. */
#ifndef HOST_VOLUMES_VOLUME_SOURCE_H
#define HOST_VOLUMES_VOLUME_SOURCE_H

struct tree;

enum keeping {
    KEEPS_APART,     /* in the data folder, from where the changes come back */
    KEEPS_FOR_A_RUN, /* and for its states */
    KEEPS_IN_FOLDER, /* a shared one, which is never taken back */
    KEEPS_NOTHING    /* the volume is write-protected */
};

struct volume_source {
    struct tree *files; /* which must outlive the keeper */
    const char *path;   /* of the folder or the archive; NULL for files that are made up */
    enum keeping keeping;
};

#endif
