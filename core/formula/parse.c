/*
 * Recursive descent, no deeper than FORMULA_MAX_DEPTH.
 *
 *     formula  = terms {comparison terms}
 *     terms    = factors {sign factors}
 *     factors  = signed {("*" | "/") signed}
 *     signed   = {sign} operand ["^" signed]
 *     operand  = leaf | "(" formula ")" | function "(" formula {"," formula} ")"
 */
#include "formula/parse.h"

#include <stdio.h>
#include <string.h>

#include "formula/graph.h"
#include "formula/token.h"

enum { EXCERPT = 24 }; /* The most of a formula that a message quotes. */

static const struct {
    int variables;
    const char *names;
} scopes[] = {
    [FORMULA_CONSTANT] = {0, ""},
    [FORMULA_IN_X] = {1, "x, "},
    [FORMULA_IN_X_AND_DATA] = {FORMULA_MAX_VARIABLES, "x1 to x32, y1 to y8 inside sum, "},
};

struct parser {
    struct setup *setup;
    size_t parameter;
    enum formula_scope scope;
    const char *text;
    struct token token; /* The next. */
    struct graph graph;
    char *echo; /* The tokens so far. */
    size_t echoed, depth, open_sums;
    bool names_e, names_variable;
    const struct formula_host *host; /* NULL for a parameter's formula. */
    bool hosted;                     /* The token in hand is one of its variables. */
};

static __attribute__((format(printf, 2, 3))) variate_status refuse(const struct parser *parser,
                                                                   const char *format, ...)
{
    char why[sizeof(variate_error)], place[32] = "its end", after[EXCERPT + 16] = "";
    size_t character = 1, shown = least(parser->echoed, EXCERPT);
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(why, sizeof why, format, arguments);
    va_end(arguments);
    if (parser->host)
        return parser->host->refuse(parser->host, parser->token.start, why);
    for (const char *c = parser->text; c < parser->token.start; c++)
        character += (*c & 0xc0) != 0x80; /* Not a later byte of UTF-8. */
    if (parser->token.kind != TOKEN_END)
        snprintf(place, sizeof place, "character %zu", character);
    if (shown)
        snprintf(after, sizeof after, ", after \"%s%.*s\"", shown < parser->echoed ? "..." : "",
                 (int)shown, parser->echo + parser->echoed - shown);
    return setup_refuse(parser->setup, parser->parameter, "%s is not understood at %s%s: %s",
                        parser->setup->arguments[parser->parameter].name, place, after, why);
}

static variate_status check_token(const struct parser *parser)
{
    const struct token *token = &parser->token;
    bool several = parser->scope == FORMULA_IN_X_AND_DATA;
    double limit = token->op == FORMULA_VARIABLE ? scopes[parser->scope].variables
                                                 : (several ? FORMULA_MAX_COLUMNS : 0);
    bool indexed = token->op == FORMULA_VARIABLE || token->op == FORMULA_COLUMN;

    if (token->kind == TOKEN_FAULT)
        return refuse(parser, "%s", token->spelling);
    if (token->kind == TOKEN_UNKNOWN_NAME || (token->op == FORMULA_SUM && !several) ||
        (indexed && (token->number < 0 || token->number >= limit)))
        return refuse(
            parser,
            "\"%.*s\" is unknown. Write a constant as a number, and * between factors. "
            "The names are %spi, e, exp, log, log1p, expm1, log2, log10, sqrt, abs, sign, floor, "
            "ceil, round, if, min, max, pow, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, "
            "sech, asinh, acosh, atanh, erf, erfc, lgamma and gamma",
            (int)least((size_t)(token->end - token->start), EXCERPT), token->start,
            scopes[parser->scope].names);
    if (token->op == FORMULA_COLUMN && !parser->open_sums)
        return refuse(parser, "y names a column of data, so it must stand inside sum(...); the "
                              "variables are x1, x2 and so on");
    return VARIATE_OK;
}

/* Echoes the token in hand, and reads the next. */
static variate_status advance(struct parser *parser)
{
    const struct token *token = &parser->token;
    const char *spelling = token->spelling ? token->spelling : token->start;
    size_t length = token->spelling ? strlen(spelling) : (size_t)(token->end - token->start);
    size_t variable = 0;

    for (size_t i = 0; i < length; i++)
        parser->echo[parser->echoed++] =
            (char)(spelling[i] >= 'A' && spelling[i] <= 'Z' && !parser->hosted ? spelling[i] | ' '
                                                                               : spelling[i]);
    parser->token = token_read(token->end);
    length = 0;
    if (parser->host)
        TRY(parser->host->find_name(parser->host, token->start, &length, &variable));
    parser->hosted = length;
    if (!length)
        return check_token(parser);
    parser->token = (struct token){TOKEN_LEAF, FORMULA_VARIABLE, .number = (double)variable,
                                   .start = token->start, .end = token->start + length};
    return VARIATE_OK;
}

/* Refuses unless what follows a whole formula is `end`. */
static variate_status expect_end(const struct parser *parser, enum token_kind end)
{
    enum token_kind kind = parser->token.kind;

    if (kind == end)
        return VARIATE_OK;
    if (kind == TOKEN_END)
        return refuse(parser, "a bracket is still open; add )");
    if (kind == TOKEN_CLOSE)
        return refuse(parser, "this ) closes no bracket");
    if (kind == TOKEN_COMMA)
        return refuse(parser, "a comma only parts the arguments of if, min, max and pow. Write "
                              "decimals as 0.5, and a logarithm to base b as log(x)/log(b)");
    return refuse(parser, "an operator is missing. Write a product with *, as in 2*x; in a URL, "
                          "write a plus as %%2B");
}

/* Passes a ( or a ^. */
static variate_status descend(struct parser *parser)
{
    if (++parser->depth > FORMULA_MAX_DEPTH)
        return refuse(parser, "brackets and powers may be nested at most %d deep",
                      FORMULA_MAX_DEPTH);
    return advance(parser);
}

static variate_status close_bracket(struct parser *parser)
{
    TRY(expect_end(parser, TOKEN_CLOSE));
    parser->depth--;
    return advance(parser);
}

// NOLINTBEGIN(misc-no-recursion)
static variate_status parse_formula(struct parser *parser, uint16_t *node);

/* What follows the condition of an if. */
static variate_status parse_branches(struct parser *parser, uint16_t *node)
{
    uint16_t branches[2] = {0};
    size_t given = 0;

    for (; given < 2 && parser->token.kind == TOKEN_COMMA; given++) {
        TRY(advance(parser));
        TRY(parse_formula(parser, &branches[given]));
    }
    if (parser->token.kind == (given < 2 ? TOKEN_CLOSE : TOKEN_COMMA))
        return refuse(parser, "if takes three arguments, as in if(x>0,exp(-x),0)");
    if (given == 2)
        *node = derived_if(&parser->graph, *node, branches[0], branches[1]);
    return VARIATE_OK;
}

static variate_status parse_call(struct parser *parser, uint16_t *node)
{
    const char *name = parser->token.spelling;
    enum formula_op op = parser->token.op;
    enum derived derived = parser->token.derived;

    TRY(advance(parser));
    if (parser->token.kind != TOKEN_OPEN)
        return refuse(parser, "%s is a function, so it needs brackets, as in %s(x)", name, name);
    parser->open_sums += op == FORMULA_SUM;
    TRY(descend(parser));
    TRY(parse_formula(parser, node));
    if (derived == DERIVED_IF)
        TRY(parse_branches(parser, node));
    else if (derived)
        *node = derived_apply(&parser->graph, derived, *node);
    else if (formula_operands(op) == 1)
        *node = graph_apply(&parser->graph, op, *node, *node);
    else if (parser->token.kind == TOKEN_CLOSE)
        return refuse(parser, "%s needs a second argument, as in %s(x,2)", name, name);
    for (size_t given = 1; formula_operands(op) == 2 && parser->token.kind == TOKEN_COMMA;
         given++) {
        uint16_t next = 0;
        if (op == FORMULA_POWER && given == 2)
            return refuse(parser, "pow takes only two arguments");
        TRY(advance(parser));
        TRY(parse_formula(parser, &next));
        *node = graph_apply(&parser->graph, op, *node, next);
    }
    parser->open_sums -= op == FORMULA_SUM;
    return close_bracket(parser);
}

static variate_status parse_operand(struct parser *parser, uint16_t *node)
{
    switch (parser->token.kind) {
    case TOKEN_LEAF:
        parser->names_e |= parser->token.spelling && parser->token.number == M_E;
        parser->names_variable |= parser->token.op == FORMULA_VARIABLE;
        *node = graph_leaf(&parser->graph, parser->token.op, parser->token.number);
        return advance(parser);
    case TOKEN_FUNCTION:
        return parse_call(parser, node);
    case TOKEN_OPEN:
        TRY(descend(parser));
        TRY(parse_formula(parser, node));
        return close_bracket(parser);
    default:
        return refuse(parser, "a number, a name or ( must come here");
    }
}

static variate_status parse_signed(struct parser *parser, uint16_t *node)
{
    bool negative = false;

    while (parser->token.kind == TOKEN_SIGN) {
        negative ^= parser->token.op == FORMULA_SUBTRACT;
        TRY(advance(parser));
    }
    TRY(parse_operand(parser, node));
    if (parser->token.kind == TOKEN_POWER) {
        uint16_t exponent = 0;
        TRY(descend(parser));
        TRY(parse_signed(parser, &exponent));
        parser->depth--;
        *node = graph_apply(&parser->graph, FORMULA_POWER, *node, exponent);
    }
    if (negative)
        *node = graph_apply(&parser->graph, FORMULA_NEGATE, *node, *node);
    return VARIATE_OK;
}

/* Terms or factors, joined from the left by operators of the kind `level`. */
static variate_status parse_run(struct parser *parser, enum token_kind level, uint16_t *node)
{
    if (level == TOKEN_POWER)
        return parse_signed(parser, node);
    TRY(parse_run(parser, level + 1, node));
    while (parser->token.kind == level) {
        enum formula_op op = parser->token.op;
        uint16_t next = 0;
        TRY(advance(parser));
        TRY(parse_run(parser, level + 1, &next));
        *node = graph_apply(&parser->graph, op, *node, next);
    }
    return VARIATE_OK;
}

static variate_status parse_formula(struct parser *parser, uint16_t *node)
{
    TRY(parse_run(parser, TOKEN_SIGN, node));
    uint16_t left = *node, right = 0;

    for (bool first = true; parser->token.kind == TOKEN_COMPARISON; first = false, left = right) {
        enum formula_op op = parser->token.op;
        bool swapped = parser->token.swapped;
        TRY(advance(parser));
        TRY(parse_run(parser, TOKEN_SIGN, &right));
        uint16_t holds =
            graph_apply(&parser->graph, op, swapped ? right : left, swapped ? left : right);
        *node = first ? holds : graph_apply(&parser->graph, FORMULA_MULTIPLY, *node, holds);
    }
    return VARIATE_OK;
}
// NOLINTEND(misc-no-recursion)

static variate_status check_length(const struct parser *parser, size_t length)
{
    if (length <= FORMULA_MAX_BYTES)
        return VARIATE_OK;
    if (parser->host)
        return refuse(parser, "a formula may take at most %d bytes; make columns of its parts",
                      FORMULA_MAX_BYTES);

    const char *name = parser->setup->arguments[parser->parameter].name;
    return setup_refuse(parser->setup, parser->parameter,
                        "%s takes %zu bytes; a formula may take at most %d", name, length,
                        FORMULA_MAX_BYTES);
}

/* An energy, E, reads as Euler's number, and leaves a constant: the uniform law. */
static variate_status check_variable(const struct parser *parser)
{
    if (parser->scope == FORMULA_CONSTANT || parser->names_variable || !parser->names_e)
        return VARIATE_OK;
    return setup_refuse(parser->setup, parser->parameter,
                        "%s names e but not x. The variable is x; e and E are the number 2.718",
                        parser->setup->arguments[parser->parameter].name);
}

static variate_status parse(struct parser parser, struct formula *formula, const char **echo)
{
    struct setup *setup = parser.setup;
    size_t length = strlen(parser.text), parameter = parser.parameter;
    uint16_t result = 0;

    /* A byte makes at most two nodes, as a chained < does, and at most two bytes of the echo. */
    size_t room = 2 * length + 1, each = sizeof(struct formula_node) + sizeof(uint16_t) + 1;
    parser.token = (struct token){.start = parser.text, .end = parser.text};
    TRY(check_length(&parser, length));
    parser.graph.nodes = setup_allocate(setup, room * each / sizeof(double) + 1);
    if (!parser.graph.nodes)
        return VARIATE_NO_MEMORY;
    uint16_t *scratch = (uint16_t *)(parser.graph.nodes + room);
    parser.echo = (char *)(scratch + room);

    TRY(advance(&parser));
    if (parser.token.kind == TOKEN_END && !parser.host)
        return setup_refuse(setup, parameter, "%s is empty; it must be %s",
                            setup->arguments[parameter].name,
                            setup->law->parameters[parameter].about.domain);
    TRY(parse_formula(&parser, &result));
    TRY(expect_end(&parser, TOKEN_END));
    TRY(check_length(&parser, parser.echoed));
    TRY(check_variable(&parser));
    parser.echo[parser.echoed] = '\0';
    *echo = parser.echo;
    *formula = graph_finish(&parser.graph, result, scratch);
    return VARIATE_OK;
}

variate_status formula_parse(struct setup *setup, size_t parameter, enum formula_scope scope,
                             struct formula *formula)
{
    const char **text = &setup->arguments[parameter].formula;
    return parse((struct parser){setup, parameter, scope, .text = *text}, formula, text);
}

variate_status formula_parse_within(struct setup *setup, const char *text,
                                    const struct formula_host *host, struct formula *formula,
                                    const char **echo)
{
    return parse((struct parser){setup, .scope = FORMULA_CONSTANT, .text = text, .host = host},
                 formula, echo);
}
