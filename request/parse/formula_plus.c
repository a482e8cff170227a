#include "parse/formula_plus.h"

#include "text/escape.h"

/* Whether `text` holds an escaped ( ) * + or /, as only a form encoder would write them. */
static bool is_from_an_encoder(span text)
{
    for (size_t at = 0; at + 2 < text.length; at++)
        if (text.start[at] == '%' && text.start[at + 1] == '2' &&
            span_has(span_of("89ABFabf"), text.start[at + 2]))
            return true;
    return false;
}

/* The first character of `text`, decoded; or 0. */
static char first_of(span text)
{
    char plain[3] = {0};
    escape_decode_url((span){text.start, text.length < 3 ? text.length : 3}, plain);
    return plain[0];
}

static bool is_operand(char character)
{
    return ascii_is_letter_or_digit(character) || character == '.';
}

/* Whether a plus after `before` is the sign of an exponent, as in 1e+5. */
static bool is_in_a_number(span before)
{
    return before.length >= 2 && ascii_lower(before.start[before.length - 1]) == 'e' &&
           (span_digit_at(before, before.length - 2) || before.start[before.length - 2] == '.');
}

span formula_plus_decode(span text, char *out, bool *doubtful)
{
    *doubtful = false;
    if (is_from_an_encoder(text))
        return escape_decode_url(text, out);

    bool typed =
        span_has(text, '(') || span_has(text, ')') || span_has(text, '*') || span_has(text, '/');
    span made = {out, 0};
    while (span_has(text, '+')) {
        made.length += escape_decode_url(span_split(&text, '+'), out + made.length).length;
        size_t run = 1;
        while (span_take(&text, "+"))
            run++;
        char next = first_of(text);
        *doubtful |= !typed && made.length && is_operand(out[made.length - 1]) &&
                     is_operand(next) && !is_in_a_number(made);
        bool could_be_plus = next && !span_has(span_of("^*/),<>=!"), next);
        memset(out + made.length, could_be_plus ? '+' : ' ', run);
        made.length += run;
    }
    made.length += escape_decode_url(text, out + made.length).length;
    return made;
}
