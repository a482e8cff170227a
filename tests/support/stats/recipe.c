#include "recipe.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "check.h"

static uint64_t fnv1a(const char *text)
{
    uint64_t hash = UINT64_C(0xcbf29ce484222325);

    for (; *text; text++)
        hash = (hash ^ (unsigned char)*text) * UINT64_C(0x100000001b3);
    return hash;
}

static variate_argument *add_argument(recipe *request, const char *name)
{
    const variate_parameter *parameter = variate_find_parameter(request->distribution, name);

    REQUIRE(parameter, "%s: no parameter is called %s", request->text, name);
    REQUIRE(request->spec.argument_count < RECIPE_ARGUMENTS, "%s: too long", request->text);
    variate_argument *argument = &request->arguments[request->spec.argument_count++];

    *argument = (variate_argument){.name = parameter->name, .kind = parameter->kind};
    return argument;
}

/* "9e15" goes through a double; plain digits do not, since they may not fit one. */
static int64_t read_whole(const char *text)
{
    return strpbrk(text, "e.") ? (int64_t)strtod(text, NULL) : strtoll(text, NULL, 10);
}

static void read_table(variate_argument *argument, char *text)
{
    double *values = check_calloc(strlen(text), sizeof *values);
    size_t count = 0, rows = 1;

    while (*text) {
        text += strspn(text, "[],");
        if (!*text)
            break;
        char *start = text;

        values[count++] = strtod(start, &text);
        REQUIRE(text != start, "%s is no number", start);
        if (*text == ';' || strncmp(text, "],", 2) == 0) {
            rows++;
            text++;
        }
    }
    argument->values = values;
    argument->length = argument->kind == VARIATE_MATRIX ? rows : count;
    argument->columns = argument->kind == VARIATE_MATRIX ? count / rows : 0;
}

/* Brackets on a number: a flat list, with an entry for each value. */
static void read_per_value(variate_argument *argument, char *text)
{
    bool whole = argument->kind == VARIATE_WHOLE;
    void *entries = check_calloc(strlen(text), sizeof(double));

    for (const char *word; (word = strsep(&text, "[],"));) {
        if (*word && whole)
            ((int64_t *)entries)[argument->length++] = read_whole(word);
        else if (*word)
            ((double *)entries)[argument->length++] = strtod(word, NULL);
    }
    argument->kind = whole ? VARIATE_INTEGER_LIST : VARIATE_LIST;
    argument->values = entries;
}

static void read_argument(variate_argument *argument, char *text)
{
    if (*text == '[' && (argument->kind == VARIATE_REAL || argument->kind == VARIATE_WHOLE))
        read_per_value(argument, text);
    else if (argument->kind == VARIATE_REAL)
        argument->real = strtod(text, NULL);
    else if (argument->kind == VARIATE_WHOLE)
        argument->whole = read_whole(text);
    else if (argument->kind == VARIATE_CHOICE || argument->kind == VARIATE_FORMULA)
        argument->choice = text;
    else
        read_table(argument, text);
}

static variate_dtype read_dtype(const char *text)
{
    for (variate_dtype dtype = VARIATE_F64; variate_dtype_name(dtype); dtype++)
        if (strcmp(text, variate_dtype_name(dtype)) == 0)
            return dtype;
    check_stop("there is no dtype %s", text);
}

static variate_engine read_engine(const char *text)
{
    for (variate_engine engine = 0; variate_engine_name(engine); engine++)
        if (strcmp(text, variate_engine_name(engine)) == 0)
            return engine;
    check_stop("there is no engine %s", text);
}

static variate_sampling read_sampling(const char *text)
{
    for (variate_sampling sampling = 0; variate_sampling_name(sampling); sampling++)
        if (strcmp(text, variate_sampling_name(sampling)) == 0)
            return sampling;
    check_stop("there is no sampling %s", text);
}

static const variate_argument *read_extra(variate_argument *extra, variate_kind kind, char *text)
{
    extra->kind = kind;
    read_argument(extra, text);
    return extra;
}

static void read_pair(recipe *request, const char *name, char *value)
{
    variate_spec *spec = &request->spec;

    if (strcmp(name, "method") == 0)
        spec->method = value;
    else if (strcmp(name, "seed") == 0)
        spec->seed.low = strtoull(value, NULL, 10);
    else if (strcmp(name, "stream") == 0)
        spec->stream = strtoull(value, NULL, 10);
    else if (strcmp(name, "engine") == 0)
        spec->engine = read_engine(value);
    else if (strcmp(name, "dtype") == 0)
        spec->dtype = read_dtype(value);
    else if (strcmp(name, "sampling") == 0)
        request->options.sampling = read_sampling(value);
    else if (strcmp(name, "origin") == 0)
        request->options.origin = strtoull(value, NULL, 10);
    else if (strcmp(name, "point-rows") == 0)
        request->options.point_rows = strtoull(value, NULL, 10);
    else if (strcmp(name, "first-dimension") == 0)
        request->options.first_dimension = strtoull(value, NULL, 10);
    else if (strcmp(name, "points") == 0)
        request->options.points = strtoull(value, NULL, 10);
    else if (strcmp(name, "name") == 0)
        request->options.name = value;
    else if (strcmp(name, "id") == 0)
        request->options.id = read_extra(&request->id, VARIATE_WHOLE, value);
    else if (strcmp(name, "u") == 0)
        request->options.u = read_extra(&request->u, VARIATE_REAL, value);
    else if (strcmp(name, "at-least") == 0)
        request->options.at_least = read_extra(&request->at_least, VARIATE_REAL, value);
    else if (strcmp(name, "at-most") == 0)
        request->options.at_most = read_extra(&request->at_most, VARIATE_REAL, value);
    else
        read_argument(add_argument(request, name), value);
}

recipe *recipe_new(const char *format, ...)
{
    recipe *request = check_calloc(1, sizeof *request);
    va_list list;

    va_start(list, format);
    int length = vsnprintf(request->text, RECIPE_TEXT, format, list);
    va_end(list);
    REQUIRE(length < RECIPE_TEXT, "%s: too long", request->text);
    REQUIRE(variate_init(NULL) == VARIATE_OK, "the library does not start");

    char *rest = memcpy(request->words, request->text, RECIPE_TEXT);

    request->spec.distribution = strsep(&rest, "?");
    request->spec.arguments = request->arguments;
    request->options.size = sizeof request->options;
    request->spec.seed.low = fnv1a(request->text);
    request->distribution = variate_find_distribution(request->spec.distribution);
    REQUIRE(request->distribution, "%s: not in the catalogue", request->text);
    while (rest) {
        char *value = strsep(&rest, "&");
        const char *name = strsep(&value, "=");

        if (value)
            read_pair(request, name, value);
    }
    return request;
}

recipe *recipe_example(const variate_distribution *distribution, const variate_method *method)
{
    char text[RECIPE_TEXT];
    const variate_parameter *parameter;

    snprintf(text, sizeof text, "%s?method=%s", distribution->name, method->name);
    for (size_t i = 0; (parameter = variate_parameter_at(distribution, i)); i++)
        if (parameter->example)
            check_append(text, sizeof text, "&%s=%s", parameter->name, parameter->example);
    return recipe_new("%s", text);
}

void recipe_free(recipe *request)
{
    for (size_t i = 0; i < request->spec.argument_count; i++)
        free((void *)request->arguments[i].values);
    free((void *)request->id.values);
    free((void *)request->u.values);
    free((void *)request->at_least.values);
    free((void *)request->at_most.values);
    free(request);
}

static void *set_list(variate_argument *extra, variate_kind kind, size_t count)
{
    void *entries = check_calloc(count + !count, sizeof(double));

    free((void *)extra->values);
    *extra = (variate_argument){.kind = kind, .values = entries, .length = count};
    return entries;
}

int64_t *recipe_set_ids(recipe *request, size_t count)
{
    request->options.id = &request->id;
    return set_list(&request->id, VARIATE_INTEGER_LIST, count);
}

double *recipe_set_uniforms(recipe *request, size_t count)
{
    request->options.u = &request->u;
    return set_list(&request->u, VARIATE_LIST, count);
}

double *recipe_add_table(recipe *request, const char *name, size_t length, size_t columns)
{
    variate_argument *argument = add_argument(request, name);
    double *values = check_calloc(length * (columns ? columns : 1), sizeof *values);

    argument->values = values;
    argument->length = length;
    argument->columns = columns;
    check_append(request->text, RECIPE_TEXT, " with %zu of %s", length, name);
    request->spec.seed.low = fnv1a(request->text);
    return values;
}

const variate_argument *recipe_find(const recipe *request, const char *name)
{
    for (size_t i = 0; i < request->spec.argument_count; i++)
        if (strcmp(request->arguments[i].name, name) == 0)
            return &request->arguments[i];
    return NULL;
}

double recipe_number(const recipe *request, const char *name, double fallback)
{
    const variate_argument *argument = recipe_find(request, name);

    if (!argument)
        return fallback;
    return argument->kind == VARIATE_WHOLE ? (double)argument->whole : argument->real;
}

variate_generator *recipe_open(const recipe *request)
{
    variate_generator *generator = NULL;
    variate_error error;

    REQUIRE(variate_open_with(&request->spec, &request->options, &generator, &error) == VARIATE_OK,
            "%s was refused: %s", request->text, error.message);
    return generator;
}

variate_error recipe_refusal(const recipe *request)
{
    variate_generator *generator = NULL;
    variate_error error;
    variate_status status =
        variate_open_with(&request->spec, &request->options, &generator, &error);

    if (status == VARIATE_OK)
        variate_close(generator);
    REQUIRE(status == VARIATE_INVALID, "%s was not refused as invalid", request->text);
    return error;
}

void recipe_widen(double *values, size_t count, variate_dtype dtype)
{
    const unsigned char *packed = (const unsigned char *)values;
    size_t size = variate_dtype_size(dtype);

    if (dtype == VARIATE_F64)
        return;
    /* From the end, so that a value is read before a wider one covers it. */
    for (size_t i = count; i-- > 0;) {
        int64_t whole;
        float single;

        if (dtype == VARIATE_I64) {
            memcpy(&whole, packed + i * size, sizeof whole);
            values[i] = (double)whole;
        } else if (dtype == VARIATE_F32) {
            memcpy(&single, packed + i * size, sizeof single);
            values[i] = single;
        } else {
            values[i] = packed[i];
        }
    }
}

void recipe_read(variate_generator *generator, double *values, size_t count)
{
    REQUIRE(variate_read(generator, values, count) == count, "a read came short");
    recipe_widen(values, count, variate_value_type(generator));
}

double *recipe_draw(const recipe *request, size_t rows)
{
    return recipe_draw_at(request, 0, rows);
}

double *recipe_draw_at(const recipe *request, uint64_t offset, size_t rows)
{
    variate_generator *generator = recipe_open(request);
    size_t count = rows * variate_width(generator);
    double *values = check_calloc(count, sizeof *values);

    REQUIRE(variate_seek(generator, offset, rows, NULL) == VARIATE_OK, "a seek was refused");
    recipe_read(generator, values, count);
    variate_close(generator);
    return values;
}
