/* Text tables and labelled JSON: the layouts that are read, and the refusals of the others. */
#include <stdio.h>

#include "support/expect.h"

#define COV "/multivariate-gaussian?seed=1"
#define WEIGHTS "/categorical?seed=1"
#define RATES "/poisson?seed=1"
#define GAUSSIAN "/gaussian?seed=1"
#define TRIALS "/binomial?seed=1&p=0.5"

typedef struct example {
    const char *target, *file, *outcome;
} example;

static ask_result post(const char *target, const char *body)
{
    return ask_post(target, span_of(body));
}

static void expect_all_like(const char *target, const char *clean, const char *const *files)
{
    for (; *files; files++) {
        ask_result sent = post(target, *files), wanted = ask("%s&%s", target, clean);
        if (!sent.body || strcmp(sent.body, wanted.body) != 0)
            fail_msg("%s gives %s", *files, sent.body ? sent.body : sent.why.detail);
        expect_same(sent, wanted);
    }
}

#define EXPECT_LIKE(target, clean, ...)                                                            \
    expect_all_like(target, clean, (const char *const[]){__VA_ARGS__, NULL})

static void expect_refusals(const example *examples, size_t count)
{
    for (const example *each = examples; each < examples + count; each++) {
        ask_result sent = post(each->target, each->file);
        if (sent.status != 400 || !strstr(sent.why.detail, each->outcome))
            fail_msg("%s gives %s", each->file, sent.body ? sent.body : sent.why.detail);
    }
}

static void matrices_are_read_in_every_layout(void **state)
{
    (void)state;
    EXPECT_LIKE(COV, "cov=4,-0.5;-0.5,1", "4,-0.5\r-0.5,1", "4, -0.5,\n\n  \n-0.5, 1,\n,,\n",
                "4;-0,5;\r\n-0,5;1;\r\n",
                "\ufeffCovariance;;\r\n;;\r\n;a;b\r\na;4,0;\u22120,5\r\nb;-0,5;1\r\n;;\r\n",
                "sep=;\n4;-0.5\n-0.5;1\n", ",,,\n,,a,b\n,a,4,-0.5\n,b,-0.5,1\n",
                "% from MATLAB, x=1\n   4.0e+00\t  -5.0e-01\t\n  -5.0e-01\t   1.0e+00\t\n",
                "Row,a,b\na,4,-0.5\nb,-0.5,1\n", "4 -0.5 # first\n-.5\t1.0D0 # second\n",
                "#TYPE System.Object\r\n\"a\",\"b\"\r\n\"4\",\"-0,5\"\r\n\"-0,5\",\"1\"\r\n",
                "\r\n   a    b\r\n   -    -\r\n   4 -0.5\r\n-0.5    1\r\n",
                "| | a | b |\n|---|--:|--:|\n| a | 4 | -0.5 |\n| b | -0.5 | 1 |\n",
                "Returns for 2024\n4 -0.5\n-0.5 1\n", "Covariance\n4,-0.5\n-0.5,1\n",
                ",\"a,\n\"\"1\"\"\",b\n\"a,\n\"\"1\"\"\",4,-0.5\nb,-0.5,1\n",
                "Unnamed: 0,mu,size\n0,4,-0.5\n1,-0.5,1\n", "```csv\n4,-0.5\n-0.5,1\n```\n",
                "[[4,-0.5],[-0.5,1]]",
                "{\"cov\":{\"\\\"a\":{\"a\":4,\"b\":-0.5},\"b\":{\"a\":-0.5,\"b\":1}}}",
                "// saved\n{\"n\":{\"n\":4,\"b\":\"-0.5\"},\"b\":{\"n\":-0.5,\"b\":1},}");
    EXPECT_LIKE(COV, "cov=4,1;1,2", "4,1\n1,2\n", "Title\n4,1\n1,2\n", "0,1\n4,1\n1,2\n");
}

static void lists_are_one_row_or_one_column(void **state)
{
    (void)state;
    EXPECT_LIKE("/multinomial?seed=1&trials=9", "weights=2,3", "2\n3\n", "trials\n2\n3\n");
    EXPECT_LIKE(WEIGHTS, "weights=2,0.5,1.25", "2\n0.5\n1.25", "2,0.5,1.25\n", "2;0,5;1,25\n",
                "2 0.5 1.25\n", "shares,2,0.5,1.25\n", ",,0\na,x,2\na,y,0.5\nb,x,1.25\n",
                "Report 2024\n2\n0.5\n1.25\n", "town,mass\n,kg\na,2\nb,0.5\nc,1.25\n",
                "V1,V2,V3\n2,0.5,1.25\n", "Share\r\n2\r\n0,5\r\n1,25\r\n",
                "Towns (N=3)\n\nshare\n2\n0.5\n1.25\n", "Shares\nweights\n2\n0.5\n1.25\n",
                "town,P,note\nNew York,2,\nNA,0.5,new\nRome,1.25,\n",
                "age,share\n,(%)\n0-4,2\n5-9,0.5\n85+,1.25\n",
                "2024-01-01,2\n2024-01-02,0.5\n2024-01-03,1.25\n",
                "Week 1 of 2024 a,2\nWeek 2 of 2024 b,0.5\nWeek 3 of 2024 c,1.25\n",
                "{\"weights\":{\"x\":2,\"y\":0.5,\"z\":1.25}}", "weights=2%0A0.5%0A1.25",
                "weights=2\n0.5\n1.25");
    EXPECT_LIKE(WEIGHTS, "weights=1.5,2.05", "1,5\n2,05\n");
    EXPECT_LIKE("/inverse-cdf?seed=1", "x=0,1,2&cdf=0,0.5,1", "x,cdf\n0,0\n1,0.5\n2,1\n",
                "CDF \tX\n0\t0\n0,5\t1\n1\t2\n");
}

static void a_list_for_each_value_has_the_shape_of_its_table(void **state)
{
    (void)state;
    EXPECT_LIKE(RATES, "lambda=[[1,2.5],[3,4]]", "1,2.5\n3,4\n", ",0,1\n0,1,2.5\n1,3,4\n");
    EXPECT_LIKE(RATES, "lambda=[1,2.5]", "1,2.5\n", "expected\n1\n2.5\n", "[1,2.5]");
    EXPECT_LIKE(RATES, "lambda=(4)", "4\n", "[4]", "rate\n4\n");
    EXPECT_LIKE("/binomial?seed=1", "trials=[5,10]&p=[0.5,1]", "trials,p\n5,0.5\n1e1,1\n");
    expect_body(post("/integers?seed=1", "low,high\n9223372036854775805,9223372036854775806\n"),
                "\"values\":[9223372036854775805]");
}

static void data_keeps_its_rows_and_columns(void **state)
{
    (void)state;
    const char *target = "/importance?seed=1&logpdf=-sum((y2-x*y1)^2)";
    EXPECT_LIKE(target, "data=1,2.5;2,4;3,6", "1,2.5\n2,4\n3,6\n", "1;2,5;\n2;4;\n3;6;\n",
                "\"t\" \"y\"\n\"1\" 1 2.5\n\"2\" 2 4\n\"3\" 3 6\n", "data=1;2,5;\n2;4;\n3;6;");
    EXPECT_LIKE(target, "data=[[1,2.5]]", "t,y\n1,2.5\n");
    EXPECT_LIKE("/importance?seed=1&logpdf=-x1^2-x2^2", "mu=1,2&sigma=3,4", "mu,sigma\n1,3\n2,4\n");
}

static void labels_that_the_first_column_repeats_may_be_numbers(void **state)
{
    (void)state;
    EXPECT_LIKE(COV, "cov=4,1,-0.5;1,1.44,0.3;-0.5,0.3,1",
                ",7203,6758,9984\n7203,4,1,-0.5\n6758,1,1.44,0.3\n9984,-0.5,0.3,1\n");
    EXPECT_LIKE(COV, "cov=4,1;1,2", ",7203,6758\n7203,4,1\n6758,1,2\n",
                ",AAPL,7203\nAAPL,4,1\n7203,1,2\n", ",7203,AAPL\n7203,4,1\nAAPL,1,2\n",
                "ticker,7203,6758\n7203,4,1\n6758,1,2\n", "7203 6758\n7203 4 1\n6758 1 2\n",
                "Yields\n;0,25;0,5\n0,25;4;1\n0,5;1;2\n",
                ",,,\n,,0700,0005\n,0700,4,1\n,0005,1,2\n");
    static const example examples[] = {
        {COV, ",7203,6758\n6758,4,1\n7203,1,2\n", "different orders"},
        {COV, "NA,1,2\n1,4,0\n2,0,4\n", "'NA'"},
        {COV, ",0,0\n0,4,1\n0,1,4\n", "is empty"},
        {RATES, "2\n2,5\n", "decimal commas"},
    };
    expect_refusals(examples, COUNT_OF(examples));
    EXPECT_LIKE(RATES, "lambda=[1,2]", "rate\nid\t1\n1\t2\n");
}

static void dashes_under_the_headings_are_passed_over(void **state)
{
    (void)state;
    EXPECT_LIKE(GAUSSIAN, "mu=[10.5,-3.25]&sigma=[1.5,0.5]", "mu,sigma\n-,-\n10.5,1.5\n-3.25,0.5\n",
                "mu;sigma\n[m];-\n10,5;1,5\n-3,25;0,5\n",
                "mu sigma\n== =====\n10.5 1.5\n-3.25 0.5\n",
                "no,mu,sigma\n,\u2014,\u2014\na,10.5,1.5\nb,-3.25,0.5\n");
    expect_refusal(post(RATES, "rate\n-\n1\n"), 400, "", "line 2, column 1 has '-'");
    expect_refusal(post(GAUSSIAN, "mu,sigma\n-,1\n2,3\n"), 400, "mu", "line 2, column 1 has '-'");
}

static void digits_in_groups_are_read_where_one_reading_is_possible(void **state)
{
    (void)state;
    EXPECT_LIKE(WEIGHTS, "weights=1250.75,980.5", "site,weights\nnorth,\"1,250.75\"\nsouth,980.5\n",
                "site;weights\nnorth;1.250,75\nsouth;980,5\n", "a\t1,250.75\nb\t980.5\n",
                "a;1\u202F250,75\nb;980,5\n", "site;w\na;1 250,75\nb;980,5\n",
                "a;1'250.75\nb;980.5\n", "w\n1,250.75\n980.5\n", "w\n1.250,75\n980,5\n",
                "1.250,75;980,5\n");
    EXPECT_LIKE(WEIGHTS, "weights=1200,1234567", "a;1.200\nb;1.234.567\n",
                "\"1,200\"\n\"12,34,567\"\n");
    EXPECT_LIKE(TRIALS, "trials=[1250,2000]", "n1\n\"1,250\"\n\"2,000\"\n", "a;1.250\nb;2.000\n");
    EXPECT_LIKE(RATES, "lambda=[[1,250.75],[2,300.5]]", "1,250.75\n2,300.5\n",
                "1 250.75\n2 300.5\n");
    EXPECT_LIKE(RATES, "lambda=[1200.5,1300.5]", "a;1.200,5\nb;1.300,5\n", "a;1 200,5\nb;1 300,5\n",
                "a,1 200.5\nb,1 300.5\n");
    EXPECT_LIKE(RATES, "lambda=[[1234567,2345678],[1,2]]", "a;1.234.567;2.345.678\nb;1;2\n");
    EXPECT_LIKE(RATES, "lambda=[120.1,250.25]", "120,1 250,25\n",
                "no,rate\n1.234.567,120.1\nx,250.25\n", ",555 123 456\na,120.1\nb,250.25\n");
    static const example examples[] = {
        {WEIGHTS, "a;1.200,5\nb;2.5\n", "line 2, column 2 has '2.5', but in other cells '.'"},
        {WEIGHTS, "a;1.200,5\nb;1,200.5\n", "in one way"},
        {WEIGHTS, "a;1\nb;1.20,5\n", "line 2, column 2 has '1.20,5'"},
    };
    expect_refusals(examples, COUNT_OF(examples));
}

static void labels_may_be_long_and_hold_numbers(void **state)
{
    (void)state;
    static const char *const pieces[] = {"x", "word ", "12 of 30 "};
    for (size_t i = 0; i < COUNT_OF(pieces); i++) {
        char label[300] = "", body[1024];
        for (char *end = label; end < label + 260;)
            end = stpcpy(end, pieces[i]);
        snprintf(body, sizeof body, "description,lambda\n%sa,1.5\n%sand b,2\n", label, label);
        EXPECT_LIKE(RATES, "lambda=[1.5,2]", body, body + strlen("description,lambda\n"));
        snprintf(body, sizeof body, "description;lambda\n\"%s\nb\";1,5\n\"%s\";2\n", label, label);
        EXPECT_LIKE(RATES, "lambda=[1.5,2]", body);
    }
}

static void a_bad_cell_is_refused_with_its_line_and_column(void **state)
{
    (void)state;
    static const example examples[] = {
        {COV, "# c\r\n4,1.5\r\n\r\n1.5,NA\r\n", "line 4, column 2 has 'NA'"},
        {COV, ",1.25,-0.5\n1.25,2.25,0.375\n-0.5,0.375,1\n", "line 1, column 1 is empty"},
        {COV, "about 4,1.5\n1.5,2\n", "line 1, column 1 has 'about 4'"},
        {COV, "4,1.5\n1.5\n", "line 2, column 2 is empty, but line 1 has 2 cells"},
        {COV, "4,1.5\n1.5,2,7\n", "line 2, column 3 has '7', but line 1 has 2 cells"},
        {COV, ",a,b\na,4,\nb,1,2\n", "line 2, column 3 is empty"},
        {COV, "\"a,1\nb,2\n", "line 1, column 1 opens a quote"},
        {COV, "{\"a\":{\"a\":4,\"b\":1},\n\"b\":{\"a\":null,\"b\":1}}",
         "line 2, column 10 is empty"},
        {COV, "[{\"a\":4,\"b\":1},{\"b\":1}]", "line 1, column 18 has 'b'"},
        {COV, "[{\"a\":4,\"b\":1},{\"a\":1}]", "not as long"},
        {COV, "[{\"a\":4,\"b\":1},", "not valid JSON"},
        {WEIGHTS, "#DIV/0!\n1\n2\n", "line 1, column 1 has '#DIV/0!'"},
        {WEIGHTS, "1\n#N/A\n2\n", "line 2, column 1 has '#N/A'"},
        {WEIGHTS, "w\nNaN\n1\n", "line 2, column 1 has 'NaN'"},
        {WEIGHTS, "w\n\"\"\n1\n", "line 2, column 1 is empty"},
        {WEIGHTS, "name,w\na,\nb,1\n", "line 2, column 2 is empty"},
        {WEIGHTS, "a,n/a\nb,1\n", "line 1, column 2 has 'n/a'"},
        {WEIGHTS, "1,2,x,4\n", "line 1, column 3 has 'x'"},
        {WEIGHTS, "about 1.5\n2\n3\n", "line 1, column 1 has 'about 1.5'"},
        {WEIGHTS, "about 1.5,2,3\n", "line 1, column 1 has 'about 1.5'"},
        {WEIGHTS, "1,2,,4\n", "line 1, column 3 is empty"},
        {"/importance?logpdf=sum(x*y)", "a,b,c\n,2,3\n3,4.5,1\n5,6,1\n",
         "line 2, column 1 is empty"},
        {"/importance?logpdf=sum(x*y)", "a,b,c\n,0,1\n0,4,1\n1,6,1\n", "line 2, column 1 is empty"},
        {RATES, ",2,3\n3.5,4.5,1\n5,6,1\n", "line 1, column 1 is empty"},
        {RATES, ",2\n3,4.5\n5,6\n", "line 1, column 1 is empty"},
        {"/gaussian?", "mu,sigma\n,2\n-3,0.25\n", "line 2, column 1 is empty"},
        {WEIGHTS, ",2,4\n", "line 1, column 1 is empty"},
        {WEIGHTS, "id,share\n1,12%\n2,88%\n", "line 2, column 2 has '12%'"},
        {WEIGHTS, "1\n1e999\n", "line 2, column 1 has '1e999', which is out of range"},
        {WEIGHTS, "\uFF14\n1\n", "line 1, column 1"},
        {GAUSSIAN, "mu,sigma\n1,\n2,\n", "line 2, column 2 is empty"},
        {TRIALS, "1\n2.5\n", "line 2, column 1 has '2.5', which is not a whole number"},
    };
    expect_refusals(examples, COUNT_OF(examples));
}

static void two_readings_are_refused_and_both_named(void **state)
{
    (void)state;
    static const example examples[] = {
        {WEIGHTS, "0\n0.5\n1.5\n",
         "either the heading that pandas gives an unnamed column, or a value"},
        {WEIGHTS, "kind,0\na,4\nb,2\n", "either a heading or a value"},
        {RATES, "town,2023,2024\na,1,2\nb,3,4\n", "either a heading or a value"},
        {RATES, "0,1\n0.5,2\n1.5,3\n", "either the heading"},
        {RATES, "0,0.5\n1,2.5\n2,3.5\n", "either an index or values"},
        {WEIGHTS, "1,5\n2,25\n", "either two whole numbers or one with a decimal comma"},
        {WEIGHTS, "1,5\n2\n", "either a cell is missing, or"},
        {WEIGHTS, "w\n\"1,234\"\n17\n", "either marks decimals or groups thousands"},
        {WEIGHTS, "a;1.234\nb;2,5\n", "either mark may be the decimal one"},
        {WEIGHTS, "weights\noops\n1\n", "either a second heading or a mistyped number"},
        {WEIGHTS, "1.5x\n2\n", "either a heading or a mistyped number"},
        {WEIGHTS, "a,1\nb,2\nTotal,3\n", "either values or the sum"},
        {WEIGHTS, "{\"1\":1,\"10\":2,\"2\":3}", "either in the order of the text or"},
        {"/wishart?df=2", ",a,b\nb,4,1\na,1,9\n", "the same labels in different orders"},
        {"/multivariate-t?df=2", ",a,b\nb,4,1\na,1,9\n", "the same labels in different orders"},
        {"/importance?logpdf=sum(y2-x*y1)", "y2,y1\n1,2\n3,4\n", "'y2' would be y1"},
        {COV, ",a,b\nb,1,4\na,4,1\n", "the same labels in different orders"},
        {COV, "{\"a\":{\"b\":1,\"a\":4},\"b\":{\"b\":4,\"a\":1}}",
         "the same labels in different orders"},
    };
    expect_refusals(examples, COUNT_OF(examples));
}

static void a_reading_that_may_surprise_gets_a_note(void **state)
{
    (void)state;
    expect_body(post(WEIGHTS, "0\n3\n5\n"), "header=False");
    expect_body(post(RATES, "1,5\n2,25\n"), "read as two numbers");
    expect_body(post(RATES, "rate\n1,250.75\n3,300.5\n"), "cut into cells");
    expect_body(post(TRIALS, "1.000\n25\n"), "nothing between thousands");
    expect_body(post(WEIGHTS, "{\"1\":1,\"0\":2}"), "order of the text");
    expect_body(post(RATES, "rate\r\n1.5\r\n\r\n3\r\n4\r\n"), "moved up");
    expect_body(post(WEIGHTS, "1.5\n\n3\n"), "moved up");
    EXPECT_LIKE(RATES, "lambda=[1.5,3,4]", "1.5\n\n3\n\n4\n\n", "\n1.5\n# checked\n3\n4\n\n\n",
                "town,rate\na,1.5\n\nb,3\nc,4\n");
}

static void a_body_must_say_what_it_fills(void **state)
{
    (void)state;
    static const example examples[] = {
        {GAUSSIAN, "mu,sgima\n1,2\n", "column 2 has numbers under 'sgima'"},
        {GAUSSIAN, "1\n2\n", "nothing says which parameter it fills (of mu, sigma)"},
        {GAUSSIAN, "mu,mean\n1,2\n3,4\n", "twice"},
        {RATES, "id,expected\n7,0.5\n9,2\n", "('id', 'expected')"},
        {RATES, "123", "curl -d"},
        {RATES, "{\"lamda\":4,\"sede\":1}", "did you mean 'lambda'"},
        {RATES, "{\"params\":{\"lambda\":4}}", "no parameter 'params'"},
        {RATES, "births\n", "no numbers"},
        {RATES, "PK\x03\x04\n", "xlsx"},
        {WEIGHTS, "1,2,3\n4,5,6\n", "one row or one column"},
        {WEIGHTS, "[1,2,3\n", "weights[0]"},
        {"/bytes", "1\n", "no parameter of /bytes takes one"},
    };
    expect_refusals(examples, COUNT_OF(examples));
}

static void each_allocation_may_fail(void **state)
{
    (void)state;
    static char body[4096] = "mu,sigma\n";
    for (size_t row = 0; row < 600; row++)
        memcpy(body + strlen(body), "1,2\n", sizeof "1,2\n");
    request_input input = ask_input(GAUSSIAN);
    input.body = span_of(body);
    expect_503_at_each_allocation(&input);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(matrices_are_read_in_every_layout),
        cmocka_unit_test(lists_are_one_row_or_one_column),
        cmocka_unit_test(a_list_for_each_value_has_the_shape_of_its_table),
        cmocka_unit_test(data_keeps_its_rows_and_columns),
        cmocka_unit_test(labels_that_the_first_column_repeats_may_be_numbers),
        cmocka_unit_test(dashes_under_the_headings_are_passed_over),
        cmocka_unit_test(digits_in_groups_are_read_where_one_reading_is_possible),
        cmocka_unit_test(labels_may_be_long_and_hold_numbers),
        cmocka_unit_test(a_bad_cell_is_refused_with_its_line_and_column),
        cmocka_unit_test(two_readings_are_refused_and_both_named),
        cmocka_unit_test(a_reading_that_may_surprise_gets_a_note),
        cmocka_unit_test(a_body_must_say_what_it_fills),
        cmocka_unit_test(each_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
