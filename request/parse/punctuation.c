#include "parse/punctuation.h"

#include "text/number.h"
#include "text/quote.h"

/* The first entry that is like 10.000, or the empty span. */
static span grouped_entry(span text)
{
    while (text.length) {
        span entry = {text.start, 0};
        while (entry.length < text.length &&
               !span_has(span_of(",\"[]()"), text.start[entry.length]))
            entry.length++;
        if (number_may_be_grouped(entry))
            return span_trim(entry);
        text = span_after(text, entry.length + (entry.length < text.length));
    }
    return text;
}

static bool starts_three_digits(span text, size_t at)
{
    return span_digit_at(text, at) && span_digit_at(text, at + 1) && span_digit_at(text, at + 2) &&
           !span_digit_at(text, at + 3);
}

/*
 * Two signs that a comma lies inside a number: a zero that pads what follows, as in 1,000; or
 * spaces after just those commas that would then part the numbers, as in 0,2, 0,3.
 */
static bool has_inner_commas(span text)
{
    bool has_point = span_has(text, '.'), tight = false, spaced = false, plausible = true;
    bool may_be_decimal = !has_point;
    for (size_t at = 1; at + 1 < text.length; at++) {
        if (text.start[at] == ';' || text.start[at] == ']' || text.start[at] == ')')
            may_be_decimal = !has_point;
        if (text.start[at] != ',' || !span_digit_at(text, at - 1))
            continue;
        if (text.start[at + 1] == '0' && span_digit_at(text, at + 2))
            return true;
        if (span_digit_at(text, at + 1)) {
            plausible &= may_be_decimal || starts_three_digits(text, at + 1);
            may_be_decimal = false;
            tight = true;
        } else if (text.start[at + 1] == ' ') {
            may_be_decimal = !has_point;
            spaced = true;
        }
    }
    return tight && spaced && plausible;
}

void punctuation_note(note_list *out, const variate_parameter *parameter, span text)
{
    bool whole = parameter->kind == VARIATE_WHOLE || parameter->kind == VARIATE_WHOLE_LIST;
    span entry = whole && span_has(text, '.') ? grouped_entry(text) : span_of(NULL);
    if (entry.length) {
        quotation lead = quote((span){entry.start, entry.length - strlen(".000")});
        notes_add(out,
                  "In %s, %s was read as %s: a point starts the decimals. For thousands, write "
                  "%s000",
                  parameter->name, quote(entry).text, lead.text, lead.text);
    }
    if (span_has(text, ',') && has_inner_commas(text))
        notes_add(out,
                  "In %s, every comma was read as the end of an entry. If some lie inside "
                  "numbers, write a point for decimals and nothing between thousands",
                  parameter->name);
}
