/*
 * The first row of a symmetric matrix is repeated by its first column too. So with a corner that
 * may be a missing value, the numbers must look like labels: codes, or terms that rise.
 */
#include "files/repeated.h"

static bool look_like_labels(const grid *cells, size_t row, size_t first, size_t count)
{
    bool codes = true, rising = count > 1;
    double last = 0, number = 0;
    for (size_t column = first; column < first + count; column++) {
        span cell = grid_cell(cells, row, column);
        int64_t code;
        if (cell_read_real(cell, &number) != NUMBER_OK) {
            rising = false;
            continue;
        }
        codes &= cell_is_ordinal(cell, &code) && (column == first || number != last);
        rising &= number > last;
        last = number;
    }
    return codes || rising;
}

static bool may_be_mistyped(span word)
{
    for (size_t at = 1; at < word.length; at++)
        if (word.start[at - 1] == ' ' && span_digit_at(word, at))
            return true;
    return cell_resembles_number(word);
}

bool repeated_labels(const grid *cells, size_t row)
{
    size_t count = cells->rows - row - 1, end = count ? grid_filled(cells, row + 1) : 0;
    if (end <= count)
        return false;
    size_t corner = end - count - 1;
    bool has_corner = grid_filled(cells, row) == end;
    if (!has_corner && (corner || grid_width(cells, row) != count))
        return false;
    if (count == 1 &&
        (!has_corner || row)) /* 2 above 2,5 may be decimals; or a heading is above. */
        return false;
    span name = has_corner ? grid_cell(cells, row, corner) : span_of("");
    cell_kind kind = cell_kind_of(name);
    if (kind != CELL_EMPTY && (kind != CELL_WORD || may_be_mistyped(name)))
        return false;
    label_run across = {0}, down = {0};
    for (size_t i = 0; i < count; i++) {
        label_run_add(&across, grid_label(cells, row, corner + has_corner + i));
        label_run_add(&down, grid_label(cells, row + 1 + i, corner));
    }
    for (size_t column = 0; column < corner; column++)
        if (grid_kind(cells, row + 1, column) != CELL_EMPTY)
            return false;
    return label_runs_share_labels(&across, &down) &&
           (kind == CELL_WORD || look_like_labels(cells, row, corner + has_corner, count));
}
