#ifndef LAW_BLOCK_SIZE_H
#define LAW_BLOCK_SIZE_H

enum {
    BLOCK_VALUES = 1024, /* The most values in a block, unless a law says otherwise. */
    BLOCK_SLACK = 32,    /* A kernel may touch this many values past those it was asked for. */
};

#endif
