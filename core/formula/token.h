/* The words of a formula. */
#ifndef FORMULA_TOKEN_H
#define FORMULA_TOKEN_H

#include "formula/derived.h"

enum token_kind {
    TOKEN_END,
    TOKEN_LEAF, /* A number, a variable or a column. */
    TOKEN_FUNCTION,
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_COMMA,
    TOKEN_COMPARISON, /* From here to TOKEN_POWER, each binds more tightly than the last. */
    TOKEN_SIGN,
    TOKEN_PRODUCT,
    TOKEN_POWER,
    TOKEN_UNKNOWN_NAME,
    TOKEN_FAULT,
};

struct token {
    enum token_kind kind;
    enum formula_op op;
    enum derived derived; /* Of a function that is no one operation. */
    double number;
    bool swapped; /* The operands of > and >= change places. */
    const char
        *spelling; /* The usual one, or NULL to keep the text's. For a fault, what is wrong. */
    const char *start, *end;
};

/* The first token of `text`, which has at most FORMULA_MAX_BYTES. */
struct token token_read(const char *text);

#endif
