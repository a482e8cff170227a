/* npy files and multipart bodies, byte by byte. */
#include <math.h>
#include <stdio.h>

#include "support/expect.h"

#define RATES "/poisson?seed=1"
#define TRIALS "/binomial?seed=1&p=0.5"

static span npy_of(const char *type, const char *order, const char *lengths, const void *items,
                   size_t size)
{
    static char room[512] = "\x93NUMPY\x01";
    int length = snprintf(room + 10, 128, "{'descr': %s, 'fortran_order': %s, 'shape': %s, }\n",
                          type, order, lengths);
    room[8] = (char)length;
    memcpy(room + 10 + length, items, size);
    return (span){room, 10 + (size_t)length + size};
}

static void fortran_order_is_undone_on_every_axis(void **state)
{
    (void)state;
    /* Entry [i][j][k] is at i + 2j + 6k. */
    static const int8_t items[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};
    expect_same(ask_post(RATES, npy_of("'|i1'", "True", "(2, 3, 2)", items, sizeof items)),
                ask(RATES "&lambda=[[[0,6],[2,8],[4,10]],[[1,7],[3,9],[5,11]]]"));
}

static void entries_keep_their_exact_values(void **state)
{
    (void)state;
    expect_body(
        ask_post("/inverse-cdf?cdf=0,1", npy_of("'>i2'", "False", "(2,)", "\xFF\x00\x01\x00", 4)),
        "[-256,256]");
    static const int64_t odd = INT64_MAX - 2;
    expect_refusal(ask_post(TRIALS, npy_of("'<u8'", "False", "()", &odd, 8)), 400, "trials",
                   "9223372036854775805");
    expect_same(ask_post(RATES, npy_of("'<f2'", "False", "(2L,)", "\x01\x00\xFF\x7B", 4)),
                ask(RATES "&lambda=[5.9604644775390625e-8,65504]"));
    expect_same(ask_post(RATES, npy_of("'|b1'", "False", "(2,)", "\x01\x00", 2)),
                ask(RATES "&lambda=[1,0]"));
}

static void a_type_may_be_spelt_as_numpy_reads_it(void **state)
{
    (void)state;
    const double items[] = {1, 2.5};
    static const char *const types[] = {"'f8'", "'<d'", "\"d\"", "'=f8'", "'float64'"};
    for (size_t i = 0; i < COUNT_OF(types); i++)
        expect_same(ask_post(RATES, npy_of(types[i], "False", "(2,)", items, 16)),
                    ask(RATES "&lambda=[1,2.5]"));
    expect_same(ask_post(RATES, npy_of("'>H'", "False", "(2,)", "\x80\x00\x00\x01", 4)),
                ask(RATES "&lambda=[32768,1]"));
}

static void a_row_or_a_column_is_flat_where_n_asks_for_that(void **state)
{
    (void)state;
    const double items[] = {1, 2, 3};
    span column = npy_of("'<f8'", "True", "(3, 1)", items, 24);
    expect_same(ask_post(RATES "&n=3", column), ask(RATES "&lambda=[1,2,3]"));
    expect_same(ask_post(RATES "&n=[5,3]", column), ask(RATES "&lambda=[1,2,3]&n=[5,3]"));
    expect_same(ask_post(RATES, column), ask(RATES "&lambda=[[1],[2],[3]]"));
    expect_same(ask_post(TRIALS "&n=3", column), ask(TRIALS "&trials=[1,2,3]"));
    expect_same(ask("/gaussian?seed=1&mu=[[1],[2]]&sigma=[3,4]&n=2"),
                ask("/gaussian?seed=1&mu=[1,2]&sigma=[3,4]"));
    expect_same(ask(RATES "&lambda=[[1,2]]&n=[2,2]"), ask(RATES "&lambda=[1,2]&n=[2,2]"));
    /* NumPy would broadcast these, to other values. */
    expect_refusal(ask_post(RATES "&n=[3,3]", column), 400, "n", "last axes");
    expect_refusal(ask("/gaussian?mu=[[1],[2]]&sigma=[3,4]"), 400, "sigma", "one shape");
    expect_refusal(ask("/gaussian?mu=[[1],[2]]&sigma=[3,4]&n=[2,2]"), 400, "sigma", "one shape");
}

static void an_empty_list_gives_an_empty_answer(void **state)
{
    (void)state;
    expect_body(ask_post(RATES, npy_of("'<f8'", "False", "(0,)", "", 0)),
                "{\"lambda\":[]},\"seed\":\"1\",\"stream\":\"0\",\"offset\":0,\"n\":0,\"dtype\":"
                "\"i64\",\"values\":[]}");
    expect_body(ask_post(TRIALS "&offset=70", npy_of("'<f4'", "False", "(2, 0)", "", 0)),
                "\"values\":[[],[]]");
    expect_body(ask_post(RATES "&n=0", npy_of("'<f8'", "False", "(0, 1)", "", 0)), "\"values\":[]");
    expect_body(ask("/uniform?low=[]&high=-5"), "{\"low\":[],\"high\":-5}");
    expect_refusal(ask("/gaussian?mu=[]&sigma=-1"), 400, "sigma", "-1");
    expect_refusal(ask(RATES "&lambda=[]&n=2"), 400, "n", "last axes");
    expect_refusal(ask_post("/categorical", npy_of("'<f8'", "False", "(0,)", "", 0)), 400,
                   "weights", "no entries");
}

/* Beside the law's other examples, or else in place of one that it rules out. */
static void any_parameter_for_each_value_may_be_empty(void **state)
{
    (void)state;
    const variate_distribution *law;
    const variate_parameter *empty, *other;
    for (size_t i = 0; (law = variate_distribution_at(i)); i++) {
        for (size_t k = 0; (empty = variate_parameter_at(law, k)); k++) {
            bool served = !empty->per_value;
            for (size_t dropped = k; !served && dropped < k + 12; dropped++) {
                char query[512] = "", *end = query;
                for (size_t j = 0; (other = variate_parameter_at(law, j)); j++)
                    if (j != k && j != dropped % 12 && other->example)
                        end += sprintf(end, "&%s=%s", other->name, other->example);
                if (strncmp(empty->name, "value-", 6) == 0) /* A pair, with no examples. */
                    sprintf(end, "&value-%s=1", strstr(empty->name, "mean") ? "sd" : "mean");
                ask_result result = ask("/%s?format=binary&%s=[]%s", law->name, empty->name, query);
                served = result.status == 200 && result.length == 0;
                ask_free(&result);
            }
            if (!served)
                fail_msg("/%s?%s=[]", law->name, empty->name);
        }
    }
}

static void a_bad_npy_file_is_refused_with_the_cause(void **state)
{
    (void)state;
    const double items[] = {1, 2.5, NAN};
    static const struct {
        const char *type, *lengths, *cause;
    } files[] = {
        {"'|O'", "(3,)", "type is '|O'"},
        {"'<c16'", "(3,)", "plain floats or integers"},
        {"[('a', '<f8')]", "(3,)", "plain floats or integers"},
        {"'<f8'", "(4,)", "too few"},
        {"'<f8'", "(2,)", "too many"},
        {"'<f8'", "(4294967296, 4294967296, 3)", "too few"},
        {"'<f8'", "(0, 3)", "too many"},
        {"'<l'", "(3,)", "type is '<l'"},
        {"'<f8'", "(1, 1, 1, 1, 1, 1, 1, 1, 3)", "at most 8 axes"},
        {"'<f8'", "(3, 1)", "lambda[2][0]"},
    };
    for (size_t i = 0; i < COUNT_OF(files); i++)
        expect_refusal(ask_post(RATES, npy_of(files[i].type, "False", files[i].lengths, items, 24)),
                       400, "lambda", files[i].cause);
    span whole = npy_of("'<f8'", "False", "(3,)", items, 24);
    expect_refusal(ask_post(TRIALS, whole), 400, "trials", "entry [1] is not a whole number");
    while (--whole.length >= strlen("\x93NUMPY"))
        expect_refusal(ask_post(RATES, whole), 400, "lambda", "the npy file");
    expect_refusal(ask_post(TRIALS, npy_of("'>u8'", "False", "()", "\x80\0\0\0\0\0\0", 8)), 400,
                   "trials", "out of range");
}

#define PART(name) "--b\r\nContent-Disposition: form-data; name=\"" name "\"\r\n\r\n"
#define FILE_PART(name)                                                                            \
    "--b\r\nContent-Disposition: form-data; filename=\"a;name=n\"; name=\"" name "\"\r\n"          \
    "Content-Type: text/csv\r\n\r\n"
#define END "--b--\r\n"

static void parts_are_fields_or_files(void **state)
{
    (void)state;
    static const char *const bodies[][2] = {
        {"This has 2 parts.\r\n-- 7\r\n\r\n" PART("lambda") "4\r\n" END, "lambda=4"},
        {"--b\r\nX-Id: 7\r\nMIME-Version: 1.0\r\nContent-Disposition: form-data;\r\n "
         "name=lambda\r\n\r\n4\r\n" END,
         "lambda=4"},
        {"--rates--\n1\n2\n", "lambda=[1,2]"},
        {PART("lambda") "4\r\n" PART("n") "[2,3]\r\n" END, "lambda=4&n=[2,3]"},
        {FILE_PART("lambda") "4\r\n" FILE_PART("n") "[2,1]\n\r\n" END, "lambda=(4)&n=[2,1]"},
        {PART("lambda") "--bx\n1\n2\r\n" END "epilogue", "lambda=[1,2]"},
        {FILE_PART("lambda") "no,rate,cost\n7,1,3\n9,2,4\r\n" END, "lambda=[1,2]"},
        {FILE_PART("lambda") "V1,V2\n7,1\n9,2\r\n" END, "lambda=[[7,1],[9,2]]"},
        {"--b\ncontent-disposition: form-data; name=lambda\n\n4\n--b--", "lambda=4"},
    };
    for (size_t i = 0; i < COUNT_OF(bodies); i++)
        expect_same(ask_post(RATES, span_of(bodies[i][0])), ask(RATES "&%s", bodies[i][1]));
    expect_same(ask_post(RATES, span_of("header,hits\n------,----\nContent-Type,5\nDate,3\n")),
                ask(RATES "&lambda=[5,3]"));
    expect_same(ask_post(RATES "&lambda=4", span_of(END)), ask(RATES "&lambda=4"));
    expect_same(ask_post(RATES "&lambda=4", span_of("--b\r\n\r\n" END)), ask(RATES "&lambda=4"));
    expect_same(ask_post(RATES "&lambda=4", span_of("No parts.\r\n" END "Bye.")),
                ask(RATES "&lambda=4"));
    expect_same(
        ask_post("/binomial?seed=1", span_of(FILE_PART("file") "5\n6\r\n" PART("p") "0.5\r\n" END)),
        ask(TRIALS "&trials=[5,6]"));
}

static void a_bad_multipart_body_is_refused_with_the_cause(void **state)
{
    (void)state;
    expect_refusal(ask_post(RATES, span_of(FILE_PART("lambda") "\r\n" END)), 400, "lambda",
                   "empty");
    expect_refusal(ask_post(RATES, span_of(PART("") "4\r\n" END)), 400, "", "no name");
    expect_refusal(ask_post(RATES, span_of(FILE_PART("lamda") "4\r\n" END)), 400, "lamda",
                   "lambda");
    expect_refusal(ask_post(RATES, span_of(FILE_PART("lambda") "mu,rate\n1,2\r\n" END)), 400,
                   "lambda", "either could be meant");
    expect_refusal(
        ask_post(RATES, span_of("--b\r\nContent-Transfer-Encoding: base64\r\n\r\nNA==\r\n" END)),
        400, "", "base64");
    span body = span_of(PART("lambda") "4\r\n" PART("n") "25\r\n--b--");
    while (--body.length >= strlen("--b\r\nContent-"))
        expect_refusal(ask_post(RATES, body), 400, "", "ends before its last boundary");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fortran_order_is_undone_on_every_axis),
        cmocka_unit_test(entries_keep_their_exact_values),
        cmocka_unit_test(a_type_may_be_spelt_as_numpy_reads_it),
        cmocka_unit_test(a_row_or_a_column_is_flat_where_n_asks_for_that),
        cmocka_unit_test(an_empty_list_gives_an_empty_answer),
        cmocka_unit_test(any_parameter_for_each_value_may_be_empty),
        cmocka_unit_test(a_bad_npy_file_is_refused_with_the_cause),
        cmocka_unit_test(parts_are_fields_or_files),
        cmocka_unit_test(a_bad_multipart_body_is_refused_with_the_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
