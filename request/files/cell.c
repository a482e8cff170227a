#include "files/cell.h"

#include "files/groups.h"
#include "text/plain.h"

/* The longest number with a decimal comma, and the longest of the spreadsheets' errors. */
enum { LONGEST_NUMBER = 64, LONGEST_ERROR = 16 };

bool cell_is_quoted(span cell)
{
    return cell.length > 1 && cell.start[0] == '"';
}

span cell_text(span cell)
{
    return span_unwrap(span_trim(cell), '"', '"');
}

bool cell_is_ordinal(span cell, int64_t *value)
{
    return plain_read_whole(cell_text(cell), value) && *value >= 0;
}

static span with_point(span cell, char room[LONGEST_NUMBER])
{
    span text = cell_text(cell);
    span fraction = text;
    size_t comma = span_split(&fraction, ',').length;
    if (text.length > LONGEST_NUMBER || !span_digit_at(text, comma - 1) ||
        !span_digit_at(fraction, 0))
        return text;
    memcpy(room, text.start, text.length);
    room[comma] = '.';
    return (span){room, text.length};
}

number_status cell_read_real(span cell, double *value)
{
    char room[LONGEST_NUMBER];
    return number_read_real(with_point(cell, room), value);
}

number_status cell_read_whole(span cell, int64_t *value)
{
    char room[LONGEST_NUMBER];
    return number_read_signed(with_point(cell, room), value);
}

bool cell_starts_with_error(span text)
{
    if (span_take(&text, "#N/A") || span_take(&text, "#NV") || span_take(&text, "#N/D"))
        return !text.length || !ascii_is_letter(text.start[0]);
    if (!span_take(&text, "#"))
        return false;
    /* Other languages have their own: #WERT!, #VALEUR!, #¡DIV/0! */
    for (size_t at = 0; at < text.length && at < LONGEST_ERROR; at++) {
        unsigned char letter = (unsigned char)text.start[at];
        if (letter == '!' || letter == '?')
            return at > 0;
        if (!(letter >= 'A' && letter <= 'Z') && letter != '/' && letter != '0' && letter < 0x80)
            break;
    }
    return false;
}

static bool is_missing(span text)
{
    static const char *const words[] = {"NA",   "N/A",  "NaN",     "-NaN", "<NA>", "n.a.",
                                        "null", "None", "missing", "-",    ".",    "?"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (span_is(text, words[i]))
            return true;
    return cell_starts_with_error(text);
}

/* The euro, pound and yen, and the no-break spaces that group digits. */
static bool take_wide_dressing(span *text)
{
    static const char *const signs[] = {"\u20AC", "\u00A3", "\u00A5", "\u00A0", "\u202F"};
    for (size_t i = 0; i < sizeof signs / sizeof *signs; i++)
        if (span_take(text, signs[i]))
            return true;
    return false;
}

/* Digits among a currency, brackets or groups; not a date, a time or a range such as 0-4. */
static bool is_dressed_number(span text)
{
    size_t digits = 0, points = 0;
    bool comma = false;
    while (text.length) {
        if (take_wide_dressing(&text))
            continue;
        char next = text.start[0];
        bool full_width = span_take(&text, "\xEF\xBC") && text.length; /* U+FF00 to U+FF3F */
        if (full_width)
            next = (char)((text.start[0] & 0x3F) + ' ');
        bool is_sign = next == '-' && (!digits || text.length == 1);
        if (!is_sign && !span_has(span_of("0123456789.,' %$()"), next))
            return false;
        digits += next >= '0' && next <= '9';
        points += next == '.';
        comma |= next == ',';
        text = span_after(text, 1);
    }
    return digits && (points != 2 || comma);
}

cell_kind cell_kind_of(span cell)
{
    span text = cell_text(cell);
    if (!text.length)
        return CELL_EMPTY;
    double value;
    number_status status = cell_read_real(cell, &value);
    if (status == NUMBER_OK || status == NUMBER_RANGE)
        return CELL_NUMBER;
    return is_missing(text) || is_dressed_number(text) ? CELL_SPOILT : CELL_WORD;
}

cell_kind cell_kind_grouped(span cell)
{
    cell_kind kind = cell_kind_of(cell);
    return kind != CELL_NUMBER && groups_sure_mark(cell_text(cell)) ? CELL_NUMBER : kind;
}

bool cell_resembles_number(span cell)
{
    span text = cell_text(cell);
    for (size_t at = 0; at < text.length; at++) {
        bool starts_word = !at || span_has(span_of(" <>~-"), text.start[at - 1]);
        if (!starts_word || !span_digit_at(text, at))
            continue;
        size_t end = at;
        while (span_digit_at(text, end))
            end++;
        if (at <= 1 || (span_digit_at(text, end + 1) && text.start[end] == '.'))
            return true;
    }
    return false;
}
