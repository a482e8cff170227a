/* No function of <ctype.h> is used, and strtod never sees a point, since both follow the locale. */
#include "formula/token.h"

#include <fenv.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "basics.h"

#define DIGITS "0123456789"

struct word {
    const char *const *spellings; /* The usual one is first. */
    struct token token;
};

#define WORD(kind_, op_, ...)                                                                      \
    {                                                                                              \
        NAMES(__VA_ARGS__),                                                                        \
        {                                                                                          \
            .kind = (kind_), .op = (op_)                                                           \
        }                                                                                          \
    }
#define FUNCTION(op, ...) WORD(TOKEN_FUNCTION, op, __VA_ARGS__)
#define DERIVED(derived_, ...)                                                                     \
    {                                                                                              \
        NAMES(__VA_ARGS__),                                                                        \
        {                                                                                          \
            .kind = TOKEN_FUNCTION, .derived = (derived_)                                          \
        }                                                                                          \
    }
#define MARK(kind, ...) WORD(kind, FORMULA_NUMBER, __VA_ARGS__)

static const struct word names[] = {
    {NAMES("pi"), {.kind = TOKEN_LEAF, .number = M_PI}},
    {NAMES("e"), {.kind = TOKEN_LEAF, .number = M_E}},
    FUNCTION(FORMULA_EXP, "exp"),
    FUNCTION(FORMULA_EXPM1, "expm1"),
    FUNCTION(FORMULA_LOG, "log", "ln"),
    FUNCTION(FORMULA_LOG1P, "log1p"),
    FUNCTION(FORMULA_LOG2, "log2"),
    FUNCTION(FORMULA_LOG10, "log10"),
    FUNCTION(FORMULA_SQRT, "sqrt"),
    FUNCTION(FORMULA_ABS, "abs", "fabs"),
    DERIVED(DERIVED_SIGN, "sign", "sgn"),
    FUNCTION(FORMULA_FLOOR, "floor"),
    DERIVED(DERIVED_CEIL, "ceil", "ceiling"),
    FUNCTION(FORMULA_ROUND, "round", "rint"),
    DERIVED(DERIVED_IF, "if", "ifelse", "where"),
    FUNCTION(FORMULA_MIN, "min", "minimum", "pmin"),
    FUNCTION(FORMULA_MAX, "max", "maximum", "pmax"),
    FUNCTION(FORMULA_POWER, "pow", "power"),
    FUNCTION(FORMULA_SIN, "sin"),
    FUNCTION(FORMULA_COS, "cos"),
    FUNCTION(FORMULA_TAN, "tan"),
    DERIVED(DERIVED_ASIN, "asin", "arcsin"),
    DERIVED(DERIVED_ACOS, "acos", "arccos"),
    FUNCTION(FORMULA_ATAN, "atan", "arctan"),
    FUNCTION(FORMULA_SINH, "sinh"),
    FUNCTION(FORMULA_COSH, "cosh"),
    FUNCTION(FORMULA_TANH, "tanh"),
    DERIVED(DERIVED_SECH, "sech"),
    FUNCTION(FORMULA_ASINH, "asinh", "arcsinh"),
    DERIVED(DERIVED_ACOSH, "acosh", "arccosh"),
    DERIVED(DERIVED_ATANH, "atanh", "arctanh"),
    FUNCTION(FORMULA_ERF, "erf"),
    FUNCTION(FORMULA_ERFC, "erfc"),
    FUNCTION(FORMULA_LGAMMA, "lgamma", "gammaln"),
    FUNCTION(FORMULA_GAMMA, "gamma", "tgamma"),
    FUNCTION(FORMULA_SUM, "sum"),
    {0},
};

/* A symbol stands before any that starts it. Those past ASCII come with text that is pasted. */
static const struct word symbols[] = {
    WORD(TOKEN_POWER, FORMULA_POWER, "^", "**"),
    WORD(TOKEN_PRODUCT, FORMULA_MULTIPLY, "*", "\u00d7", "\u00b7", "\u22c5"),
    WORD(TOKEN_PRODUCT, FORMULA_DIVIDE, "/", "\u00f7"),
    WORD(TOKEN_SIGN, FORMULA_ADD, "+"),
    WORD(TOKEN_SIGN, FORMULA_SUBTRACT, "-", "\u2212", "\u2013"),
    WORD(TOKEN_COMPARISON, FORMULA_AT_MOST, "<=", "\u2264"),
    WORD(TOKEN_COMPARISON, FORMULA_LESS, "<"),
    WORD(TOKEN_COMPARISON, FORMULA_EQUAL, "=="),
    WORD(TOKEN_COMPARISON, FORMULA_UNEQUAL, "!=", "\u2260"),
    {NAMES(">=", "\u2265"), {.kind = TOKEN_COMPARISON, .op = FORMULA_AT_MOST, .swapped = true}},
    {NAMES(">"), {.kind = TOKEN_COMPARISON, .op = FORMULA_LESS, .swapped = true}},
    {NAMES("pi", "\u03c0"), {.kind = TOKEN_LEAF, .number = M_PI}},
    MARK(TOKEN_OPEN, "("),
    MARK(TOKEN_CLOSE, ")"),
    MARK(TOKEN_COMMA, ","),

    /* What is wrong, and then the symbols of which it is said. */
    MARK(TOKEN_FAULT, "only round brackets are allowed, and variables are written as x1", "[", "]",
         "{", "}"),
    MARK(TOKEN_FAULT, "write abs(x) for |x|, and max(a,b) for a or b", "|"),
    MARK(TOKEN_FAULT, "write a*b for a and b, as in (x>0)*(x<1)", "&"),
    MARK(TOKEN_FAULT, "write gamma(x+1) for x!", "!"),
    MARK(TOKEN_FAULT,
         "give only the right side of an equation; to compare, write ==, <= or >=", "="),
    MARK(TOKEN_FAULT, "write a power with ^, as in x^2", "\u00b2", "\u00b3"),
    MARK(TOKEN_FAULT, "a formula takes no quotes", "\"", "'"),
    {0},
};

static bool is_letter(char c)
{
    return (c | ' ') >= 'a' && (c | ' ') <= 'z';
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* The length of the first of `words` that starts the text in either case, or 0. */
static size_t match(const char *text, const char *const *words)
{
    for (; *words; words++) {
        size_t i = 0;
        while ((*words)[i] && (is_letter(text[i]) ? text[i] | ' ' : text[i]) == (*words)[i])
            i++;
        if (!(*words)[i])
            return i;
    }
    return 0;
}

static const char *skip(const char *text, const char *const *words)
{
    for (size_t length; (length = match(text, words));)
        text += length;
    return text;
}

/* Looks for a word of `length` bytes, or with 0, of any length. */
static bool look_up(const struct word *words, const char *text, size_t length, struct token *token)
{
    for (; words->spellings; words++) {
        for (size_t i = words->token.kind == TOKEN_FAULT; words->spellings[i]; i++) {
            size_t matched = match(text, NAMES(words->spellings[i]));
            if (!matched || (length && matched != length))
                continue;
            *token = words->token;
            token->spelling = words->spellings[0];
            token->end = text + matched;
            return true;
        }
    }
    return false;
}

static struct token fault(const char *why)
{
    return (struct token){.kind = TOKEN_FAULT, .spelling = why};
}

/* glibc's strtod rounds by the x87's mode, which float_mode_enter leaves as the caller has it. */
static double nearest_double(const char *text)
{
    fenv_t caller;

    fegetenv(&caller);
    fesetround(FE_TONEAREST);
    double number = strtod(text, NULL);
    fesetenv(&caller);
    return number;
}

/* Reads the like of "e-5", if it is there. Past `vast`, any digits overflow or underflow. */
static const char *read_exponent(const char *text, long *exponent)
{
    const long vast = 10L * FORMULA_MAX_BYTES;

    *exponent = 0;
    if ((*text | ' ') != 'e')
        return text;
    const char *digit = text + 1 + (text[1] == '-' || text[1] == '+');
    if (!is_digit(*digit))
        return text;
    for (; is_digit(*digit); digit++)
        *exponent = *exponent < vast ? 10 * *exponent + (*digit - '0') : vast;
    *exponent = text[1] == '-' ? -*exponent : *exponent;
    return digit;
}

static struct token read_number(const char *text)
{
    char plain[FORMULA_MAX_BYTES + 32];
    size_t whole = strspn(text, DIGITS);
    const char *fraction = text + whole + (text[whole] == '.');
    size_t places = strspn(fraction, DIGITS);
    long exponent;
    struct token token = {.kind = TOKEN_LEAF, .end = read_exponent(fraction + places, &exponent)};

    snprintf(plain, sizeof plain, "%.*s%.*se%ld", (int)whole, text, (int)places, fraction,
             exponent - (long)places);
    token.number = nearest_double(plain);
    if (*token.end == '.')
        return fault("this number has a point too many");
    if (isinf(token.number) || (token.number == 0 && strspn(plain, "0") < whole + places))
        return fault("this number is beyond the range of doubles; write it with exp");
    return token;
}

static struct token read_name(const char *text)
{
    const char *name = skip(text, NAMES("np.", "numpy.", "math.", "scipy.", "special."));
    size_t length = 0;

    while (is_letter(name[length]) || is_digit(name[length]) || name[length] == '_')
        length++;
    struct token token = {.kind = TOKEN_UNKNOWN_NAME, .end = name + length};
    if (!length || look_up(names, name, length, &token))
        return token;
    if (name == text && match(name, NAMES("x", "y")) && 1 + strspn(name + 1, DIGITS) == length) {
        token.kind = TOKEN_LEAF;
        token.op = (*name | ' ') == 'x' ? FORMULA_VARIABLE : FORMULA_COLUMN;
        token.number = length == 1 ? 0 : (double)strtol(name + 1, NULL, 10) - 1;
    }
    return token;
}

struct token token_read(const char *text)
{
    const char *start = skip(text, NAMES(" ", "\t", "\n", "\r", "\u00a0", "\u2009", "\ufeff"));
    struct token token = {.kind = TOKEN_END, .end = start};

    if (is_digit(*start) || (*start == '.' && is_digit(start[1])))
        token = read_number(start);
    else if (is_letter(*start))
        token = read_name(start);
    else if (*start && !look_up(symbols, start, 0, &token))
        token = fault("this character is no part of a formula");
    token.start = start;
    return token;
}
