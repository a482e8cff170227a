#include "files/delimited.h"

#include "files/groups.h"
#include "text/position.h"

/* How much of the text the guess looks at. */
enum { SAMPLE_LINES = 64, SAMPLE_BYTES_A_LINE = 256 };

static bool at_line_end(span text)
{
    return !text.length || text.start[0] == '\n' || text.start[0] == '\r';
}

static bool is_blank(char character, char separator)
{
    return character == ' ' || (character == '\t' && separator != '\t');
}

static span after_blanks(span text, char separator)
{
    while (text.length && is_blank(text.start[0], separator))
        text = span_after(text, 1);
    return text;
}

static bool at_hash_comment(span text)
{
    return text.length && text.start[0] == '#' && !cell_starts_with_error(text);
}

/* Also MATLAB's comments, Markdown's fences, and Excel's line that names the separator. */
static bool at_comment(span text)
{
    return !span_digit_at(text, 0) &&
           (at_hash_comment(text) || span_take(&text, "% ") || span_take(&text, "%%") ||
            span_take(&text, "//") || span_take(&text, "```") || span_take(&text, "sep="));
}

/* Passes over a line end, a blank line or a comment, which it gives without its '#'. */
static bool skip_line(span *text, span *comment)
{
    if (!text->length || span_digit_at(*text, 0))
        return false;
    if (span_take(text, "\n") || span_take(text, "\r") || span_take(text, "\xEF\xBB\xBF"))
        return true;
    span rest = after_blanks(*text, ' ');
    if (!at_line_end(rest) && !at_comment(rest))
        return false;
    span line = span_take_line(&rest);
    if (span_take(&line, "#"))
        *comment = line;
    *text = rest;
    return true;
}

/* Moves to the start of the next row. Gives the last comment on the way. */
static span skip_to_row(span *text)
{
    span comment = {0};
    while (skip_line(text, &comment))
        continue;
    return comment;
}

static bool at_cell_end(span text, char separator)
{
    return at_line_end(text) || text.start[0] == separator || is_blank(text.start[0], separator);
}

/* The length with both quotes, or 0 if they do not close. Inside, a quote is "" or R's \". */
static size_t quoted_length(span text, char separator)
{
    bool lines = false;
    for (size_t at = 1; at < text.length; at++) {
        lines |= at_line_end(span_after(text, at));
        if (text.start[at] != '"')
            continue;
        span rest = span_after(text, at + 1);
        if (at_cell_end(rest, separator))
            return at + 1;
        if (text.start[at - 1] == '\\')
            continue;
        if (!span_take(&rest, "\""))
            return lines ? 0 : at + 1; /* A stray quote must not swallow rows. */
        at++;
    }
    return 0;
}

/* Whether the byte at `at` is the first past a cell. A comment may follow a number. */
static bool ends_cell(span text, size_t at, char separator)
{
    char next = text.start[at];
    if ((unsigned char)next > ' ')
        return next == separator;
    if (!is_blank(next, separator))
        return at_cell_end(span_after(text, at), separator);
    return separator == ' ' || (at && span_digit_at(text, at - 1) &&
                                at_hash_comment(after_blanks(span_after(text, at), separator)));
}

/* Moves `at` on, eight bytes at a time, to the first byte that may end a cell, or near the end. */
static size_t skip_ordinary(span text, size_t at, char separator)
{
    const uint64_t ones = UINT64_MAX / 0xFF;
    for (uint64_t word; at + sizeof word <= text.length; at += sizeof word) {
        memcpy(&word, text.start + at, sizeof word);
        uint64_t other = word ^ ones * (unsigned char)separator;
        /* The top bit marks the first byte that is at most a space, or is the separator. */
        uint64_t marks = (((word - ones * '!') & ~word) | ((other - ones) & ~other)) & ones << 7;
        if (marks)
            return at + (size_t)__builtin_ctzll(marks) / 8;
    }
    return at;
}

typedef enum cut { CUT_MORE, CUT_LAST, CUT_OPEN_QUOTE } cut;

static cut take_cell(span *text, char separator, span *cell)
{
    span rest = after_blanks(*text, separator);
    *cell = rest;
    size_t length = 0;
    if (rest.length && rest.start[0] == '"') {
        length = quoted_length(rest, separator);
        if (!length)
            return CUT_OPEN_QUOTE;
    }
    length = skip_ordinary(rest, length, separator);
    while (length < rest.length && !ends_cell(rest, length, separator))
        length++;
    cell->length = length;
    *text = after_blanks(span_after(rest, length), separator);
    if (at_hash_comment(*text))
        span_take_line(text);
    if (at_line_end(*text))
        return CUT_LAST;
    *text = span_after(*text, separator != ' ');
    return CUT_MORE;
}

/* ---- The guess ---- */

static size_t take_sample(span text, span lines[SAMPLE_LINES])
{
    size_t count = 0;
    for (skip_to_row(&text); text.length && count < SAMPLE_LINES; skip_to_row(&text)) {
        span line = span_take_line(&text);
        line.length = line.length < SAMPLE_BYTES_A_LINE ? line.length : SAMPLE_BYTES_A_LINE;
        lines[count++] = line;
    }
    return count;
}

static bool has_separator(span cell)
{
    return span_has(cell, ',') || span_has(cell, ';') || span_has(cell, '\t');
}

static bool has_digit(span cell)
{
    for (size_t at = 0; at < cell.length; at++)
        if (span_digit_at(cell, at))
            return true;
    return false;
}

/*
 * A point for each number that the separator sets free, less one for each that it mangles. Digits
 * in groups count where the line is surely parted: 1,5 250,5 has no cell of 5 250.
 */
static long score_of(span line, char separator)
{
    long score = 0;
    bool parted = false;
    for (cut result = CUT_MORE; result == CUT_MORE;) {
        span cell;
        result = take_cell(&line, separator, &cell);
        parted |= result == CUT_MORE && separator != ' ' && (separator != ',' || !has_digit(cell));
        cell_kind kind =
            parted || cell_is_quoted(cell) ? cell_kind_grouped(cell) : cell_kind_of(cell);
        if (kind == CELL_NUMBER)
            score++;
        else if (!cell_is_quoted(cell))
            score -= kind == CELL_SPOILT ? span_digit_at(cell, 0)
                                         : has_separator(cell) && has_digit(cell);
    }
    return score;
}

static char best_separator(const span *lines, size_t count)
{
    char best = 0;
    long best_score = 0;
    /* The earliest wins a tie, so a single column counts as tab-separated. */
    for (const char *separator = "\t;,| "; *separator; separator++) {
        long score = 0;
        for (size_t i = 0; i < count; i++)
            score += score_of(lines[i], *separator);
        if (!best || score > best_score) {
            best = *separator;
            best_score = score;
        }
    }
    return best;
}

/* Lines such as 1,5 are one column if they have one heading, or if one is like 1,05. */
static void weigh_commas(const span *lines, size_t count, dialect *style)
{
    size_t first = 0;
    while (first < count && cell_kind_of(lines[first]) == CELL_WORD &&
           score_of(lines[first], ',') < 1)
        first++;
    if (first && span_has(lines[first - 1], ','))
        return;
    bool sure = first > 0;
    for (size_t i = first; i < count; i++) {
        span fraction = lines[i];
        bool whole_line = cell_kind_of(fraction) == CELL_NUMBER;
        if (span_has(fraction, '.') || (!whole_line && span_has(fraction, ',')))
            return;
        span_split(&fraction, ',');
        sure |= span_take(&fraction, "0") && span_digit_at(fraction, 0);
    }
    if (sure)
        style->separator = '\t';
    else
        style->may_be_decimals = true;
}

/*
 * One heading over 1,250.75 and 980.5, or over 1.250,75 and 980,5, is one column. If every line has
 * groups, it may as well be a title over two.
 */
static void weigh_groups(const span *lines, size_t count, dialect *style)
{
    if (count < 3 || cell_kind_grouped(lines[0]) != CELL_WORD || span_has(lines[0], ','))
        return;
    bool grouped = false, plain = false, points = false, ragged = false;
    for (size_t i = 1; i < count; i++) {
        if (cell_kind_grouped(lines[i]) != CELL_NUMBER)
            return;
        bool has_groups = cell_kind_of(lines[i]) != CELL_NUMBER;
        grouped |= has_groups;
        points |= has_groups && groups_sure_mark(span_trim(lines[i])) == '.';
        plain |= !has_groups;
        ragged |= !span_has(lines[i], style->separator);
    }
    if (grouped && plain && (ragged || points))
        style->separator = '\t';
    else
        style->may_be_groups = grouped && !ragged && !span_has(lines[0], style->separator);
}

dialect delimited_guess(span text, bool may_be_column)
{
    span lines[SAMPLE_LINES];
    size_t count = take_sample(text, lines);
    dialect style = {.separator = best_separator(lines, count)};
    /* Spaces that part only a title, or a mistyped cell, do not make columns. */
    if (style.separator == ' ' && count && cell_kind_of(lines[count - 1]) == CELL_NUMBER)
        style.separator = '\t';
    weigh_groups(lines, count, &style);
    if (style.separator == ',' && may_be_column)
        weigh_commas(lines, count, &style);
    return style;
}

/* The cells of the first line, or 0 if none of them is a number. */
static size_t width_with_number(span text, char separator)
{
    span line = span_take_line(&text);
    size_t cells = 0;
    bool number = false;
    for (cut result = CUT_MORE; result == CUT_MORE; cells++) {
        span cell;
        result = take_cell(&line, separator, &cell);
        number = number || cell_kind_grouped(cell) == CELL_NUMBER;
    }
    return number ? cells : 0;
}

/* Of the first `*rows`, the longest run with equally many cells, whose first row has a word. */
static size_t even_rows(span text, char separator, size_t *rows)
{
    size_t longest = 0, run = 0, width = 0;
    skip_to_row(&text);
    for (*rows = 0; text.length && *rows < SAMPLE_LINES; ++*rows, skip_to_row(&text)) {
        size_t cells = 0;
        bool words = false;
        for (cut result = CUT_MORE; result == CUT_MORE; cells++) {
            span cell;
            result = take_cell(&text, separator, &cell);
            if (result == CUT_OPEN_QUOTE)
                return 0;
            words = words || cell_kind_grouped(cell) == CELL_WORD;
        }
        run = cells > 1 && run && cells == width ? run + 1 : cells > 1 && words;
        width = cells;
        longest = run > longest ? run : longest;
    }
    return longest;
}

dialect delimited_guess_by_rows(span text, dialect guess)
{
    size_t rows, most = even_rows(text, guess.separator, &rows);
    skip_to_row(&text);
    for (const char *separator = "\t;,|"; *separator; separator++) {
        size_t even = even_rows(text, *separator, &rows);
        /* Under headings that another mark parts as well, spaces give even rows by chance. */
        bool wins_tie = guess.separator == ' ' && !width_with_number(text, *separator);
        if (even + wins_tie > most && 2 * even > rows) {
            most = even;
            guess = (dialect){.separator = *separator};
        }
    }
    return guess;
}

/* ---- The cutting ---- */

static bool add_row(grid *cells, span *text, char separator)
{
    size_t first = cells->cell_count;
    bool filled = false;
    span cell;
    for (cut result = CUT_MORE; result == CUT_MORE;) {
        result = take_cell(text, separator, &cell);
        if (result == CUT_OPEN_QUOTE)
            return file_refuse(
                cells->file, "line %zu, column %zu opens a quote that does not close",
                position_of(cells->file->bytes, cell.start).line, cells->cell_count - first + 1);
        filled = filled || cell_text(cell).length;
        if (!grid_add(cells, cell))
            return false;
    }
    /* A line of just "" is no empty row: so pandas writes a missing value in a single column. */
    if (filled || (cells->cell_count == first + 1 && cell_is_quoted(cell)))
        return grid_end_row(cells);
    cells->cell_count = first;
    return true;
}

/* A line as wide as the row above may be a row that was put out of use, or have a label like #4. */
static void skip_under_row(const grid *cells, span *text, dialect *style)
{
    span comment;
    do {
        span hash = after_blanks(*text, ' ');
        if (!at_hash_comment(hash) || style->separator == ' ' || !cells->rows ||
            width_with_number(*text, style->separator) != grid_width(cells, cells->rows - 1))
            continue;
        bool in_cell = text->start[0] == style->separator || !at_cell_end(span_after(hash, 1), ' ');
        if (cells->file->columns.length && in_cell) {
            style->hash_was_label = true;
            return;
        }
        style->hash_may_be_label = true;
    } while (skip_line(text, &comment));
}

bool delimited_split(grid *cells, dialect *style)
{
    span text = cells->file->bytes;
    span comment = skip_to_row(&text);
    if (comment.length && span_has(cells->file->columns, '#') && style->separator != ' ')
        comment = (span){comment.start - 1, comment.length + 1}; /* As in "# of cases". */
    if (comment.length && !span_has(comment, '"') && !add_row(cells, &comment, style->separator))
        return false;
    style->comment_is_row_0 = cells->rows > 0;
    for (; text.length; skip_under_row(cells, &text, style))
        if (!add_row(cells, &text, style->separator))
            return false;
    return true;
}
