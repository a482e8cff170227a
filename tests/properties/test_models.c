/* What holds of any model, on seeded random ones. Some of them have bad rows. */
#include <stdlib.h>
#include <string.h>

#include "support/ask.h"
#include "support/stats/check.h"
#include "support/stats/dice.h"
#include "support/stats/study.h"

enum { MODELS = 120, ROWS = 1500, MOST_COLUMNS = 9, TEXT = 4096, LINE = 160 };

typedef struct random_model {
    char lines[MOST_COLUMNS][LINE], pairs[TEXT], text[TEXT];
    size_t columns;
    variate_model_spec spec;
    variate_input rate;
} random_model;

/* An earlier column stands for each @. */
static const char *const plain_laws[] = {"~ gaussian(mu=1, sigma=2)",
                                         "~ gamma(shape=0.7)",
                                         "~ poisson(lambda=3*rate)",
                                         "~ categorical(weights=[5, 3, rate])",
                                         "~ weibull(shape=2, at_least=0.5)",
                                         "~ integers(low=-3, max=40)",
                                         "~ bernoulli(p=0.3)"};
static const char *const later_laws[] = {"~ poisson(lambda=abs(@))",
                                         "~ beta(a=1+atan(@)^2, b=rate)",
                                         "~ gaussian(mu=@, at_most=@+1)",
                                         "~ binomial(trials=floor(abs(@)), p=0.4)",
                                         "~ categorical(weights=[1, abs(@), 2])",
                                         "~ gaussian(sigma=@+5)",
                                         "= if(@ > 1, log(@), @*rate)",
                                         "= sqrt(@+4.5)",
                                         "= @*@ - sin(@)"};

static void make_line(dice *luck, size_t index, char line[LINE])
{
    const char *form = index && dice_one_in(luck, 2)
                           ? later_laws[dice_below(luck, LENGTH_OF(later_laws))]
                           : plain_laws[dice_below(luck, LENGTH_OF(plain_laws))];
    size_t earlier = dice_below(luck, index + !index);

    check_append(line, LINE, "c%zu ", index);
    for (; *form; form++) {
        if (*form == '@')
            check_append(line, LINE, "c%zu", earlier);
        else
            check_append(line, LINE, "%c", *form);
    }
}

/* `extra` stands before column `place`. */
static void write_text(random_model *model, size_t place, const char *extra)
{
    strcpy(model->text, "_always = rate\n");
    for (size_t i = 0; i <= model->columns; i++)
        check_append(model->text, TEXT, "%s%s\n", i == place ? extra : "",
                     i < model->columns ? model->lines[i] : model->pairs);
}

static random_model *make_model(uint64_t seed)
{
    random_model *model = check_calloc(1, sizeof *model);
    dice luck = {seed};
    size_t last = SIZE_MAX;

    model->columns = 1 + dice_below(&luck, MOST_COLUMNS);
    for (size_t i = 0; i < model->columns; i++) {
        make_line(&luck, i, model->lines[i]);
        if (!strchr(model->lines[i], '~') || dice_one_in(&luck, 4))
            continue;
        if (last < i) /* A chain of these is always possible. */
            check_append(model->pairs, TEXT, "kendall(c%zu, c%zu) = %.2f;", i, last,
                         dice_between(&luck, -0.33, 0.33));
        last = i;
    }
    if (*model->pairs && dice_one_in(&luck, 3))
        check_append(model->pairs, TEXT, "copula = t(df=%.1f)", dice_between(&luck, 1, 9));
    write_text(model, 0, "");
    model->rate.argument = (variate_argument){.name = "rate", .real = dice_between(&luck, 0.5, 3)};
    model->spec = (variate_model_spec){.size = sizeof model->spec,
                                       .text = model->text,
                                       .inputs = &model->rate,
                                       .input_count = 1,
                                       .seed = {seed + 1, 0},
                                       .stream = dice_bits(&luck),
                                       .engine = (variate_engine)dice_below(&luck, 3),
                                       .sampling = (variate_sampling)(seed % 4)};
    model->spec.points = model->spec.sampling == VARIATE_LATIN ? ROWS : 0;
    return model;
}

/* `part` starts at row `first` of `whole`, and has `extra` more columns before column `place`. */
static void expect_part(const study *whole, const study *part, size_t first, size_t place,
                        size_t extra, const char *text)
{
    bool meets_bad_row = whole->status && first + part->room > whole->rows;

    REQUIRE(part->values, "%s: %s", text, part->error.message);
    EXPECT(part->rows == (meets_bad_row ? whole->rows - first : part->room), "%s", text);
    EXPECT(!meets_bad_row || !strcmp(part->error.message, whole->error.message), "%s: %s, or %s",
           text, part->error.message, whole->error.message);
    for (size_t c = 0; c < whole->width; c++)
        EXPECT(!memcmp(study_column(whole, c) + first, study_column(part, c + (c >= place) * extra),
                       part->rows * sizeof(double)),
               "%s: column %zu from row %zu", text, c, first);
}

static void for_models(void check(random_model *model, const study *whole, dice *luck))
{
    size_t bad = 0;

    for (uint64_t seed = 0; seed < MODELS; seed++) {
        random_model *model = make_model(seed);
        study whole = study_try(model->spec, 0, ROWS);

        REQUIRE(whole.values, "%s: %s", model->text, whole.error.message);
        bad += whole.status != VARIATE_OK;
        check(model, &whole, &(dice){~seed});
        study_free(&whole);
        free(model);
    }
    EXPECT(bad > 0 && bad < MODELS / 2, "%zu models have a bad row", bad);
}

static void check_splits(random_model *model, const study *whole, dice *luck)
{
    for (size_t first = 0, count; first <= whole->rows && first < ROWS; first += count) {
        count = 1 + dice_below(luck, dice_one_in(luck, 4) ? 9 : ROWS);
        count = count < ROWS - first ? count : ROWS - first;
        study part = study_try(model->spec, first, count);
        expect_part(whole, &part, first, 0, 0, model->text);
        study_free(&part);
    }
}

static void any_split_gives_the_same_rows_and_the_same_refusal(void **state)
{
    (void)state;
    for_models(check_splits);
}

static void check_isas(random_model *model, const study *whole, dice *luck)
{
    (void)luck;
    for (variate_isa isa = VARIATE_ISA_PORTABLE; isa < variate_isa_best(); isa++) {
        model->spec.isa = isa;
        study again = study_try(model->spec, 0, ROWS);
        expect_part(whole, &again, 0, 0, 0, model->text);
        study_free(&again);
    }
}

static void every_instruction_set_gives_the_same_bits(void **state)
{
    (void)state;
    if (variate_isa_best() == VARIATE_ISA_PORTABLE)
        skip();
    for_models(check_isas);
}

/* Sobol dimensions go by the order of the text, so there it may only come last. */
static void check_addition(random_model *model, const study *whole, dice *luck)
{
    bool sobol = model->spec.sampling == VARIATE_SOBOL, student = strstr(model->pairs, "copula");
    size_t place = sobol ? model->columns : dice_below(luck, model->columns + 1);

    if ((sobol && student) || whole->status)
        return;
    write_text(model, place, "p ~ logistic; q ~ poisson(lambda=abs(p)); kendall(p, q) = 0.9\n");
    study more = study_try(model->spec, 0, ROWS);
    expect_part(whole, &more, 0, place, 2, model->text);
    study_free(&more);
}

static void unrelated_columns_move_no_other(void **state)
{
    (void)state;
    for_models(check_addition);
}

static void check_dependant(random_model *model, const study *whole, dice *luck)
{
    (void)luck;
    if (strstr(model->pairs, "copula"))
        return;
    write_text(model, model->columns, "last ~ gumbel; rho(c0, last) = 0.01; ");
    study more = study_try(model->spec, 0, ROWS);
    expect_part(whole, &more, 0, model->columns, 1, model->text);
    study_free(&more);
}

static void a_later_column_of_a_copula_moves_no_earlier_one(void **state)
{
    (void)state;
    for_models(check_dependant);
}

static void check_echo(random_model *model, const study *whole, dice *luck)
{
    variate_model *first, *second;

    (void)luck;
    assert_int_equal(variate_model_open(&model->spec, &first, NULL), VARIATE_OK);
    model->spec.text = variate_model_text(first);
    assert_int_equal(variate_model_open(&model->spec, &second, NULL), VARIATE_OK);
    assert_string_equal(variate_model_text(second), model->spec.text);
    study again = study_try(model->spec, 0, ROWS);
    expect_part(whole, &again, 0, 0, 0, model->spec.text);
    study_free(&again);
    variate_model_close(first);
    variate_model_close(second);
}

static void the_echo_is_the_same_model(void **state)
{
    (void)state;
    for_models(check_echo);
}

static void check_lists(random_model *model, const study *whole, dice *luck)
{
    enum { COUNT = 300 };
    double rates[COUNT];
    int64_t ids[COUNT];

    if (model->spec.sampling != VARIATE_RANDOM || !whole->rows)
        return;
    for (size_t i = 0; i < COUNT; i++) {
        rates[i] = model->rate.argument.real;
        ids[i] = (int64_t)dice_below(luck, whole->rows);
    }
    model->rate.argument =
        (variate_argument){.name = "rate", .kind = VARIATE_LIST, .values = rates, .length = COUNT};
    model->spec.id =
        &(variate_argument){.kind = VARIATE_INTEGER_LIST, .integers = ids, .length = COUNT};
    study picked = study_draw(model->spec, COUNT);
    for (size_t i = 0; i < COUNT * whole->width; i++)
        EXPECT(study_column(&picked, i / COUNT)[i % COUNT] ==
                   study_column(whole, i / COUNT)[ids[i % COUNT]],
               "%s: entry %zu", model->text, i);
    study_free(&picked);
    model->spec.id = NULL;
}

static void an_id_is_a_row_and_a_list_is_its_numbers(void **state)
{
    (void)state;
    for_models(check_lists);
}

static bool gives_up(void *context)
{
    return (*(size_t *)context)-- == 0;
}

static void opening_survives_each_refusal_of_memory_and_each_cancellation(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 8; seed++) {
        random_model *model = make_model(seed);
        variate_model *opened = NULL;
        ask_meter meter;
        size_t left;

        model->spec.allocator = &meter.allocator;
        for (size_t step = 1; !opened; step += 1 + step / 40) {
            ask_meter_start(&meter);
            meter.failing = step;
            variate_status status = variate_model_open(&model->spec, &opened, NULL);
            assert_int_equal(status, opened ? VARIATE_OK : VARIATE_NO_MEMORY);
            variate_model_close(opened);
            assert_int_equal(meter.used, 0);
        }
        model->spec.cancelled = gives_up;
        model->spec.context = &left;
        for (size_t step = 0, done = 0; !done; step += 1 + step / 4) {
            ask_meter_start(&meter);
            left = step;
            study table = study_try(model->spec, 0, ROWS);
            done = table.status != VARIATE_CANCELLED;
            EXPECT(!done || left <= step, "%s went on after step %zu", model->text, step);
            study_free(&table);
            assert_int_equal(meter.used, 0);
        }
        free(model);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(any_split_gives_the_same_rows_and_the_same_refusal),
        CHECKED_TEST(every_instruction_set_gives_the_same_bits),
        CHECKED_TEST(unrelated_columns_move_no_other),
        CHECKED_TEST(a_later_column_of_a_copula_moves_no_earlier_one),
        CHECKED_TEST(the_echo_is_the_same_model),
        CHECKED_TEST(an_id_is_a_row_and_a_list_is_its_numbers),
        CHECKED_TEST(opening_survives_each_refusal_of_memory_and_each_cancellation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
