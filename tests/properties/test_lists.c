/* A parameter for each value: a value has the bits of its own single numbers, at its position. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/stats/check.h"
#include "support/stats/spread.h"
#include "support/stats/wild.h"

enum { ROWS = 1400 }; /* They cross the end of a block wherever they start. */

/* The bits of ROWS values, each in a word of its own. False if the request is refused. */
static bool read_bits(const recipe *request, uint64_t offset, size_t rows, uint64_t *bits)
{
    variate_generator *generator;

    if (variate_open_with(&request->spec, &request->options, &generator, NULL))
        return false;
    variate_seek(generator, offset, rows, NULL);
    assert_int_equal(variate_read(generator, bits, rows), rows);
    if (variate_value_type(generator) == VARIATE_F32)
        recipe_widen((double *)bits, rows, VARIATE_F32);
    variate_close(generator);
    return true;
}

/* Puts the last entry in the place of each one that is refused by itself. */
static void drop_refused(recipe *lists)
{
    for (size_t entry = spread_entries(lists); entry-- > 0;) {
        recipe *single = spread_single(lists, entry);
        recipe *last = spread_single(lists, spread_entries(lists) - 1);
        uint64_t bits;
        bool served = read_bits(single, 0, 1, &bits);

        for (size_t i = 0; i < lists->spec.argument_count && !served; i++) {
            if (lists->arguments[i].length) {
                spread_set(&lists->arguments[i], entry, &last->arguments[i]);
                lists->arguments[i].length--;
            }
        }
        free(single);
        free(last);
    }
}

static void compare_with_singles(recipe *lists, dice *chance)
{
    size_t entries = spread_entries(lists);
    uint64_t offset = dice_bits(chance) >> 12, listed[ROWS], alone[ROWS];

    lists->options.origin = offset;
    REQUIRE(read_bits(lists, offset, ROWS, listed), "%s was refused", lists->text);
    for (size_t entry = 0; entry < entries; entry++) {
        recipe *single = spread_single(lists, entry);
        size_t row = entry;

        single->spec.isa = VARIATE_ISA_AUTO;
        REQUIRE(read_bits(single, offset, ROWS, alone), "%s was refused", single->text);
        while (row < ROWS && listed[row] == alone[row])
            row += entries;
        EXPECT(row >= ROWS, "%s differs in a list: %s, %s", single->text,
               variate_isa_name(lists->spec.isa), variate_dtype_name(lists->spec.dtype));
        free(single);
    }
}

static void check_singles(recipe *lists)
{
    variate_dtype other = lists->distribution->dtype == VARIATE_F64 ? VARIATE_F32 : VARIATE_F64;
    dice chance = {lists->spec.seed.low};

    for (variate_isa isa = VARIATE_ISA_PORTABLE; variate_isa_supported(isa); isa++) {
        lists->spec.isa = isa;
        compare_with_singles(lists, &chance);
    }
    lists->spec.dtype = other;
    drop_refused(lists);
    compare_with_singles(lists, &chance);
}

static void a_list_gives_the_bits_of_its_single_numbers_on_every_instruction_set(void **state)
{
    (void)state;
    spread_each(check_singles);
}

/* A rank sends only its own cells, with no method, and its lists are borrowed. */
static void check_splits(recipe *lists)
{
    size_t entries = spread_entries(lists);
    dice chance = {lists->spec.seed.low};
    uint64_t whole[ROWS], part[ROWS];

    lists->spec.engine = VARIATE_CHACHA20;
    REQUIRE(read_bits(lists, 0, ROWS, whole), "%s was refused", lists->text);
    for (size_t first = 0, count; first < ROWS; first += count) {
        recipe rank = *lists;
        size_t entry = first % entries, left = entries - entry;

        count = 1 + dice_below(&chance, left < ROWS - first ? left : ROWS - first);
        rank.spec.arguments = rank.arguments;
        rank.spec.method = NULL;
        rank.options.origin = first;
        rank.options.borrow = true;
        for (size_t i = 0; i < rank.spec.argument_count; i++) {
            if (rank.arguments[i].length) {
                rank.arguments[i].values += entry;
                rank.arguments[i].length = count;
            }
        }
        EXPECT(read_bits(&rank, first, count, part) &&
                   memcmp(part, whole + first, count * sizeof *part) == 0,
               "%s differs in cells %zu to %zu", lists->text, first, first + count);
    }
}

static void any_split_gives_the_values_of_the_whole(void **state)
{
    (void)state;
    spread_each(check_splits);
}

/* Gives one entry a wild parameter. Returns whether that made it bad. */
static bool check_wild_entry(recipe *lists, dice *chance)
{
    size_t entry = dice_below(chance, spread_entries(lists));
    size_t at = dice_below(chance, lists->spec.argument_count);
    variate_argument *list = &lists->arguments[at];
    recipe *wild = wild_recipe(lists->distribution, chance), *before = spread_single(lists, entry);
    const variate_argument *number = list->length ? recipe_find(wild, list->name) : NULL;
    uint64_t bits;
    char index[32];

    if (number)
        spread_set(list, entry,
                   dice_one_in(chance, 8) ? &(variate_argument){.real = NAN, .whole = -1} : number);
    recipe *single = spread_single(lists, entry);
    bool bad = !read_bits(single, 0, 1, &bits);
    if (bad) {
        variate_error alone = recipe_refusal(single), listed = recipe_refusal(lists);
        snprintf(index, sizeof index, "[%zu]=", entry);
        EXPECT(strcmp(alone.parameter, listed.parameter) == 0 && strstr(listed.message, index),
               "%s at entry %zu: %s", single->text, entry, listed.message);
    } else {
        EXPECT(read_bits(lists, 0, 1, &bits), "%s is refused only in a list", single->text);
    }
    if (number)
        spread_set(list, entry, &before->arguments[at]);
    recipe_free(wild);
    free(before);
    free(single);
    return bad;
}

static void check_refusals(recipe *lists)
{
    dice chance = {lists->spec.seed.low};
    size_t refused = 0;

    for (size_t try = 0; try < 120; try++)
        refused += check_wild_entry(lists, &chance);
    EXPECT(refused > 0, "%s: no entry was bad", lists->text);
}

static void an_entry_is_refused_just_if_it_is_alone_and_with_its_index(void **state)
{
    (void)state;
    spread_each(check_refusals);
}

static void refusals_name_the_entry_in_the_shape_of_the_list(void **state)
{
    static const char *const cases[][2] = {
        {"poisson?lambda=[1,2,3,4,-5,6]", "lambda[1][1]=-5 is not allowed"},
        {"poisson?lambda=[1,2,nan]", "lambda[2]=nan is not allowed"},
        {"uniform?low=[0,0,2,0,0,0]", "low[0][2]=2 must be at most high=1"},
        {"gaussian?sigma=[1,1,1,1e38,1,1]&dtype=f32", "sigma[1][0]=1e+38 is not allowed"},
        {"binomial?trials=[1,9007199254740993]&p=0.5", "trials[1]=9007199254740993 is not"},
        {"hypergeometric?good=[5,1]&bad=2&draws=4", "draws=4 must be at most good[1] + bad"},
        {"beta?a=[1,2]&b=[1,2,3]", "b has 3 entries and a has 2"},
        {"poisson?lambda=[]", "lambda is empty"},
        {"poisson?lambda=[1,2]&method=standard", "use method=each"},
        {"permutation?items=[1,2]", "items needs an argument of kind VARIATE_WHOLE"},
    };

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        recipe *request = recipe_new("%s", cases[i][0]);
        request->options = (variate_options){sizeof request->options, .axes = 2, .shape = {2, 3}};
        variate_error error = recipe_refusal(request);
        EXPECT(strstr(error.message, cases[i][1]), "%s: %s", cases[i][0], error.message);
        recipe_free(request);
    }
}

/* A list of many blocks is read where it lies, and checked to its end. */
static void a_long_list_is_copied_unless_it_is_borrowed(void **state)
{
    enum { ENTRIES = 5003, ORIGIN = 777 };
    recipe *request = recipe_new("gaussian?mu=[]&sigma=0&origin=%d", ORIGIN);
    double *mu = check_calloc(ENTRIES, sizeof *mu), *values = check_calloc(ENTRIES, 2 * sizeof *mu);

    (void)state;
    free((void *)request->arguments[0].values);
    request->arguments[0].values = mu;
    request->arguments[0].length = ENTRIES;
    for (int borrow = 0; borrow < 2; borrow++) {
        for (size_t i = 0; i < ENTRIES; i++)
            mu[i] = (double)i;
        request->options.borrow = borrow;
        variate_generator *generator = recipe_open(request);
        if (!borrow)
            memset(mu, 0, ENTRIES * sizeof *mu);
        recipe_read(generator, values, (size_t)2 * ENTRIES);
        for (size_t p = 0; p < (size_t)2 * ENTRIES; p++)
            assert_true(values[p] == (double)((p + ENTRIES - ORIGIN) % ENTRIES));
        variate_close(generator);
    }
    mu[ENTRIES - 1] = 1e300;
    request->spec.dtype = VARIATE_F32;
    assert_non_null(strstr(recipe_refusal(request).message, "mu[5002]=1e+300"));
    recipe_free(request);
    free(values);
}

static void check_flags(recipe *example)
{
    const variate_distribution *law = example->distribution;
    const variate_method *each = variate_find_method(law, "each"),
                         *usual = variate_method_at(law, 0);
    const variate_parameter *parameter;
    size_t numbers = 0, lists = 0, others = 0;

    if (variate_find_parameter(law, "row-weights")) /* See test_row_weights.c. */
        return;
    for (size_t i = 0; (parameter = variate_parameter_at(law, i)); i++) {
        bool number = parameter->kind == VARIATE_REAL || parameter->kind == VARIATE_WHOLE;
        numbers += number;
        others += !number && parameter->kind != VARIATE_CHOICE;
        lists += parameter->per_value;
    }
    EXPECT(lists == (law->rows || others ? 0 : numbers), "%s: which numbers take lists", law->name);
    EXPECT(!lists || (each && each->each && (each == usual) == usual->each),
           "%s: each must be the default method just if that has the property", law->name);
}

static void every_law_of_single_values_and_numbers_takes_lists(void **state)
{
    (void)state;
    grid_each_example(check_flags);
}

static void a_range_of_no_width_gives_its_one_value(void **state)
{
    static const char *const cases[] = {"uniform?", "triangular?mode=0.1&", "truncated-gaussian?"};

    (void)state;
    for (size_t i = 0; i < 2 * LENGTH_OF(cases); i++) {
        recipe *request = recipe_new("%slow=0.1&high=0.1&dtype=f%d", cases[i / 2], i % 2 ? 32 : 64);
        double *values = recipe_draw(request, 100);
        for (size_t row = 0; row < 100; row++)
            assert_true(values[row] == (i % 2 ? (float)0.1 : 0.1));
        free(values);
        recipe_free(request);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(every_law_of_single_values_and_numbers_takes_lists),
        CHECKED_TEST(a_list_gives_the_bits_of_its_single_numbers_on_every_instruction_set),
        CHECKED_TEST(any_split_gives_the_values_of_the_whole),
        CHECKED_TEST(an_entry_is_refused_just_if_it_is_alone_and_with_its_index),
        CHECKED_TEST(refusals_name_the_entry_in_the_shape_of_the_list),
        CHECKED_TEST(a_long_list_is_copied_unless_it_is_borrowed),
        CHECKED_TEST(a_range_of_no_width_gives_its_one_value),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
