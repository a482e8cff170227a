/* PARAMETER.column, for every way of sending a table; and the order of labels between files. */
#include "support/expect.h"

#define RATES "/poisson?seed=1"
#define FIT "/importance?seed=1&logpdf=-sum((y2-x*y1)^2)"
#define BIRTHS "year,births\n2001,4.5\n2002,5.5\n2003,6.5\n"
#define THREE "lambda=[4.5,5.5,6.5]"

#define PART(name, value)                                                                          \
    "--b\r\nContent-Disposition: form-data; name=\"" name "\"\r\n\r\n" value "\r\n"
#define FILE_PART(name, value)                                                                     \
    "--b\r\nContent-Disposition: form-data; name=\"" name "\"; filename=\"a\"\r\n\r\n" value "\r"  \
    "\n"
#define END "--b--\r\n"

typedef struct example {
    const char *route, *query, *body, *outcome;
} example;

static ask_result send(const example *each)
{
    char target[256];
    *stpcpy(stpcpy(stpcpy(target, each->route), "&"), each->query) = '\0';
    return ask_post(target, span_of(each->body));
}

static void expect_all_served(const example *examples, size_t count)
{
    for (const example *each = examples; each < examples + count; each++) {
        ask_result sent = send(each), wanted = ask("%s&%s", each->route, each->outcome);
        if (!sent.body || !wanted.body || strcmp(sent.body, wanted.body) != 0)
            fail_msg("%s %s gives %s", each->query, each->body,
                     sent.body ? sent.body : sent.why.detail);
        expect_same(sent, wanted);
    }
}

static void expect_all_refused(const example *examples, size_t count)
{
    for (const example *each = examples; each < examples + count; each++) {
        ask_result sent = send(each);
        if (sent.status != 400 || !strstr(sent.why.detail, each->outcome))
            fail_msg("%s %s gives %s", each->query, each->body,
                     sent.body ? sent.body : sent.why.detail);
    }
}

static void a_column_is_picked_however_the_table_comes(void **state)
{
    (void)state;
    static const example examples[] = {
        {RATES, "lambda.column=births", BIRTHS, THREE},
        {RATES, "LAM%2EColumn=+Births", BIRTHS, THREE},
        {RATES, "lambda.column=2", BIRTHS, THREE},
        {RATES, "lambda.column=2", FILE_PART("rate", BIRTHS) END, THREE},
        {RATES, "", FILE_PART("lambda", BIRTHS) PART("lambda.column", "births") END, THREE},
        {RATES, "", PART("lambda.column", "births") FILE_PART("lambda", BIRTHS) END, THREE},
        {RATES, "", FILE_PART("file", BIRTHS) PART("lambda.column", "births") END, THREE},
        {RATES, "", PART("lambda", "a,b\nNA,4\n1,5") PART("lambda.column", "b") END,
         "lambda=[4,5]"},
        {RATES, "lambda=a,b%0A1,4%0A2,5&lambda.column=b", "", "lambda=[4,5]"},
        {RATES, "", "lambda.column=b&lambda=a,b%0A1,4%0A2,5", "lambda=[4,5]"},
        {RATES, "", "{\"lambda\":\"a,b\\n1,4\\n2,5\",\"lambda.column\":2}", "lambda=[4,5]"},
        {RATES, "",
         "{\"lambda\":[{\"a\":null,\"b\":4},{\"a\":1,\"b\":5}],\"lambda.column\":[\"b\"]}",
         "lambda=[4,5]"},
        {RATES, "", "{\"lambda.column\":2,\"lambda\":[[\"x\",4],[\"y\",5]]}", "lambda=[4,5]"},
        {RATES, "lambda.column=b", "[[\"a\",\"b\"],[1,4],[2,5]]", "lambda=[4,5]"},
        {RATES, "lambda.column=b", "{\"n\":[1,2],\"b\":[4,5]}", "lambda=[4,5]"},
        {RATES, "lambda.column=2", "{\"a\":{\"0\":1,\"1\":2},\"b\":{\"0\":4,\"1\":5}}",
         "lambda=[4,5]"},
        {RATES, "lambda.column=b", "{\"columns\":[\"a\",\"b\"],\"data\":[[1,4],[2,5]]}",
         "lambda=[4,5]"},
        {RATES, "lambda.column=&lambda=4", "", "lambda=4"},
        {FIT, "data.column=3,1&data=1,2,3;4,5,6", "", "data=3,1;6,4"},
        {FIT, "data.column=age,height", "height,id,age\n1.5,x,30\n1.75,7,40\n",
         "data=30,1.5;40,1.75"},
        {FIT, "data.column=[\"age\",1]", "height,id,age\n1.5,x,30\n", "data=[[30,1.5]]"},
        {FIT, "data.column=j,a", "a,b,c,d,e,f,g,h,mu,j\n1,2,3,4,5,6,7,8,9,10\n", "data=[[10,1]]"},
        {"/gaussian?seed=1", "mu.column=b&sd.column=a", "a,b\n1,4\n2,5\n", "mu=[4,5]&sigma=[1,2]"},
        {"/binomial?seed=1", "p.column=share", "no,trials,share\n1,9,0.5\n2,7,1\n",
         "p=[0.5,1]&trials=[9,7]"},
        {"/exponential?seed=1", "scale.column=rate", "no,rate\n1,4\n2,5\n", "scale=[4,5]"},
        {"/categorical?seed=1", "p.column=b", "a,b\n1,4\n2,5\n", "weights=4,5"},
        {"/mvn?seed=1", "cov.column=a,b&mean.column=m", ",m,a,b\na,7,4,1\nb,8,1,2\n",
         "cov=4,1;1,2&mean=7,8"},
    };
    expect_all_served(examples, COUNT_OF(examples));
}

static void the_other_columns_may_hold_anything(void **state)
{
    (void)state;
    static const char *const tables[][2] = {
        {"b", "a,b,c\nNA,4,12%\n,5,\"x,\ny\"\n"},
        {"2", "a,b,c\nNA,4,12%\n,5,#N/A\n"},
        {"2", "NA,4,12%\nx,5,7\n"},
        {"2", "2,4\n3,5\n"},
        {"b", "note,b\nfrom 1 to 2 or 3 or 4 km,4\n7 8 9 10 of 11 km,5\n"},
        {"2", "note,b\nfrom 1 to 2 or 3 or 4 km,4\n7 8 9 10 of 11 km,5\n"},
        {"b", "b\nStation,17\n\nno,a,b\n1,x,4\n2,y,5\n"},
        {"b", "a;b\nkg;m\n1,5;4\n2,5;5\n"},
        {"b", "| a | b |\n|---|---|\n| x | 4 |\n| y | 5 |\n"},
        {"b", "# a b\n1 4\n2 5\n"},
        {"b", "\"a\" \"b\"\n\"1\" 7 4\n\"2\" 8 5\n"},
        {"%23+of+cases", "# of cases,b\n4,x\n5,y\n"},
        {"2", "the id,b,c\nx,4,7 8\ny,5,9 10\n"},
        {"1", "4,0 2,5\n5,0 3,5\n"},
        {"b", "a,b\nx,4\n# From the census, we hear\ny,5\n"},
        {"b", "# of cases,b\n10 20 30,4\n10 20 30,5\n"},
        {"b", "B,b\n1,4\n2,5\n"},
        {"3", "town,2023,b\nx,1,4\ny,2,5\n"},
        {"2024", "town,2023,2024\nx,1,4\ny,2,5\n"},
        {"\"1\"", "0,1\n7,4\n8,5\n"},
        {"live,+all", "a,\"live,\nall\"\n1,4\n2,5\n"},
        {"\"b,c\"", "a;b,c\n1;4\n2;5\n"},
        {"%C3%A9", "a,\xE9\n1,4\n2,5\n"},
        {"%C3%A9/h", "[{\"a\":1,\"\\u00e9\\/h\":4},{\"a\":2,\"\\u00e9\\/h\":5}]"},
    };
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        char query[64];
        stpcpy(stpcpy(query, "lambda.column="), tables[i][0]);
        expect_all_served(&(example){RATES, query, tables[i][1], "lambda=[4,5]"}, 1);
    }
}

static void a_pick_that_is_wrong_or_doubtful_is_refused(void **state)
{
    (void)state;
    static const example examples[] = {
        {RATES, "lambda.column=deaths", BIRTHS,
         "no column is headed 'deaths'; the table starts with 'year', 'births'"},
        {RATES, "lambda.column=d", "# a,b,c,e\n1,2\n", "no column is headed 'd'"},
        {RATES, "lambda.column=3", BIRTHS, "from 1 to 2"},
        {RATES, "lambda.column=0", BIRTHS, "numbers from 1"},
        {RATES, "lambda.column=2002", BIRTHS, "from 1 to 2"},
        {RATES, "lambda.column=births,,", BIRTHS, "headings or numbers"},
        {RATES, "lambda.column=1", "x,1\n5,6\n7,8\n", "or column 2, which is headed so"},
        {RATES, "lambda.column=2", "id,1,2\na,0.5,6\nb,7,8\n", "or column 3, which is headed so"},
        {RATES, "lambda.column=1", "0,1\n5,6\n7,8\n", "or column 2, which is headed so"},
        {RATES, "lambda.column=2", "{\"2\":[1,2],\"b\":[4,5]}", "or column 1, which is headed so"},
        {RATES, "lambda.column=3", "town,2023,2024\na,1,2\nb,3,4\n", "either a heading or a value"},
        {RATES, "lambda.column=b", "b,b\n1,2\n", "both headed 'b'"},
        {RATES, "lambda.column=b", "a,b\nx,NA\ny,2\n", "line 2, column 2 has 'NA'"},
        {RATES, "lambda.column=b", "a,b\nx,oops\ny,2\n", "line 2, column 2 has 'oops'"},
        {RATES, "lambda.column=2", "a,b,c\nx,NA,hello\ny,2,3\n", "line 2, column 2 has 'NA'"},
        {RATES, "lambda.column=b", "a,b\nRome, Italy,4\nOslo,5\n", "equally long"},
        {"/categorical?seed=1", "weights.column=b", "a,b\n", "no rows under"},
        {RATES, "lambda.column=b", "a,b\nx,1\ny,2\nTotal,3\n", "the sum"},
        {RATES, "lambda.column=b&lambda=4", "", "no table for it"},
        {RATES, "lambda.column=b&lambda=(4,5)", "", "no headings"},
        {RATES, "lambda.column=a&rate.column=b", BIRTHS, "sent twice"},
        {RATES, "lamda.column=births", BIRTHS, "did you mean 'lambda'"},
        {RATES, "seed.column=year", BIRTHS, "seed takes no table"},
        {"/categorical?seed=1", "weights.column=1,2", BIRTHS, "a list is one"},
        {"/mvn?seed=1", "cov.column=b,a", ",a,b\na,4,1\nb,1,2\n", "different orders"},
    };
    expect_all_refused(examples, COUNT_OF(examples));
}

static void an_array_has_columns_by_number(void **state)
{
    (void)state;
    request_input input = ask_input(FIT "&data.column=3,1");
    request_array lent = {'i', 4, .shape = {2, {2, 3}}, .items = (int32_t[]){1, 2, 3, 4, 5, 6}};
    input.parts = &(request_part){.name = span_of("data"), .array = &lent};
    input.part_count = 1;
    ask_meter meter;
    ask_meter_start(&meter);
    expect_same(ask_within(&input, 100, &meter), ask(FIT "&data=3,1;6,4"));
    lent.fortran_order = true;
    expect_same(ask_within(&input, 100, &meter), ask(FIT "&data=5,1;6,2"));
    lent.shape = (shape){2, {3, 2}};
    expect_refusal(ask_within(&input, 100, &meter), 400, "data", "from 1 to 2");
}

static void several_headed_columns_as_one_parameter_get_a_note(void **state)
{
    (void)state;
    expect_noted(ask_post(RATES, span_of(FILE_PART("lambda", BIRTHS) END)),
                 "('year', 'births') were read as its entries. To read one, send lambda.column",
                 ask(RATES "&lambda=[[2001,4.5],[2002,5.5],[2003,6.5]]"));
}

static void a_line_that_may_or_may_not_be_a_row_gets_a_note(void **state)
{
    (void)state;
    span ranks = span_of("rank,b\n#1,4\n2nd,5\n");
    expect_noted(ask_post(RATES "&lambda.column=b", ranks), "read as rows",
                 ask(RATES "&lambda=[4,5]"));
    expect_noted(ask_post(RATES "&lambda.column=c", span_of("a\tb\tc\n\t# 1\t4\nx\ty\t5\n")),
                 "read as rows", ask(RATES "&lambda=[4,5]"));
    expect_noted(ask_post(RATES "&lambda.column=b", span_of("a,b\n# 1,3\nx,4\ny,5\n")),
                 "passed over", ask(RATES "&lambda=[4,5]"));
    expect_noted(ask_post(RATES, span_of("tag,b\n#x,3\ny,4\nz,5\n")), "passed over",
                 ask(RATES "&lambda=[4,5]"));
    expect_noted(ask_post(RATES "&lambda.column=3", span_of("Country,Code,1960\nAruba,ABW,5\n")),
                 "'1960', which was read as a value", ask(RATES "&lambda=[1960,5]"));
}

#define MVN "/mvn?seed=1"
#define COV FILE_PART("cov", ",a,b\na,1,0\nb,0,1\n")
#define PAIR(mu, sigma) "/gaussian?seed=1", "", FILE_PART("mu", mu) FILE_PART("sigma", sigma) END

static void files_must_have_their_labels_in_one_order(void **state)
{
    (void)state;
    static const example shuffled[] = {
        {MVN, "", COV FILE_PART("mean", ",mean\nb,100\na,0\n") END, "cov and mean have the same"},
        {MVN, "", FILE_PART("mean", "B,A\n100,0\n") COV END, "different orders"},
        {MVN, "", COV PART("mean", "{\"b\":100,\"a\":0}") END, "different orders"},
        {MVN, "", FILE_PART("file", "a,b\n1,0\n0,1\n") PART("mean", "b,100\na,0") END,
         "different orders"},
        {PAIR(",id,mu\n0,a,1\n1,b,2\n", ",id,sigma\n0,b,1\n1,a,2\n"), "different orders"},
        {PAIR("id,mu\n7,1\n9,2\n", "id,sigma\n9,1\n7,2\n"), "different orders"},
        {PAIR(",a,b\nx,1,2\ny,3,4\n", ",b,a\nx,1,2\ny,3,4\n"), "different orders"},
    };
    expect_all_refused(shuffled, COUNT_OF(shuffled));
    static const example sound[] = {
        {MVN, "", COV FILE_PART("mean", ",mean\na,0\nb,100\n") END, "cov=1,0;0,1&mean=0,100"},
        {MVN, "", COV FILE_PART("mean", ",mean\nc,0\na,100\n") END, "cov=1,0;0,1&mean=0,100"},
        {PAIR("from,to,mu\na,b,1\nb,a,2\n", "from,to,sd\na,b,3\nb,a,4\n"), "mu=[1,2]&sigma=[3,4]"},
        {PAIR("x,mu\n7,1\n9,2\n", "y,sigma\n9,3\n7,4\n"), "mu=[1,2]&sigma=[3,4]"},
    };
    expect_all_served(sound, COUNT_OF(sound));
}

static void each_allocation_may_fail(void **state)
{
    (void)state;
    request_input input = ask_input("/gaussian?mu.column=b");
    input.body = span_of(FILE_PART("file", "a,b\n1,4\n2,5\n") PART("sd.column", "1") END);
    expect_503_at_each_allocation(&input);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_column_is_picked_however_the_table_comes),
        cmocka_unit_test(the_other_columns_may_hold_anything),
        cmocka_unit_test(a_pick_that_is_wrong_or_doubtful_is_refused),
        cmocka_unit_test(an_array_has_columns_by_number),
        cmocka_unit_test(several_headed_columns_as_one_parameter_get_a_note),
        cmocka_unit_test(a_line_that_may_or_may_not_be_a_row_gets_a_note),
        cmocka_unit_test(files_must_have_their_labels_in_one_order),
        cmocka_unit_test(each_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
