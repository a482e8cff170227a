/*
 * The values start at the first row that has a number, and the rows above it are headings or a
 * title. The danger is a first row of values that is spoilt, and would be dropped unseen: so a
 * row is passed over only if it could not be one.
 */
#include "files/layout.h"

#include "files/repeated.h"

/* As "Returns for 2024" is, where spaces separate. */
static bool is_title_with_number(const grid *cells, size_t row)
{
    if (row + 1 == cells->rows || grid_kind(cells, row, 0) != CELL_WORD ||
        grid_width(cells, row) == grid_width(cells, row + 1))
        return false;
    int64_t year;
    for (size_t column = 1; column < grid_width(cells, row); column++)
        if (grid_kind(cells, row, column) == CELL_NUMBER &&
            !cell_is_ordinal(grid_cell(cells, row, column), &year))
            return false;
    return grid_kind(cells, row + 1, 0) == CELL_NUMBER || !grid_has_number(cells, row + 1);
}

static size_t first_filled(const grid *cells, size_t row)
{
    size_t column = 0;
    while (column < grid_width(cells, row) && !cell_text(grid_cell(cells, row, column)).length)
        column++;
    return column;
}

static span last_cell(const grid *cells, size_t row)
{
    size_t filled = grid_filled(cells, row);
    return grid_cell(cells, row, filled ? filled - 1 : 0);
}

/* R quotes names, and never numbers. */
static bool is_quoted_name(span cell, span number)
{
    return cell_is_quoted(cell) && !span_has(cell, ',') && !cell_is_quoted(number) &&
           cell_kind_of(number) == CELL_NUMBER;
}

static bool row_rises(const grid *cells, size_t row, size_t column)
{
    size_t end = grid_filled(cells, row);
    for (int64_t last = -1, next; column < end; column++, last = next)
        if (!cell_is_ordinal(grid_cell(cells, row, column), &next) || next <= last)
            return false;
    return true;
}

/* Whether the rows from `top` start with labels, which a row one cell shorter would not head. */
static bool starts_with_labels(const table *self)
{
    const grid *cells = &self->cells;
    return grid_kind(cells, self->top, 0) == CELL_WORD || table_column_counts(self, 0) ||
           is_quoted_name(grid_cell(cells, self->top, 0), last_cell(cells, self->top));
}

bool layout_is_headed(const grid *cells, size_t row)
{
    return row > 0 && grid_kind(cells, row - 1, 0) == CELL_WORD &&
           !grid_has_number(cells, row - 1) &&
           grid_filled(cells, row - 1) == grid_filled(cells, row);
}

/* Whether the rows from `top` start with an index: labels, or the numbers that head the columns. */
static bool starts_with_index(const table *self)
{
    const grid *cells = &self->cells;
    int64_t key, heading;
    return grid_kind(cells, self->top, 0) != CELL_NUMBER || starts_with_labels(self) ||
           (cell_is_ordinal(grid_cell(cells, self->top, 0), &key) &&
            cell_is_ordinal(grid_cell(cells, self->top - 1, 1), &heading) && key == heading);
}

/* Whether the row above `top` is headings that are numbers: 0,1,2 or 2023,2024. */
static bool is_numbered_heading(const table *self)
{
    const grid *cells = &self->cells;
    size_t row = self->top - 1;
    cell_kind corner = grid_kind(cells, row, 0), below = grid_kind(cells, self->top, 0);
    size_t first = corner != CELL_NUMBER;
    while (corner == CELL_EMPTY && grid_kind(cells, row, first) == CELL_EMPTY &&
           grid_kind(cells, self->top, first) == CELL_WORD)
        first++;
    if (!row_rises(cells, row, first))
        return false;
    if (is_quoted_name(last_cell(cells, row), last_cell(cells, self->top)))
        return true;
    bool counts = table_row_counts(self, row, first);
    if (corner == CELL_EMPTY) /* Or else the table's first value is missing. */
        return below != CELL_EMPTY && !layout_is_headed(cells, row) &&
               (counts || (table_has_decimals(self, self->top) && starts_with_index(self)));
    if (corner == CELL_NUMBER)
        return counts && grid_width(cells, row) + 1 == grid_width(cells, self->top) &&
               starts_with_labels(self);
    return corner == CELL_WORD && below == CELL_NUMBER && counts;
}

static bool refuse_ragged(const table *self, size_t row, size_t other)
{
    const grid *cells = &self->cells;
    size_t width = grid_filled(cells, row), other_width = grid_filled(cells, other);
    return file_refuse(cells->file, "%s, but line %zu has %zu cell%s; %s",
                       grid_mention_of(cells, row, width < other_width ? width : other_width).text,
                       grid_line(cells, other), other_width, other_width == 1 ? "" : "s",
                       self->style.may_be_decimals
                           ? "either a cell is missing, or this is one column with decimal commas, "
                             "which needs a heading"
                           : "the rows must be equally long");
}

/* Sets `left` and `right`, and gives the width that all rows reach; or 0, and refuses. */
static size_t measure(table *self)
{
    const grid *cells = &self->cells;
    size_t shortest = self->top, longest = self->top;
    self->left = SIZE_MAX;
    for (size_t row = self->top; row < self->bottom; row++) {
        size_t filled = grid_filled(cells, row);
        if (grid_width(cells, row) < self->right)
            return refuse_ragged(self, row, longest);
        if (filled > grid_width(cells, shortest))
            return refuse_ragged(self, row, shortest);
        if (grid_width(cells, row) < grid_width(cells, shortest))
            shortest = row;
        if (filled > self->right) {
            self->right = filled;
            longest = row;
        }
        size_t first = self->left ? first_filled(cells, row) : 0;
        self->left = first < self->left ? first : self->left;
    }
    return grid_width(cells, shortest);
}

/* What a row above the values has over those columns whose first value is no label. */
typedef struct survey {
    bool skips_left, blank_corner;
    size_t columns, words, spoilt;
    size_t last; /* The last such cell of the row. */
} survey;

static survey survey_of(const table *self, size_t row)
{
    const grid *cells = &self->cells;
    survey seen = {0};
    seen.skips_left =
        !self->left && grid_width(cells, row) + 1 == self->right && starts_with_labels(self);
    seen.blank_corner =
        self->right - self->left > 1 && grid_kind(cells, row, self->left) == CELL_EMPTY;
    bool indexed = seen.skips_left || seen.blank_corner;
    for (size_t column = self->left + indexed; column < self->right; column++) {
        if (grid_kind(cells, self->top, column) == CELL_WORD)
            continue;
        seen.last = column - seen.skips_left;
        cell_kind kind = grid_kind(cells, row, seen.last);
        seen.columns++;
        seen.words += kind == CELL_WORD || kind == CELL_NUMBER || (indexed && kind == CELL_SPOILT);
        seen.spoilt += kind == CELL_SPOILT;
    }
    return seen;
}

/* A title has one cell, or else does not fit the table. */
static bool is_heading(const table *self, size_t row, const survey *seen, size_t width)
{
    return grid_filled(&self->cells, row) <= width && seen->words &&
           (seen->words > 1 || seen->words + seen->spoilt >= seen->columns);
}

/*
 * Units in brackets, or the dashes with which PowerShell and Markdown underline headings. One dash
 * alone may be a missing value.
 */
static bool is_underline(const grid *cells, size_t row)
{
    bool several = first_filled(cells, row) + 1 < grid_filled(cells, row);
    for (size_t column = 0; column < grid_width(cells, row); column++) {
        span text = cell_text(grid_cell(cells, row, column));
        bool bracketed = span_take(&text, "(") || span_take(&text, "[");
        bool dashed =
            span_take(&text, "--") || span_take(&text, ":-") || span_take(&text, "==") ||
            ((several || grid_cell(cells, row - 1, column).length == 1) && span_take(&text, "-")) ||
            (several && (span_is(text, "\u2013") || span_is(text, "\u2014")));
        if ((bracketed || dashed) ? span_digit_at(text, 0) : text.length > 0)
            return false;
    }
    return true;
}

/* Beside labels, a row of units shows by its having none, where the headings have one. */
static bool is_units(const table *self, size_t row)
{
    const grid *cells = &self->cells;
    return grid_kind(cells, self->top, 0) == CELL_WORD && grid_kind(cells, row, 0) == CELL_EMPTY &&
           grid_kind(cells, row - 1, 0) == CELL_WORD && !grid_has_number(cells, row) &&
           grid_filled(cells, row - 1) >= grid_filled(cells, self->top) &&
           (!self->right || grid_filled(cells, row - 1) == self->right);
}

static bool lines_touch(const grid *cells, size_t row)
{
    return grid_line(cells, row) + 1 == grid_line(cells, row + 1);
}

/* Refuses the row just above the values if it may be a spoilt row of them. */
static bool check_not_values(const table *self, size_t row, const survey *seen)
{
    const grid *cells = &self->cells;
    bool spoilt = !seen->words && seen->spoilt;
    bool blank = !seen->words && grid_width(cells, row) >= self->right && lines_touch(cells, row) &&
                 (!grid_filled(cells, row) || grid_kind(cells, self->top, self->left) == CELL_WORD);
    if (spoilt || (blank && seen->columns))
        return grid_refuse_cell(cells, row, seen->last, NUMBER_MALFORMED);
    if (seen->columns == 1 && !seen->blank_corner && !grid_has_number(cells, row) &&
        cell_resembles_number(grid_cell(cells, row, seen->last)))
        return file_refuse(cells->file,
                           "%s, which is either a heading or a mistyped number; correct it, or "
                           "start its line with #",
                           grid_mention_of(cells, row, seen->last).text);
    return true;
}

/* With one column of numbers, two headings in a row may be a heading and a mistyped value. */
static bool follows_heading(const table *self, size_t row, size_t width)
{
    const grid *cells = &self->cells;
    survey above = survey_of(self, row - 1);
    bool is_phrase =
        grid_filled(cells, row - 1) == 1 && span_has(cell_text(grid_cell(cells, row - 1, 0)), ' ');
    bool is_shorter = grid_filled(cells, row - 1) < grid_filled(cells, row);
    return is_heading(self, row - 1, &above, width) && !is_phrase && !is_shorter &&
           lines_touch(cells, row - 1);
}

static void take_headings(table *self, size_t row, const survey *seen)
{
    self->headings = TABLE_HEADED;
    self->heading_row = row;
    self->headings_skip_left = seen->skips_left;
    self->indexed = seen->skips_left || seen->blank_corner;
    size_t filled = grid_filled(&self->cells, row), start = first_filled(&self->cells, row);
    self->right = filled > self->right ? filled : self->right;
    self->left = start < self->left ? start : self->left;
}

/* Looks at the rows from `first` to just above the values. */
static bool find_headings(table *self, size_t first, size_t width)
{
    const grid *cells = &self->cells;
    size_t row = self->top - 1;
    if (row > first && grid_filled(cells, row) && (is_underline(cells, row) || is_units(self, row)))
        row--;
    survey seen = survey_of(self, row);
    if (!check_not_values(self, row, &seen))
        return false;
    if (!is_heading(self, row, &seen, width))
        return true;
    if (seen.columns == 1 && row > first && follows_heading(self, row, width))
        self->doubt = TABLE_HEADING_MAY_BE_VALUE;
    take_headings(self, row, &seen);
    return true;
}

/* Whether the first row is like town,2023,2024, or like town,2024 above decimals. */
static bool starts_with_years(const table *self)
{
    enum { FIRST_YEAR = 1900, LAST_YEAR = 2100 };
    const grid *cells = &self->cells;
    int64_t first, last;
    return grid_kind(cells, self->top, self->left) == CELL_WORD &&
           row_rises(cells, self->top, self->left + 1) &&
           cell_is_ordinal(grid_cell(cells, self->top, self->left + 1), &first) &&
           cell_is_ordinal(last_cell(cells, self->top), &last) && first >= FIRST_YEAR &&
           last <= LAST_YEAR && (first < last || table_has_decimals(self, self->top + 1));
}

static bool settle_unheaded(table *self)
{
    const grid *cells = &self->cells;
    span corner = grid_cell(cells, self->top, self->left);
    if (cell_kind_of(corner) == CELL_EMPTY && self->right - self->left > 1)
        return file_refuse(cells->file,
                           "%s, so either a value is missing, or the numbers beside it are "
                           "headings; fill it in, or leave out headings and labels",
                           grid_mention_of(cells, self->top, self->left).text);
    self->indexed = is_quoted_name(corner, last_cell(cells, self->top)) &&
                    table_column_counts(self, self->left);
    if (self->style.comment_is_row_0 && grid_filled(cells, 0) == self->right)
        self->headings = TABLE_COMMENTED;
    size_t after_label = self->left + (cell_kind_of(corner) == CELL_WORD);
    if (self->bottom - self->top > 1 &&
        (table_row_counts(self, self->top, after_label) || starts_with_years(self)))
        self->doubt = TABLE_VALUES_MAY_BE_HEADINGS;
    return true;
}

/* Whether the first row is like x,1 above a number, or like town,1,2 above decimals. */
static bool may_be_mixed_headings(const table *self)
{
    const grid *cells = &self->cells;
    return self->bottom - self->top > 1 && grid_kind(cells, self->top, self->left) == CELL_WORD &&
           row_rises(cells, self->top, self->left + 1) &&
           (grid_kind(cells, self->top + 1, self->left) == CELL_NUMBER ||
            (self->right - self->left > 2 && table_has_decimals(self, self->top + 1)));
}

bool layout_find_top(table *self)
{
    const grid *cells = &self->cells;
    self->top = self->style.comment_is_row_0;
    self->bottom = cells->rows;
    if (self->top == cells->rows)
        return file_refuse(cells->file, "the file has no rows");
    while (!grid_has_number(cells, self->top) || is_title_with_number(cells, self->top))
        if (++self->top == self->bottom)
            return file_refuse(cells->file, "the file has no numbers; %s",
                               grid_mention_of(cells, self->top - 1, 0).text);
    self->top++;
    if (self->top < self->bottom && is_numbered_heading(self))
        return true;
    self->indexed =
        !layout_is_headed(cells, self->top - 1) && repeated_labels(cells, self->top - 1);
    self->top -= !self->indexed;
    return true;
}

/* A row with a word above each of several columns of numbers holds their units. */
static bool is_worded_units(const table *self, size_t row)
{
    const grid *cells = &self->cells;
    size_t words = 0;
    for (size_t column = 0; column < grid_width(cells, row + 1); column++) {
        if (grid_kind(cells, row + 1, column) != CELL_NUMBER)
            continue;
        if (grid_kind(cells, row, column) != CELL_WORD ||
            cell_resembles_number(grid_cell(cells, row, column)))
            return false;
        words++;
    }
    return words > 1 && !grid_has_number(cells, row);
}

bool layout_find_under(table *self, size_t row)
{
    const grid *cells = &self->cells;
    self->bottom = cells->rows;
    if (row + 1 == self->bottom)
        return file_refuse(cells->file, "the table has no rows under the headings on line %zu",
                           grid_line(cells, row));
    self->top = row + 2;
    if (self->top == self->bottom || !grid_filled(cells, row + 1) ||
        !(is_underline(cells, row + 1) || is_units(self, row + 1) ||
          is_worded_units(self, row + 1)))
        self->top--;
    size_t width = measure(self);
    if (!width)
        return false;
    survey seen = survey_of(self, row);
    if (grid_filled(cells, row) > width ||
        (grid_width(cells, row) < self->right && !seen.skips_left))
        return refuse_ragged(self, self->top, row);
    take_headings(self, row, &seen);
    return true;
}

bool layout_find_headings(table *self)
{
    size_t first = self->style.comment_is_row_0, width = measure(self);
    if (width && self->indexed) { /* The labels of the rows repeat the headings. */
        bool has_corner = grid_filled(&self->cells, self->top - 1) == self->right;
        take_headings(self, self->top - 1, &(survey){!has_corner, .blank_corner = has_corner});
        return true;
    }
    if (!width || (self->top > first && !find_headings(self, first, width)))
        return false;
    if (self->headings == TABLE_HEADED)
        return true;
    if (self->cells.file->columns.length && may_be_mixed_headings(self))
        self->doubt = TABLE_VALUES_MAY_BE_HEADINGS;
    return settle_unheaded(self);
}
